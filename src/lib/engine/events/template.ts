import type { ByteString } from '$lib/text/bytes';
import { checkLength } from '$lib/values/parse';
import { checkTemplate, fillPlaceholder, parseTemplate } from '$lib/values/placeholders';
import type { Template } from '$lib/values/printf';
import type { Cells } from '../compile/cells';
import type { Engine } from '../engine';

/** Part of a filled-in format. `inserted` marks a value, which must never be read as syntax. */
export interface Piece {
	bytes: ByteString;
	inserted: boolean;
}

/** Compiles the format in one cell, with the values in the cells after it. */
export function compileTemplate(
	cells: Cells,
	index: number
): ((engine: Engine) => Piece[]) | undefined {
	const [format, values] = [cells.operand(index, 'string'), cells.rest(index + 1)];
	if (!format || cells.report.failed) return undefined;

	const types = values.map(({ type }) => type);
	const checked = (text: ByteString): Template => {
		const template = parseTemplate(text);
		checkTemplate(template, types);
		return template;
	};
	const fixed =
		format.constant === undefined
			? undefined
			: cells.report.attempt(index, () => checked(String(format.constant)));
	const used = fixed?.filter((part) => typeof part !== 'string').length ?? values.length;
	if (used < values.length)
		cells.report.warn(
			index + 1 + used,
			`The format has no placeholder for "${cells.text(index + 1 + used)}".`
		);

	return (engine) => {
		let next = 0;
		return (fixed ?? checked(String(format.read(engine)))).map((part) => {
			const operand = typeof part === 'string' ? undefined : values[next++];
			if (typeof part === 'string' || !operand) return { bytes: String(part), inserted: false };
			const value = { type: operand.type, value: operand.read(engine) };
			return { bytes: fillPlaceholder(part, value, engine.program.time), inserted: true };
		});
	};
}

export function joinPieces(pieces: readonly Piece[]): ByteString {
	return checkLength(pieces.map(({ bytes }) => bytes).join(''));
}
