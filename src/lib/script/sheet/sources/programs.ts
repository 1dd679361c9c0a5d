import { InputError, quote } from '$lib/text/problem';
import { RATE_NAMES, RATES, type Rate } from '$lib/time/rate';
import type { Table } from '../clipboard';
import type { Sheet } from '../layout';
import { shapeOf } from '../time-forms';
import { columnsTitled, formInTitle, isHeader, unitNamed } from '../titles';
import { markerList, secondsCell } from './marker-list';

// Tables whose titles alone would mislead. Premiere's and Resolve's need nothing here.

const LINES_SEARCHED = 50;

/** From `25 fps`, `29.97 Drop Frame` or `23.98`. */
export function rateNamed(text: string): Rate | undefined {
	const speed = parseFloat(text.replace(',', '.'));
	const drop = /drop|\bdf\b/i.test(text) && !/non/i.test(text);
	return RATE_NAMES.map((name) => RATES[name]).find(
		(rate) => Math.abs(parseFloat(rate.name) - speed) < 0.01 && rate.dropFrame === drop
	);
}

/** The sheet as its program meant it; or unchanged, if it is from none that we know. */
export function recognise(sheet: Sheet): Sheet {
	for (const read of [eos, audition, reaper, audacity, splitTimes, unitsRow]) {
		const found = read(sheet.table);
		if (found) return { ...sheet, ...found, name: sheet.name };
	}
	return sheet;
}

type Found = Partial<Sheet> | undefined;
const key = (title: string) => title.toLowerCase().replace(/[\s_-]/g, '');

/** The lines below titles that include all these, each able to give its cell by title. */
function below(table: Table, wanted: string[], searched = LINES_SEARCHED) {
	const header = table
		.slice(0, searched)
		.findIndex((cells) => wanted.every((title) => cells.some((cell) => key(cell) === title)));
	const titles = table[header]?.map(key);
	if (!titles) return undefined;
	return table
		.slice(header + 1)
		.map((cells, index) => ({
			cells,
			line: header + index + 2,
			cell: (title: string) => cells[titles.indexOf(title)] ?? ''
		}))
		.filter(({ cells }) => cells.length > 0 && cells.map(key).join() !== titles.join());
}

function eos(table: Table): Found {
	const sectioned = table.some(([first = '']) =>
		/^START_(SHOWCONTROL|TARGETS|LEVELS)$/i.test(first)
	);
	const lines = below(table, ['timeaddress', 'label'], sectioned ? Infinity : LINES_SEARCHED);
	if (!lines && sectioned)
		throw new InputError('This Eos export has no event list. Export it with Show Control ticked.');
	if (!lines) return undefined;
	const end = lines.findIndex(({ cells }) => /^END_/i.test(cells[0] ?? ''));
	// A list's own line, and events that fire on a date or an address, have no timecode.
	const events = lines
		.slice(0, end < 0 ? undefined : end)
		.filter(({ cell }) => /^\d+[:;]\d+[:;]\d+[:;.]\d/.test(cell('timeaddress')));
	const lists = new Set(events.map(({ cell }) => cell('targetlistnumber')));
	const markers = events.map(({ cell, line }) => {
		const action = cell('action').replace(/\s+/g, ' ');
		return { time: cell('timeaddress'), name: cell('label') || action, comment: action, line };
	});
	const notes = lists.size > 1 ? [`Event lists ${[...lists].join(', ')} were read as one.`] : [];
	return markerList('an Eos show-control export', markers, { times: 'timecode' }, { notes });
}

/** Each line says how its own time is written: `decimal`, `48000 Hz` or `25 fps`. */
function audition(table: Table): Found {
	const lines = below(table, ['timeformat', 'start', 'name'])?.filter(({ cell }) => cell('start'));
	if (!lines) return undefined;
	let rate: Rate | undefined;
	const markers = lines.map(({ cell, line }) => {
		const [format, start] = [cell('timeformat'), cell('start')];
		const marker = { time: start, name: cell('name'), comment: cell('description'), line };
		if (/^decimal$|^dezimal$|^$/i.test(format)) return marker;
		if (/hz$/i.test(format) && /^\d+$/.test(start))
			return { ...marker, time: secondsCell(Number(start) / parseFloat(format)) };
		rate = rateNamed(format);
		if (rate) return marker;
		throw new InputError(
			`The time format ${quote(format)} cannot be read. Set Audition's time display to Decimal, and export again.`,
			line
		);
	});
	return markerList(
		'a list from Audition',
		markers,
		rate ? { times: 'timecode', rate } : { times: 'clock' }
	);
}

