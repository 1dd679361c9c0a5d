import { InputError, problemFrom, quote, type Problem } from '$lib/text/problem';
import { formatLabel } from '$lib/time/label';
import type { Rate } from '$lib/time/rate';
import { withinDay } from '$lib/time/read';
import { formatSpan } from '$lib/time/typed';
import { newRow } from '../create';
import { cellText, columnsWith, columnTitle, widestData, withCell } from '../edit/cells';
import type { Marker, Row } from '../model';
import { fromSheetLabel } from './cell-text';
import type { Table } from './clipboard';
import { timesOf, type Sheet, type SheetLayout } from './layout';
import { plainTime, readCell, readingOf, shapeOf, type Reading } from './time-forms';
import { formInTitle, isOwnExport } from './titles';

export { guessLayout } from './layout';

export interface CueOptions {
	/** The Data cells of a row that take a time or a length. */
	timeCells?: (row: Row) => readonly number[];
	/** What a line becomes that has a name and a time, but no event. */
	named?: 'markers' | 'notes' | 'both';
}

export interface Cues {
	rows: Row[];
	markers: Marker[];
	/** An error for each time that cannot be read, and warnings. Lines are the sheet's. */
	problems: Problem[];
	/** How many lengths were read. */
	lengths: number;
}

/** A time that cannot be read is kept as it is, so that the grid shows it as an error. */
export function readCues(
	{ table, lines }: Pick<Sheet, 'table' | 'lines'>,
	layout: SheetLayout,
	rate: Rate,
	options: CueOptions = {}
): Cues {
	const reader = new CueReader(table, layout, rate, options);
	const titles = table[layout.header] ?? [];
	for (const [index, cells] of table.entries()) {
		const repeated = cells[0] === titles[0] && cells.join() === titles.join();
		if (index > layout.header && !repeated) reader.read(cells, lines?.[index] ?? index + 1);
	}
	const { rows, markers, problems, lengths } = reader;
	return { rows, markers: markers.sort(byTime), problems, lengths };
}

/** The same, where only rows can be put: a named line is a note. */
export function sheetToRows(
	table: Table,
	layout: SheetLayout,
	rate: Rate,
	timeCells?: CueOptions['timeCells']
): { rows: Row[]; faults: string[] } {
	const { rows, problems } = readCues({ table }, layout, rate, { timeCells, named: 'notes' });
	const errors = problems.filter(({ severity }) => severity === 'error');
	return { rows, faults: errors.map(({ line, message }) => `Row ${line}: ${message}`) };
}

const byTime = (a: Marker, b: Marker) => (a.time < b.time ? -1 : a.time > b.time ? 1 : 0);

class CueReader implements Cues {
	readonly rows: Row[] = [];
	readonly markers: Marker[] = [];
	readonly problems: Problem[] = [];
	lengths = 0;
	#line = 0;
	#latest = 0;
	#warnedOfOrder = false;
	readonly #titles: readonly string[];
	readonly #exported: boolean;
	/** For each column, the times' reading, or that of a unit in its own title. */
	readonly #readings: Reading[];

