import { quote } from '$lib/text/problem';
import type { Rate } from '$lib/time/rate';
import { shapeOf, type Shape, type TimeForm } from './time-forms';
import { formInTitle } from './titles';

export interface TimeGuess {
	/** `clock` is `H:MM:SS` or `MM:SS`, with a decimal fraction of a second. `days` is how a spreadsheet stores a time. */
	times: TimeForm;
	/** The reason, to follow "since". */
	why: string;
	/** The readings that remain, with a cell on which they differ. `times` is then only the likelier. */
	doubt?: { forms: TimeForm[]; cell: string };
}

interface Context {
	/** The sheet has the titles that Export writes. */
	exported?: boolean;
	/** A workbook formats the column as hours and minutes. */
	inHours?: boolean;
}

type Cells = (shape: Shape) => string[];

const sure = (times: TimeForm, why: string): TimeGuess => ({ times, why });
const unsure = (cell: string, why: string, ...forms: [TimeForm, ...TimeForm[]]): TimeGuess => ({
	times: forms[0],
	why,
	doubt: { forms, cell }
});

/** A cell such as `TBD` has no say, and one odd time does not outvote a column. */
export function guessTimeForm(
	title: string,
	times: readonly string[],
	rate: Rate,
	context: Context = {}
): TimeGuess {
	const byShape = new Map<Shape | undefined, string[]>();
	for (const time of times) {
		const shape = shapeOf(time);
		if (!byShape.get(shape)?.push(time)) byShape.set(shape, [time]);
	}
	const of: Cells = (shape) => byShape.get(shape) ?? [];
	const readable = times.length - (byShape.get(undefined)?.length ?? 0);
	const withColons = readable - of('number').length - of('units').length;
	const titled = formInTitle(title);
	const byTitle = `the title is ${quote(title)}`;

	if (withColons === 0 && of('number').length === 0) {
		if (titled) return sure(titled, byTitle);
		return readable > 0 ? sure('seconds', 'each has its unit') : sure('timecode', 'there are none');
	}
	if (of('number').filter((cell) => cell !== '0').length > withColons || withColons === 0) {
		const counts = titled && titled !== 'clock' && titled !== 'timecode';
		return counts ? sure(titled, byTitle) : guessNumbers(title, of('number'));
	}
	if (titled === 'timecode' || titled === 'clock' || titled === 'hours')
		return sure(titled, byTitle);
	if (titled === 'frames') return sure('timecode', byTitle);
	const [short] = of('twoFields');
	if (context.inHours && short)
		return unsure(short, 'a spreadsheet takes what is typed as 1:30 for hours', 'clock', 'hours');
	const named = /time ?code|\b(l?tc|smpte)\b/i.test(title);
	return guessFractions(of, rate, named || !!context.exported) ?? guessFields(of, rate, named);
}