/** Reaper writes times as its ruler shows them, and that begins as measures and beats. */
function reaper(table: Table): Found {
	const lines = below(table, ['#', 'name', 'start']);
	const inBars = lines?.find(({ cell }) => /^\d+\.\d+\.\d+$/.test(cell('start')));
	if (!inBars) return undefined;
	throw new InputError(
		`${quote(inBars.cell('start'))} is in measures and beats. Set Reaper's ruler to Minutes:Seconds, and export again.`,
		inBars.line
	);
}

/** Start, end and name, with no titles. A line that begins with `\` holds a label's frequencies. */
function audacity(table: Table): Found {
	const isSeconds = (cell = '') => /^\d+[.,]\d{6}$/.test(cell);
	const markers = [];
	for (const [index, cells] of table.entries()) {
		const [time = '', end, ...name] = cells;
		if (cells.length === 0 || time === '\\') continue;
		if (!isSeconds(time) || !isSeconds(end)) return undefined;
		markers.push({ time, name: name.join(' '), line: index + 1 });
	}
	return markers.length > 0
		? markerList('a list of Audacity labels', markers, { times: 'seconds' })
		: undefined;
}

/** A line of units below the titles becomes part of them. */
function unitsRow(table: Table): Found {
	const header = table.slice(0, LINES_SEARCHED).findIndex(isHeader);
	const [titles, units] = [table[header], table[header + 1]];
	const bare = (index: number) => units?.[index]?.replace(/^[([]|[)\]]$/g, '') ?? '';
	const time = titles ? columnsTitled(titles).indexOf('time') : -1;
	if (
		!titles ||
		/\d/.test(bare(time)) ||
		bare(time).length > 12 ||
		!formInTitle(`Time (${bare(time)})`)
	)
		return undefined;
	const joined = titles.map((title, index) => (bare(index) ? `${title} (${bare(index)})` : title));
	return { table: table.with(header, joined).with(header + 1, []) };
}

const PARTS = [
	['hours', 'h', Infinity],
	['minutes', 'm', 60],
	['seconds', 's', 60],
	['milliseconds', 'ms', 1000],
	['frames', 'f', 60]
] as const;

/** One time in columns of its own, such as Min and Sec, which become one column. */
function splitTimes(table: Table): Found {
	const partsIn = (titles: readonly string[]) =>
		PARTS.map(([form, unit, limit]) => {
			return { unit, limit, index: titles.findIndex((title) => unitNamed(title) === form) };
		}).filter(({ index }) => index >= 0);
	const header = table.slice(0, LINES_SEARCHED).findIndex((cells) => partsIn(cells).length > 1);
	const titles = table[header] ?? [];
	const parts = partsIn(titles);
	const isPart = (index: number) => parts.some((part) => part.index === index);
	const others = columnsTitled(titles.map((title, index) => (isPart(index) ? '' : title)));
	if (header < 0 || others.includes('time')) return undefined;
	const body = table.slice(header + 1);
	// Otherwise each column holds the whole time.
	const within = ({ index, limit }: (typeof parts)[number]) =>
		body.every((cells) => !(parseFloat(cells[index] ?? '') >= limit));
	if (!parts.slice(1).every(within)) return undefined;
	const joined = (cells: readonly string[]) =>
		parts
			.map(({ index, unit }) => cells[index] && cells[index] + (shapeOf(cells[index]) ? unit : ''))
			.join('');
	return {
		table: table.map((cells, line) => {
			const rest = cells.filter((_, index) => !isPart(index));
			return line < header || cells.length === 0
				? cells
				: [line === header ? 'Time' : joined(cells), ...rest];
		}),
		notes: [
			`The columns ${parts.map(({ index }) => titles[index]).join(', ')} were read as one time.`
		]
	};
}