	constructor(
		table: Table,
		readonly layout: SheetLayout,
		readonly rate: Rate,
		readonly options: CueOptions
	) {
		this.#titles = table[layout.header] ?? [];
		this.#exported = isOwnExport(this.#titles);
		const times = readingOf(timesOf(table, layout), layout.times, rate, layout.rate);
		this.#readings = Array.from(layout.columns, (column, index) => {
			const own = column === 'time' ? undefined : formInTitle(this.#titles[index] ?? '');
			return own ? { ...times, form: own } : times;
		});
	}

	read(cells: readonly string[], line: number): void {
		const { columns } = this.layout;
		this.#line = line;
		const blank = newRow();
		let row = blank;
		for (const [index, column] of columns.entries()) {
			if (column === undefined || column === 'name' || column === 'length') continue;
			const text = cells[index];
			if (text) row = withCell(row, column, column === 'time' ? text : fromSheetLabel(text));
		}
		const name = cells[columns.indexOf('name')]?.trim().replace(/\s+/g, ' ') ?? '';
		if (row === blank && !name) return;
		// A heading in the column of times, such as "Act 1".
		if (/^[\p{L}#/*]/u.test(row.time) && cells.filter(Boolean).length === 1)
			return void this.rows.push(newRow({ comment: row.time }));

		this.#checkWidth(cells);
		const frames = this.#readTime(row);
		if (row.event) row = this.#readLengths(row, cells);
		const { named = 'markers' } = this.options;
		const bare = !row.event && !row.label && row.data.length === 0 && !row.disabled;
		// A list with no events is all markers, even those that have no name.
		const marks = bare && frames !== undefined && (name !== '' || !columns.includes('event'));
		if (marks && named !== 'notes') {
			this.markers.push(markerOf(row, name));
			if (named === 'markers') return;
		}
		if (frames !== undefined) this.#checkOrder(frames, row);
		if (name && name !== row.comment) row.comment = row.comment ? `${name}: ${row.comment}` : name;
		this.rows.push(row);
	}

	#attempt(read: () => number): number | undefined {
		try {
			return read();
		} catch (error) {
			this.problems.push(problemFrom(error, this.#line));
			return undefined;
		}
	}

	#readTime(row: Row): number | undefined {
		const { start = 0, columns } = this.layout;
		const [text, reading] = [row.time, this.#readings[columns.indexOf('time')]];
		if (!text || !reading) return undefined;
		const frames = this.#attempt(() => {
			const time = withinDay(readCell(plainTime(text), reading), text, this.rate) - start;
			if (time >= 0) return time;
			throw new InputError(`${quote(text)} is before the start, ${formatLabel(start, this.rate)}.`);
		});
		if (frames !== undefined) row.time = formatLabel(frames, this.rate);
		return frames;
	}

	#readLengths(given: Row, cells: readonly string[]): Row {
		const { columns, times } = this.layout;
		if (this.#exported && times === 'timecode') return given;
		let row = given;
		for (const cell of this.options.timeCells?.(given) ?? []) {
			const column = columns.indexOf(row.data[cell] ? cell : 'length');
			const [text, reading] = [cells[column]?.trim(), this.#readings[column]];
			if (!text || !reading || (this.#exported && /^\d+$/.test(text))) continue;
			// Anything else may be a variable, which the checker will look for.
			const frames = shapeOf(text) && this.#attempt(() => readCell(text, reading));
			if (frames !== undefined) this.lengths++;
			// Left bare, a number that cannot be read would pass for frames.
			const kept = shapeOf(text) ? `${text}?` : text;
			row = withCell(row, cell, frames === undefined ? kept : formatSpan(frames, this.rate));
		}
		return row;
	}

	/** A decimal comma with no quotes, in a file of commas, moves every cell after it. */
	#checkWidth(cells: readonly string[]): void {
		const width = this.#titles.length;
		if (width === 0 || !cells.slice(width).some(Boolean)) return;
		const column = this.layout.columns.indexOf('time');
		const [time = '', next = ''] = cells.slice(column);
		const split =
			/^[\d:]+,\d+$/.test(`${time},${next}`) && this.layout.columns[column + 1] !== 'length';
		if (!split || (column + 1 < width && this.layout.columns[column + 1] === undefined)) return;
		const message = `This line has more cells than there are titles. If its time is ${time},${next}, put that in quotes.`;
		this.problems.push({ severity: 'error', message, line: this.#line });
	}

	#checkOrder(frames: number, row: Row): void {
		if (row.disabled) return;
		if (frames < this.#latest && !this.#warnedOfOrder && !this.#exported) {
			this.#warnedOfOrder = true;
			const message = `${quote(row.time)} is earlier than a row above it. Rows run in list order, so it will be late: sort the sheet by time.`;
			this.problems.push({ severity: 'warning', message, line: this.#line });
		}
		this.#latest = Math.max(this.#latest, frames);
	}
}

/** A marker has no place for a description, so that becomes a comment in the script's file. */
function markerOf({ time, comment }: Row, name: string): Marker {
	const said = comment.replace(/\s+/g, ' ');
	if (!name || /^[\d.]+$/.test(name)) return { time, name: `${name} ${said}`.trim() };
	return said && said !== name
		? { time, name, remarks: [said.replace(/-(?=-|$)|\p{Cc}/gu, ' ')] }
		: { time, name };
}

/** With a line of titles, by which the rows are known again when they come back. */
export function rowsToSheet(rows: readonly Row[]): string[][] {
	const columns = columnsWith(Math.max(1, widestData(rows)));
	return [
		columns.map(columnTitle),
		...rows.map((row) => columns.map((column) => cellText(row, column)))
	];
}