function guessNumbers(title: string, cells: string[]): TimeGuess {
	const amounts = cells.map((cell) => Number(cell.replace(',', '.')) || 0);
	const largest = amounts.reduce((most, amount) => Math.max(most, amount));
	const smallest = amounts.reduce((least, amount) => Math.min(least, amount || least), Infinity);
	const cell = cells[amounts.indexOf(largest)] ?? '';
	if (/sample|tick|beat|bar|tenth|hundredth|\d ?(\/|th)|[([](cs|ds|[uµn]s)/i.test(title))
		return unsure(
			cell,
			`the unit in ${quote(title)} is not known`,
			'seconds',
			'milliseconds',
			'frames'
		);

	const tiny = cells.filter((each) => /^0?[.,]\d{3,}[1-9]|e-/i.test(each));
	if (largest < 1 && (tiny.length > 0 || (largest > 0 && largest < 0.02))) {
		if (largest < 0.04) return sure('days', 'as seconds, all would fall in the first frames');
		return unsure(cell, 'all are under 1', 'days', 'seconds');
	}
	if (tiny.length > 0 && tiny.every((each) => /^0?[.,]00|e-/i.test(each)))
		return unsure(tiny[0] ?? '', 'some are far under a frame', 'days', 'seconds');
	const whole = cells.every((each) => /^\d+$/.test(each));
	if (largest >= 86_400) return unsure(cell, 'they have no unit', 'milliseconds', 'frames');
	if (whole && largest >= 1000 && smallest >= 100)
		return unsure(cell, 'they are large, and have no unit', 'milliseconds', 'seconds', 'frames');
	return sure('seconds', 'they are plain numbers');
}

/** Settles what two digits after the point are. Nothing if no cell has any but `.00`. */
function guessFractions(of: Cells, rate: Rate, named: boolean): TimeGuess | undefined {
	const cells = of('twoPlaces').filter((cell) => !cell.endsWith('.00'));
	const [first] = cells;
	if (!first) return undefined;
	const atLeast = (least: number) => cells.filter((cell) => Number(cell.slice(-2)) >= least);
	// Frames of a faster rate than the script's are no sign of hundredths.
	const over = atLeast(Math.max(30, rate.nominal));
	const decimals = [...of('fraction'), ...of('ofDay')];
	const padded = cells.every((cell) => /^\d\d:\d\d[:.]/.test(cell));
	const full = cells.every((cell) => /^\d\d:\d\d:/.test(cell));
	const either = 'two digits after the point may be frames or hundredths';

	if (over.length === 0 && decimals.length === 0) {
		const [mixed] = full || of('label').length > 0 ? [] : of('threeFields');
		if (mixed && cells.some((cell) => !/:.*:/.test(cell)))
			return unsure(mixed, 'three fields may end in frames or in seconds', 'timecode', 'clock');
		if (padded || named || of('label').length > 0)
			return sure('timecode', `${quote(first)} is written as a label is`);
		return unsure(first, either, 'timecode', 'clock');
	}
	const mostlyOver = over.length * 2 >= cells.length && (!full || atLeast(60).length > 0);
	if (of('label').length === 0 && !named) {
		if (mostlyOver) return sure('clock', `${quote(over[0] ?? '')} cannot end in frames`);
		if (decimals.length > 0 && (!padded || decimals.length > cells.length))
			return sure('clock', `${quote(decimals[0] ?? '')} has a decimal fraction`);
	}
	if (named && decimals.length === 0) return sure('timecode', 'the titles say so');
	return unsure(
		cells.find((cell) => Number(cell.slice(-2)) < rate.nominal) ?? first,
		either,
		'clock',
		'timecode'
	);
}

function guessFields(of: Cells, rate: Rate, named: boolean): TimeGuess {
	const [label] = [
		...of('label'),
		...of('twoPlaces').filter((cell) => /^\d\d:\d\d[:.]/.test(cell))
	];
	const [decimal] = [...of('fraction'), ...of('ofDay')];
	if (label && (!decimal || of('label').length > of('fraction').length))
		return sure('timecode', `${quote(label)} is written as a label is`);
	if (decimal) return sure('clock', `${quote(decimal)} is written as a clock is`);

	const cells = of('threeFields');
	const [first] = cells;
	if (!first) return sure('clock', 'two fields are minutes and seconds');
	const fields = cells.map((cell) => cell.split(':').map(Number) as [number, number, number]);
	const mayBeFrames = fields.every(([, , last]) => last < rate.nominal);
	const pastADay = cells[fields.findIndex(([hours]) => hours > 23)];
	if (mayBeFrames && pastADay)
		return sure('timecode', `${quote(pastADay)} cannot begin with hours`);
	// As MM:SS:FF, cues under two seconds apart or in the first second would be unusual.
	const spread = fields.every(([hours, minutes, last], index) => {
		const [before = 0, minutesBefore = 0] = fields[index - 1] ?? [];
		const apart = (hours - before) * 60 + minutes - minutesBefore;
		return apart >= 2 || hours + minutes + last === 0 || cells[index] === cells[index - 1];
	});
	const uneven = cells.filter((cell) => /^\d\d:\d\d:(?!00)/.test(cell));
	if (mayBeFrames && spread && uneven.length >= (named ? 1 : 3))
		return unsure(
			uneven[0] ?? first,
			'three fields may end in seconds or in frames',
			'clock',
			'timecode'
		);
	return sure('clock', 'three fields are hours, minutes and seconds');
}
