import { RATES, type Rate } from '$lib/time/rate';
import type { Column } from '../edit/cells';
import type { Table } from './clipboard';
import { guessTimeForm, type TimeGuess } from './guess-times';
import { plainTime, shapeOf } from './time-forms';
import { columnsTitled, isHeader, isOwnExport } from './titles';

/** `name` is what a marker or a cue is called. `length` goes to whichever cell takes the event's length. */
export type SheetColumn = Column | 'name' | 'length';

/** How a sheet becomes rows. */
export interface SheetLayout extends TimeGuess {
	/** The index of the line of titles, or -1. Only the lines after it are read. */
	header: number;
	/** Where each of the sheet's columns goes; nowhere, when absent. */
	columns: (SheetColumn | undefined)[];
	/** The rate of the sheet's timecode, where it is not the script's. */
	rate?: Rate;
	/** The frames to take from every time. */
	start?: number;
}

/** One table of a file. Line n of the table is the file's row n, unless `lines` says otherwise. */
export interface Sheet {
	name: string;
	table: Table;
	lines?: readonly number[];
	/** What the file itself settles, so that it need not be guessed. */
	known?: Partial<SheetLayout>;
	/** The columns that a workbook formats as hours and minutes. */
	inHours?: ReadonlySet<number>;
	/** Worth telling the user, in sentences. */
	notes?: readonly string[];
}

const LINES_SEARCHED = 50;

export function guessLayout(
	table: Table,
	rate: Rate = RATES['30'],
	sheet: Omit<Sheet, 'name' | 'table'> = {},
	isEvent: (text: string) => boolean = () => false
): SheetLayout {
	const found = findColumns(table, isEvent);
	const { header = found.header, columns = found.columns } = sheet.known ?? {};
	return withTimeForm(table, { ...sheet.known, header, columns }, rate, sheet);
}

/** Finds the form of the times afresh, as when the user has chosen other titles or another column. */
export function withTimeForm(
	table: Table,
	layout: Omit<SheetLayout, keyof TimeGuess>,
	rate: Rate,
	{ known, inHours }: Omit<Sheet, 'name' | 'table'>
): SheetLayout {
	const column = layout.columns.indexOf('time');
	if (known?.times && (known.columns?.indexOf('time') ?? column) === column)
		return { ...layout, times: known.times, why: known.why ?? '', doubt: known.doubt };
	const titles = table[layout.header] ?? [];
	const guess = guessTimeForm(titles[column] ?? '', timesOf(table, layout), layout.rate ?? rate, {
		exported: isOwnExport(titles),
		inHours: inHours?.has(column)
	});
	return { ...layout, doubt: undefined, ...guess };
}

export function timesOf(
	table: Table,
	{ header, columns }: Pick<SheetLayout, 'header' | 'columns'>
): string[] {
	const column = columns.indexOf('time');
	return table.slice(header + 1).flatMap((cells) => plainTime(cells[column] ?? '') || []);
}

function findColumns(table: Table, isEvent: (text: string) => boolean) {
	const first = Math.max(
		0,
		table.findIndex((cells) => cells.some(Boolean))
	);
	const top = table.slice(0, first + LINES_SEARCHED);
	let header = top.findIndex(isHeader);
	if (header < 0) {
		// Titles that we do not know are the line above the first time.
		const timed = top.findIndex(
			(cells) => cells.some(isTime) && (cells.filter(Boolean).length > 1 || isNarrow(top))
		);
		header = top.findLastIndex((cells, line) => line < timed && cells.some(Boolean));
		if (!isNarrow(top) && table[header]?.filter(Boolean).length === 1) header = -1;
	}
	const columns = columnsTitled(table[header] ?? []);
	const sample = table.slice(header + 1, first + header + 1 + 4 * LINES_SEARCHED);
	placeByContent(columns, sample, isHeader(table[header] ?? []), isEvent);
	// Beside events, the cues' numbers are no names; and with none, nothing takes a length.
	const unused = columns.indexOf(columns.includes('event') ? 'name' : 'length');
	const numbered = sample.every((cells) => /^(q ?)?[\d.]*$/i.test(cells[unused] ?? ''));
	if (unused >= 0 && (columns[unused] === 'length' || numbered)) columns[unused] = undefined;
	return { header, columns };
}

const isTime = (cell: string) => shapeOf(cell) !== undefined;
const isNarrow = (lines: Table) => lines.every((cells) => cells.filter(Boolean).length < 2);

/** Fills in what the titles leave open: the time, and then the event or the name. */
function placeByContent(
	columns: (SheetColumn | undefined)[],
	sample: Table,
	titled: boolean,
	isEvent: (text: string) => boolean
): void {
	const width = sample.reduce((widest, cells) => Math.max(widest, cells.length), 0);
	const free = Array.from({ length: width }, (_, index) => index).filter(
		(index) => columns[index] === undefined
	);
	const mostly = (test: (cell: string) => boolean) => (index: number) => {
		const cells = sample.flatMap((line) => line[index] || []);
		return cells.filter(test).length * 2 > cells.length;
	};
	const place = (index: number | undefined, column: SheetColumn) => {
		if (index !== undefined) columns[index] = column;
		return index;
	};

	if (!columns.includes('time')) {
		const plainly = free.find(mostly((cell) => isTime(cell) && shapeOf(cell) !== 'number'));
		const numbers = free.filter(mostly(isTime));
		// Beside other numbers, whole ones may be the cues' own.
		const fractional = numbers.find(mostly((cell) => /[.,]/.test(cell)));
		const alone = numbers.length === 1 || numbers[0] === 0 ? numbers[0] : undefined;
		const counts = sample.every((line, at) => line[alone ?? -1] === String(at + 1));
		const bare = fractional ?? (counts && numbers.length > 1 ? numbers[1] : alone);
		place(plainly ?? (titled ? undefined : bare), 'time');
	}
	if (!columns.includes('time') || columns.includes('event') || columns.includes('name')) return;
	const event = place(free.find(mostly(isEvent)), 'event');
	if (event === undefined) {
		if (!columns.includes('comment')) place(free.find(mostly((cell) => !isTime(cell))), 'name');
	} else if (!columns.includes(0)) {
		free
			.filter((index) => index > event && columns[index] === undefined)
			.slice(0, 8)
			.forEach(place);
	}
}
