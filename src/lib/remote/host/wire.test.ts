import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frameReader, OversizedMessage, PIECE_LENGTH, toFrames } from './wire';

test('a message of any length survives being cut into UTF-8 frames', () => {
	fc.assert(
		fc.property(
			fc.nat(8),
			fc.string({ unit: fc.constantFrom('😀', '+', '=', '"', 'é') }),
			(short, text) => {
				const message = 'x'.repeat(PIECE_LENGTH - short) + text;
				const read = frameReader(Infinity);
				const results = toFrames(message).map((frame) => read(Buffer.from(frame).toString()));
				expect(results.filter(Boolean)).toEqual([{ message }]);
			}
		)
	);
});

test('a long message is refused before its end', () => {
	const read = frameReader(PIECE_LENGTH);
	const [first, second] = toFrames('x'.repeat(PIECE_LENGTH * 10));
	read(first);
	expect(() => read(second)).toThrow(OversizedMessage);
});

test('any message reads the same however it is cut into pieces', () => {
	const cuts = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
	fc.assert(
		fc.property(
			fc.jsonValue({ stringUnit: 'binary' }),
			cuts,
			fc.boolean(),
			(value, sizes, spaced) => {
				const json = JSON.stringify(value, null, spaced ? 1 : 0);
				const read = frameReader(Infinity);
				for (let at = 0, n = 0; at < json.length; n++)
					expect(read(`+${json.slice(at, (at += sizes[n % sizes.length]))}`)).toBeUndefined();
				expect(read('=')).toEqual({ message: JSON.parse(json) });
			}
		),
		{ numRuns: 500 }
	);
});

test.each(['{"a":1', '[1,]', '{"a" 1}', '"\\x"', '[1] 2', '', '['.repeat(500)])(
	'pieces of %j are refused',
	(json) => {
		const read = frameReader(Infinity);
		expect(() => [...[...json].map((piece) => `+${piece}`), '='].forEach(read)).toThrow();
	}
);
