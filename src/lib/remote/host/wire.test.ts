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
