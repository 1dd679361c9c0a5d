import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toByteString } from '$lib/text/bytes';
import { formatLiteral, parseLiteral } from '$lib/text/literal';
import { LineSplitter, LONGEST_LINE, OVERLONG_LINE, ReplySplitter } from './lines';
import { lineToText, splitFields, withoutPassword } from './syntax';
import { portableLiteral } from './tether/literal';

const anyBytes = fc.uint8Array({ maxLength: 60 }).map(toByteString);

describe('command lines', () => {
	it('end at CR, LF or both, but not at an LF inside quotes', () => {
		const lines = new LineSplitter().push('1PL\r2PL\r\n3PL\n\r \rP|"a\nb"SS\r\x004PL\r5P');
		expect(lines).toEqual(['1PL', '2PL', '3PL', 'P|"a\nb"SS', '4PL']);
	});

	it('are the same wherever the stream is cut', () => {
		const stream = fc.string({ unit: fc.constantFrom(...'ab"\\|\r\n '), maxLength: 40 });
		fc.assert(
			fc.property(stream, fc.nat(40), (bytes, cut) => {
				const splitter = new LineSplitter();
				const pieces = [bytes.slice(0, cut), bytes.slice(cut)];
				expect(pieces.flatMap((piece) => splitter.push(piece))).toEqual(
					new LineSplitter().push(bytes)
				);
			})
		);
	});

	it('are dropped whole when too long, and the next is read', () => {
		const splitter = new LineSplitter();
		expect(splitter.push('x'.repeat(LONGEST_LINE))).toEqual([]);
		expect(splitter.push('1PL\r2PL\r')).toEqual([OVERLONG_LINE, '2PL']);
	});

	it('keep every byte of quoted text, UTF-8 or not', () => {
		fc.assert(
			fc.property(anyBytes, (bytes) => {
				const line = `"${bytes.replace(/["\\]/g, '\\$&')}"`;
				expect(parseLiteral(lineToText(line))).toBe(bytes);
			})
		);
	});
});

it('keeps an empty reply, which is a setting with no value', () => {
	expect(new ReplySplitter().push('R\r\n\r5" nail\rK')).toEqual(['R', '', '5" nail']);
});

it('splits fields only at a bar outside quotes', () => {
	fc.assert(
		fc.property(fc.array(anyBytes, { minLength: 1 }), (values) => {
			for (const spell of [formatLiteral, portableLiteral]) {
				expect(splitFields(values.map(spell).join('|')).map(parseLiteral)).toEqual(values);
			}
		})
	);
	expect(splitFields('a | "b|c" |')).toEqual(['a', '"b|c"', '']);
});

it('hides passwords, and nothing else', () => {
	const shown = ['hunter22PW', '"a b"sw ', 'key|abcCW', 'PW', '1PL'].map(withoutPassword);
	expect(shown).toEqual(['••••••••PW', '••••••••sw', 'key|••••••••CW', 'PW', '1PL']);
});
