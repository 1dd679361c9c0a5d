import type { ByteString } from '$lib/text/bytes';
import { isPlaceholder } from '$lib/values/printf';
import type { Operand } from '../../kit/rules';
import type { Format } from '../format';
import { orNothing } from '../incoming';
import { templatePattern, type Pattern } from '../pattern';

/** Recognizes a request, and gives the values in it by key. */
export type RequestReader = (bytes: ByteString) => Map<string, Operand> | undefined;

export function readerOf(pattern: Pattern, keys: readonly (string | undefined)[]): RequestReader {
	return (bytes) => {
		const match = pattern.regexp.test(bytes) && pattern.regexp.run(bytes, 'matches');
		if (!match) return undefined;
		const values = new Map<string, Operand>();
		pattern.captures(match).forEach((value, index) => {
			const key = keys[index];
			if (key) values.set(key, value ?? { type: 'string', value: '' });
		});
		return values;
	};
}

/** Reads an outgoing format backwards. Its pattern is made at first use, since most never are. */
export function reverse({ template, values }: Format): RequestReader {
	let reader: RequestReader | undefined;
	return (bytes) => {
		// On the way out, a width is only the least that a string takes.
		const loose = () =>
			template.map((piece) =>
				isPlaceholder(piece) && piece.letter === 's' ? { ...piece, width: 0 } : piece
			);
		reader ??= orNothing(() =>
			readerOf(
				templatePattern(loose()),
				values.map(({ name }) => name)
			)
		);
		return reader?.(bytes);
	};
}

/** How many of its bytes are fixed: of two formats that fit a request, the more fixed is meant. */
export function fixedBytes({ template }: Format): number {
	return template.reduce(
		(count, piece) =>
			count + (isPlaceholder(piece) ? Number(piece.letter !== 's') / 2 : piece.length),
		0
	);
}
