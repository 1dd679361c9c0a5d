import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TelnetFilter } from './telnet';

function filtered(stream: string, size: number): string {
	const filter = new TelnetFilter();
	const pieces = stream.match(new RegExp(`[^]{1,${size}}`, 'g')) ?? [];
	return pieces.map((piece) => filter.push(piece)).join('') + filter.take();
}

test('negotiation leaves text as it was, wherever it comes and however it is cut', () => {
	const command = fc.constantFrom(
		'\xff\xfb\x01',
		'\xff\xfe\x22',
		'\xff\xfa\x1f\0\x50\0\x18\xff\xf0',
		''
	);
	const line = fc.stringMatching(/^[ -~]{1,9}$/);
	fc.assert(
		fc.property(
			fc.array(fc.tuple(command, line)),
			fc.integer({ min: 1, max: 40 }),
			(parts, size) => {
				const stream = parts.map(([before, text]) => `${before}${text}\r\0`).join('');
				expect(filtered(stream, size)).toBe(parts.map(([, text]) => `${text}\r`).join(''));
			}
		)
	);
});

test.each(['\x02A\r\0\xff\xfb\x01', '\xff\x01\xff\xfb\x01', '\xff', '\xff\xf1\x05', '\r\0'])(
	'binary data is left alone: %j',
	(stream) => {
		for (const size of [1, 40]) expect(filtered(stream, size)).toBe(stream);
	}
);
