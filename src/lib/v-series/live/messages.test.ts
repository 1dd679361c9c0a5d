import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatMessage, formatWatch, isLiveMessage, parseMessage, parseWatch } from './messages';

it.each([
	['i|1|4|0LV', { type: 'i', index: 4, device: 0, listIndex: -1 }],
	['s|1|99|-1|-1LV', { type: 's', index: 99, device: -1, listIndex: -1 }],
	['v|1|11|0|-1LV', { type: 'v', index: 11, device: 0, listIndex: -1 }],
	['v|1|7|-1|-1LV', { type: 'v', index: 7, device: -1, listIndex: -1 }]
] as const)('writes and reads the request %s', (line, resource) => {
	expect(formatWatch(resource, true)).toBe(line);
	expect(parseWatch(line.slice(0, -2))).toEqual({ resource, on: true });
});

it.each([
	['v|0|0|00:00:00.02|-1LV', ['v', 0, 0, -1], '00:00:00.02'],
	['v|99|7|1234|-1LV', ['v', 99, 7, -1], '1234'],
	['v|99|-1|456|7LV', ['v', 99, -1, 7], '456'],
	['i|4|-1|0LV', ['i', 4, -1, -1], '0'],
	['v|2|-1|a|b|-1LV', ['v', 2, -1, -1], 'a|b']
])('reads the status %s', (line, [type, index, device, listIndex], value) => {
	const resource = { type, index, device, listIndex };
	expect(parseMessage(line)).toEqual({ kind: 'value', resource, value });
});

it('reads errors and log lines whatever letter a unit gives them', () => {
	expect(parseMessage('q|t|2|1|MainLV')).toMatchObject({ fault: 'timeout', command: 2, device: 1 });
	expect(parseMessage('g|e|Lamp | failedLV')).toEqual({
		kind: 'log',
		level: 'error',
		text: 'Lamp | failed'
	});
});

it('reads back every sequence status that it writes', () => {
	const status = fc.record({
		kind: fc.constant('sequence' as const),
		index: fc.nat(),
		state: fc.constantFrom('stopped' as const, 'running' as const, 'paused' as const),
		frame: fc.nat(),
		rows: fc.array(fc.nat())
	});
	fc.assert(
		fc.property(status, (sent) => void expect(parseMessage(formatMessage(sent))).toEqual(sent))
	);
});

it('never throws on what a unit sends, and takes no reply for a message', () => {
	const noise = fc.string({ unit: fc.constantFrom(...'svixlet|-019 ') });
	fc.assert(fc.property(noise, (text) => void parseMessage(`${text}LV`)));
	expect(['R', 's|0|-1|-1NL', 'SOLV', 'LV'].map(isLiveMessage)).toEqual([
		false,
		false,
		false,
		true
	]);
});
