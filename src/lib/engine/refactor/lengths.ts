import { cellText, withCell, type Column } from '$lib/script/edit/cells';
import type { Row } from '$lib/script/model';
import { findWord } from '$lib/text/names';
import { formatLabel, framesPerDay } from '$lib/time/label';
import { framesIn } from '$lib/time/read';
import { tidyTime } from '$lib/time/typed';
import { withKey, type Parameter } from '$lib/values/parameter';
import type { EventCall } from '../compile/row';
import type { Symbols } from '../compile/symbols';
import { parameterAt, signatureOf } from './signature';

/** The parameter of a Data cell that takes a time or a length, if this text would be read as one. */
function timeParameter(row: EventCall, index: number, text: string, symbols: Symbols) {
	if (!/^[.,\d]/.test(text)) return undefined;
	return takingTime(parameterAt(signatureOf(row, symbols), index), text, symbols);
}

function takingTime(parameter: Parameter | undefined, text: string, symbols: Symbols) {
	if (symbols.find(text)) return undefined;
	if (!parameter?.constant || findWord(text, parameter.choices ?? [])) return undefined;
	const { types = [], role } = parameter;
	const takesTime = role === 'length' ? types.includes('timecode') : types[0] === 'timecode';
	return takesTime ? parameter : undefined;
}

/** The row's Data cells that take a time or a length, filled or not. */
export function timeCellsOf(row: EventCall, symbols: Symbols): number[] {
	const parameters = signatureOf(row, symbols)?.parameters ?? [];
	return parameters.flatMap((parameter, index) =>
		takingTime(parameter, row.data[index] ?? '', symbols) ? index : []
	);
}

/** Whether this text, in this cell, is a time or a length. */
export function isTimeCell(
	row: EventCall,
	column: Column,
	text: string,
	symbols: Symbols
): boolean {
	if (typeof column !== 'number') return column === 'time';
	// A command's variation is chosen by its cells, so it is the new text that counts.
	const data = Array.from({ length: Math.max(row.data.length, column + 1) }, (_, index) =>
		index === column ? text : (row.data[index] ?? '')
	);
	return timeParameter({ ...row, data }, column, text, symbols) !== undefined;
}

/** What the editor stores for text that is typed in a cell: `3` is three seconds, in any time cell. */
export function tidyCell(row: EventCall, column: Column, typed: string, symbols: Symbols): string {
	const parameter =
		typeof column === 'number' ? parameterAt(signatureOf(row, symbols), column) : undefined;
	const text = withKey(parameter, typed.trim());
	return text && isTimeCell(row, column, text, symbols) ? tidyTime(text, symbols.time.rate) : text;
}

/** A cell as the grid, Copy and Export give it: a length is a full label, however the file spells it. */
export function shownCell(row: Row, column: Column, symbols: Symbols): string {
	const text = cellText(row, column);
	if (typeof column !== 'number' && column !== 'time') return text;
	const { rate } = symbols.time;
	const frames = /^\d\d:\d\d:\d\d\.\d\d$/.test(text) ? undefined : framesIn(text, rate);
	if (frames === undefined) return text;
	const parameter = column === 'time' ? undefined : timeParameter(row, column, text, symbols);
	if (column !== 'time' && !parameter) return text;
	// Where bare frames are an error, the cell must show what the error quotes.
	const bare = /^\d+$/.test(text);
	if (bare && !parameter?.types?.includes('integer')) return text;
	if (frames < framesPerDay(rate)) return formatLabel(frames, rate);
	return bare ? `${text}f` : text;
}

export function shownRow(row: Row, symbols: Symbols): Row {
	const columns: Column[] = ['time', ...row.data.keys()];
	return columns.reduce<Row>((shown, column) => {
		const text = shownCell(row, column, symbols);
		return text === cellText(row, column) ? shown : withCell(shown, column, text);
	}, row);
}
