import type { ByteString } from '$lib/text/bytes';

// Scripts and product files both have printf formats. They are read alike, but each has its own
// flags and letters, and its own results: `%02X` of -1 is FFFFFFFF in one and FF in the other.

/** One `%…` of a format. */
export interface Placeholder {
	written: string;
	flags: string;
	width: number;
	precision?: number;
	letter: string;
}

/** Bytes to copy and placeholders, in order. */
export type Template = (ByteString | Placeholder)[];

export const isPlaceholder = (piece: Template[number]) => typeof piece !== 'string';

/**
 * `syntax` is a global pattern for `%%` or a placeholder, which captures its flags, width,
 * precision and letter. A `%` that begins neither, as in `50%AD`, is itself.
 */
export function splitFormat(format: ByteString, syntax: RegExp): Template {
	const template: Template = [];
	let end = 0;
	for (const match of format.matchAll(syntax)) {
		const [written, flags = '', width, places, letter] = match;
		const precision = places === undefined ? undefined : Number(places);
		template.push(
			format.slice(end, match.index),
			letter ? { written, flags, width: Number(width), precision, letter } : '%'
		);
		end = match.index + written.length;
	}
	return [...template, format.slice(end)].filter((piece) => piece !== '');
}
