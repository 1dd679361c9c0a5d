import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joinBytes, toBytes, toByteString } from '$lib/text/bytes';
import { problemFrom } from '$lib/text/problem';
import { formatRanges, parseRanges } from './dmx/ranges';
import { decodeRequest, encodeRequest } from './http/message';
import { ReplyReader, RTU, TCP } from './modbus/framing';
import { decodeValue, encodeValue, parseAddress } from './modbus/address';
import { encodePacket, PacketReader, toPayload } from './mqtt/packets';
import { fewestFilters, matchesFilter } from './mqtt/topics';
import { createFraming } from './osc/framing';
import { decodePacket, encodeMessage } from './osc/packet';
import { compilePattern } from './osc/pattern';

const bytes = fc.uint8Array({ maxLength: 200 });
const packets = fc.array(fc.uint8Array({ minLength: 2, maxLength: 200 }), { maxLength: 5 });
const cuts = fc.array(fc.nat(600), { maxLength: 12 });

/** What a reader makes of a stream that is cut at these places. */
function readCut<Message>(
	reader: { push(bytes: Uint8Array, deliver: (message: Message) => void): void },
	parts: Uint8Array[],
	places: number[]
): Message[] {
	const [stream, read]: [Uint8Array, Message[]] = [joinBytes(parts), []];
	[0, ...places.toSorted((a, b) => a - b)].forEach((from, index, all) =>
		reader.push(stream.subarray(from, all[index + 1]), (message) => read.push(message))
	);
	return read;
}

test.each([TCP, RTU])('Modbus replies are the same however the stream is cut (%#)', (framing) => {
	fc.assert(
		fc.property(packets, cuts, (data, places) => {
			const pdus = data.map((values) => Uint8Array.of(3, values.length, ...values));
			const parts = pdus.map((pdu) => framing.encode({ transaction: 1, unit: 1, pdu }));
			const read = readCut(new ReplyReader(framing, () => true), parts, places);
			expect(read.map(({ pdu }) => pdu)).toEqual(pdus);
		})
	);
});

test.each(['SLIP', 'Length'] as const)('so are OSC packets, framed by %s', (name) => {
	fc.assert(
		fc.property(packets, cuts, (data, places) => {
			const framing = createFraming(name);
			expect(readCut(framing, data.map(framing.wrap), places)).toEqual(data);
		})
	);
});

test('so are MQTT messages', () => {
	fc.assert(
		fc.property(packets, cuts, (data, places) => {
			const header = { cmd: 'publish', topic: 'é', qos: 0, dup: false, retain: false } as const;
			const sent = data.map((each) => ({ ...header, payload: toPayload(toByteString(each)) }));
			expect(readCut(new PacketReader(), sent.map(encodePacket), places)).toMatchObject(sent);
		})
	);
});

test('any bytes are read, or refused with a message for the user', () => {
	const starts = [Uint8Array.of(), toBytes('#bundle\0'), encodeMessage('/a').subarray(0, 5)];
	fc.assert(
		fc.property(fc.constantFrom(...starts), bytes, (start, rest) => {
			const input = joinBytes([start, rest]);
			for (const read of [
				() => decodePacket(input),
				() => readCut(new PacketReader(), [rest], [])
			]) {
				try {
					expect(read()).toBeInstanceOf(Array);
				} catch (error) {
					expect(problemFrom(error).message).not.toBe('');
				}
			}
		}),
		{ numRuns: 500 }
	);
});

test('a Modbus value survives each format and word order', () => {
	const formats = fc.constantFrom('int32', 'int32 swapped', 'float32', 'float32 swapped', 'int16');
	fc.assert(
		fc.property(formats, fc.integer({ min: -32768, max: 32767 }), (format, value) => {
			const place = parseAddress(`holding 0 ${format}`, 1);
			expect(decodeValue(place, encodeValue(place, value))).toBe(value);
		})
	);
});

test('an HTTP body of any bytes survives', () => {
	fc.assert(
		fc.property(bytes, (body) => {
			const request = { method: 'PUT', path: '/a', headers: [], body: `\r\n${toByteString(body)}` };
			expect(decodeRequest(encodeRequest(request))).toEqual(request);
		})
	);
});

test('a list of channels survives being written', () => {
	const limits = { noun: 'channel', min: 1, max: 40, most: 40 };
	fc.assert(
		fc.property(fc.uniqueArray(fc.integer({ min: 1, max: 40 }), { minLength: 1 }), (channels) => {
			expect(parseRanges(formatRanges(channels), limits)).toEqual(channels);
		})
	);
});

test('OSC patterns agree with their regular expressions', () => {
	const pieces = {
		a: 'a',
		'/': '/',
		'*': '[^/]*',
		'?': '[^/]',
		'[!a]': '[^a/]',
		'[a-b]': '[ab]',
		'{a,ab}': '(a|ab)'
	};
	const patterns = fc.array(fc.constantFrom(...Object.entries(pieces)), { maxLength: 5 });
	const addresses = fc.string({ unit: fc.constantFrom(...'abc/'), maxLength: 5 });
	fc.assert(
		fc.property(patterns, addresses, (parts, address) => {
			const [pattern = '', regexp] = [0, 1].map((side) => parts.map((part) => part[side]).join(''));
			expect(compilePattern(pattern)(address)).toBe(new RegExp(`^${regexp}$`).test(address));
		}),
		{ numRuns: 2000 }
	);
	expect(compilePattern(`/${'*a'.repeat(120)}b`)(`/${'a'.repeat(250)}`)).toBe(false);
});

test('the fewest MQTT filters hear just what all of them did', () => {
	const levels = (...names: string[]) => fc.array(fc.constantFrom(...names), { maxLength: 2 });
	const filter = fc
		.tuple(levels('a', 'b', '+'), fc.constantFrom('a', '+', '#'))
		.map(([start, end]) => [...start, end].join('/'));
	fc.assert(
		fc.property(fc.array(filter, { maxLength: 4 }), levels('a', 'b'), (filters, start) => {
			const hears = (some: string[]) =>
				some.some((one) => matchesFilter(one, [...start, 'a'].join('/')));
			expect(hears(fewestFilters(filters))).toBe(hears(filters));
		}),
		{ numRuns: 2000 }
	);
	expect([matchesFilter('a/#', 'a'), matchesFilter('#', '$SYS/load')]).toEqual([true, false]);
});
