import { columnsWith, columnTitle } from '../edit/cells';
import { MOST_DATA_CELLS } from '../read';
import type { SheetColumn } from './layout';
import type { TimeForm } from './time-forms';

const TIME = /^(time|timecode|tc|smpte|ltc|cuetime|showtime|zeit|temps|tiempo|tempo|tijd)$/;

/** Where two titles ask for one column, the earlier pattern wins. */
const TITLES: [RegExp, SheetColumn][] = [
	[/^(d|disabled?|skip)$/, 'disabled'],
	[/^label$/, 'label'],
	[TIME, 'time'],
	[/^(rec(ord)?(in|tcin)|timelinein|timeaddress)$/, 'time'],
	[/^(start(time|zeit|tc)?|at|in|tcin|timein|inpoint|begin|anfang|début|inicio)$/, 'time'],
	[/^(position|location|timestamp|offset|elapsed(time)?|when|t|timeofday|uhrzeit)$/, 'time'],
	[/^(device|target|gerät|appareil)$/, 'device'],
	[/^(event|do|action|command|ereignis|aktion|befehl|événement|evento)$/, 'event'],
	[/^(group|lane|track|department|gruppe)$/, 'group'],
	[/^(comments?|notes?|description|remarks?|kommentar|beschreibung|bemerkung)$/, 'comment'],
	[/^(marker|cue|scene|chapter)(name|title)$|^markenname$/, 'name'],
	[/^(name|title|nom|nombre|titel|bezeichnung)$/, 'name'],
	[/^(marker|cue|scene|chapter|text|clipname)$/, 'name'],
	[/^(length|dur(ation)?|dauer|länge|durée)$/, 'length']
];
const NOT_THE_START = /\b(end|ende|out|stop|fade|delay|wait|hold|length|duration|dauer)\b/;

const UNITS: [RegExp, TimeForm][] = [
	[/^(ms|msecs?|millis(ec(ond)?s?|ekunden)?)$/, 'milliseconds'],
	[/^(s|secs?|seconds?|sek(unden)?|secondes|segundos)$/, 'seconds'],
	[/^(m|mins?|minutes?|minuten|minutos)$/, 'minutes'],
	[/^(h|hrs?|hours?|stunden)$/, 'hours'],
	[/^(f|fr|frames?|bilder)$/, 'frames'],
	[/^days$/, 'days']
];
/** A longer cell is a sentence. */
const LONGEST_TITLE = 120;

function wordsOf(title: string): string[] {
	const spaced = title.replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2');
	// A rate, as in `Frames (30 fps)`, is no unit.
	const plain = spaced.toLowerCase().replace(/[\d.,]+ ?(fps|f\/s)/g, '');
	return plain.replace(/^time(?=ms$|secs?$)/, 'time ').match(/[\p{L}\d]+/gu) ?? [];
}

export function unitNamed(word: string): TimeForm | undefined {
	return UNITS.find(([pattern]) => pattern.test(word.toLowerCase()))?.[1];
}

/** The form that a title gives its cells: `Time (msec)`, `Start [mm:ss]`, `Frames`. */
export function formInTitle(title: string): TimeForm | undefined {
	if (title.length > LONGEST_TITLE) return undefined;
	if (/s[:;.]ff?\b/i.test(title)) return 'timecode';
	if (/\b(m{1,2}|min):(s{1,2}|sec)\b/i.test(title)) return 'clock';
	if (/\bh{1,2}:m{1,2}\b|time of day|uhrzeit/i.test(title)) return 'hours';
	const words = wordsOf(title);
	if (/\d ?(\/|th)/.test(title)) return undefined;
	// `Cue(s)` is a plural, `Max M` or `F` alone says nothing, and `Frame rate` is no count of frames.
	const last = words.at(-1) ?? '';
	const bracketed = /[\s_][([]\w[)\]]$|\/ ?\w$/.test(title);
	if (last.length === 1 && !bracketed && titleRank(words.slice(0, -1).join(''))?.[1] !== 'time')
		return undefined;
	return (
		unitNamed(last) ??
		(/^(no|number|count|from)$/.test(words[1] ?? '') ? unitNamed(words[0] ?? '') : undefined)
	);
}

function titleRank(key: string): [number, SheetColumn] | undefined {
	const rank = TITLES.findIndex(([pattern]) => pattern.test(key));
	const column = TITLES[rank]?.[1];
	return column === undefined ? undefined : [rank, column];
}

function columnTitled(title: string): [rank: number, column: SheetColumn] | undefined {
	const words = wordsOf(title.replace(/[([].*[)\]]/, ''));
	const key = words.join('');
	const data = /^(?:data|daten|param(?:eter)?|arg(?:ument)?|value|wert)(\d*)$/.exec(key);
	if (data) {
		const index = Number(data[1] || 1) - 1;
		return index >= 0 && index < MOST_DATA_CELLS ? [0, index] : undefined;
	}
	const known = titleRank(key);
	if (known || !formInTitle(title)) return known;
	const stem = words.filter((word) => word !== 'in' && !unitNamed(word)).join('');
	const last = TITLES.length + (NOT_THE_START.test(words.join(' ')) ? 1 : 0);
	return titleRank(stem) ?? [last, 'time'];
}

export function columnsTitled(titles: readonly string[]): (SheetColumn | undefined)[] {
	const asked = titles.map((title) =>
		title && title.length <= LONGEST_TITLE ? columnTitled(title) : undefined
	);
	const winners = new Map<SheetColumn, { index: number; rank: number }>();
	asked.forEach((found, index) => {
		if (found && found[0] < (winners.get(found[1])?.rank ?? Infinity))
			winners.set(found[1], { index, rank: found[0] });
	});
	const columns = asked.map((found, index) =>
		found && winners.get(found[1])?.index === index ? found[1] : undefined
	);
	// Any title with a unit is the time, if no other is.
	if (!winners.has('time')) {
		const index = titles.findIndex(
			(title, at) => typeof columns[at] !== 'number' && /[\s_]/.test(title) && formInTitle(title)
		);
		if (index >= 0 && columns[index] !== 'event') columns[index] = 'time';
	}
	// With no events, nothing can jump to a label, so it is a marker's name.
	if (!winners.has('event') && !columns.includes('name'))
		return columns.map((column) => (column === 'label' ? 'name' : column));
	return columns;
}

/** Whether a line names enough known columns to be the titles. */
export function isHeader(cells: readonly string[]): boolean {
	const known = columnsTitled(cells).filter((column) => column !== undefined);
	return known.length >= 2 && (known.includes('time') || known.includes('event'));
}

/** Whether these are exactly the titles that Export and Copy write. */
export function isOwnExport(titles: readonly string[]): boolean {
	const filled = titles.slice(0, titles.findLastIndex(Boolean) + 1);
	const data = filled.length - columnsWith(0).length;
	return data > 0 && columnsWith(data).every((column, at) => columnTitle(column) === filled[at]);
}
