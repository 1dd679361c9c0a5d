import { InputError, quote } from '$lib/text/problem';
import { atRate } from '$lib/time/convert';
import { parseLabel } from '$lib/time/label';
import type { Rate } from '$lib/time/rate';
import { frameOfSecond, secondsOfDay } from '$lib/time/time-of-day';
import { readTypedTime } from '$lib/time/typed';
import { looksLikeUnits, readUnits } from '$lib/time/units';

/** What a form is called, and how it writes a minute and a half. */
export const TIME_FORMS = {
	timecode: ['timecode', '00:01:30.00'],
	clock: ['clock time', '1:30.0'],
	seconds: ['seconds', '90.0'],
	milliseconds: ['milliseconds', '90000'],
	frames: ['frames', '2700'],
	days: ['fractions of a day', '0.0010417'],
	minutes: ['minutes', '1.5'],
	hours: ['hours, or hours and minutes', '0:01:30']
} as const;
export type TimeForm = keyof typeof TIME_FORMS;

const SHAPES = {
	number: /^(?:\d+(?:[.,' \u00a0\u202f’]\d{3})*(?:[.,]\d+)?|[.,]\d+)(?:e[+-]?\d\d?)?$/i,
	/** Four fields, or a semicolon before the frames, can only be timecode. Subframes may follow. */
	label:
		/^(?:\d{1,2}[:;]\d\d?[:;]\d\d?[:;]\d\d?(?:\.\d\d)?|\d\d?:\d\d?;\d\d?|\d\d?[:.]\d\d\.\d\d\.\d\d)$/,
	/** Two digits after the point: frames, or hundredths. */
	twoPlaces: /^(?:\d{1,2}:)?\d{1,4}:\d\d?\.\d\d$/,
	fraction: /^(?:\d{1,4}:)?\d{1,4}:\d\d?[.,]\d{1,9}$/,
	threeFields: /^\d{1,3}:\d\d?:\d\d?$/,
	twoFields: /^\d{0,4}:\d\d?$/,
	ofDay: /^\d\d?(?::\d\d){0,2}(?:[.,]\d{1,9})?\s?[ap]\.?\s?m\.?$/i
};
export type Shape = keyof typeof SHAPES | 'units';
const SHAPE_TESTS = Object.entries(SHAPES) as [Shape, RegExp][];
const LONGEST_TIME = 40;

/** The day that spreadsheets give to a time with no date. */
const NO_DATE =
	/^(1899-12-3[01]|1900-01-00|(12\/3[01]|3[01][./]12)[./]1899|0?1\/0?0\/1900|00[./]01[./]1900)[ T]/;

/** A time cell with ordinary digits and spaces, and without such a day. */
export function plainTime(cell: string): string {
	return cell.normalize('NFKC').trim().replace(NO_DATE, '');
}

export function shapeOf(text: string): Shape | undefined {
	if (text.length > LONGEST_TIME || !/^[\d.,:]/.test(text)) return undefined;
	for (const [shape, pattern] of SHAPE_TESTS) if (pattern.test(text)) return shape;
	return looksLikeUnits(text.replace(',', '.')) ? 'units' : undefined;
}

/** What one column's cells say of how to read each other. */
export interface Reading {
	form: TimeForm;
	/** The script's rate, and the rate of the sheet's timecode. */
	rate: Rate;
	sheetRate: Rate;
	/** Its labels have hours, so three fields are hours, minutes and seconds. */
	hasHours: boolean;
	/** Which of `.` and `,` some cell plainly uses as its decimal mark. */
	marks: string;
	/** Some of its numbers are whole, with no mark at all. */
	hasWhole: boolean;
}

const GROUPED = /^[1-9]\d{0,2}[.,]\d{3}$/;

export function readingOf(
	cells: readonly string[],
	form: TimeForm,
	rate: Rate,
	sheetRate = rate
): Reading {
	const usesMark = (mark: RegExp) => cells.some((cell) => mark.test(cell) && !GROUPED.test(cell));
	return {
		form,
		rate,
		sheetRate,
		hasHours: cells.some((cell) => /^\d+[:;]\d+[:;]\d+[.:;]\d/.test(cell)),
		marks: (usesMark(/^[\d,]*\.\d+$/) ? '.' : '') + (usesMark(/^[\d.]*,\d+$/) ? ',' : ''),
		hasWhole: cells.some((cell) => /^[1-9]\d{0,2}$/.test(cell))
	};
}

/** A cell's frames at the script's rate. A cell that says what it is, such as `5s`, needs no form. */
export function readCell(text: string, reading: Reading): number {
	const { form, rate } = reading;
	switch (shapeOf(text)) {
		case 'units':
			return readUnits(text.replace(',', '.'), rate) ?? 0;
		case 'label':
			return readLabel(text.replace(/^((?:\d+[:;]){3}\d+)\.\d\d$/, '$1'), reading);
		case 'number':
			return readNumber(text, reading);
		case 'ofDay': {
			const fraction = /[.,](\d+)/.exec(text)?.[1] ?? '0';
			const whole = secondsOfDay(text.replace(/[.,]\d+/, ''));
			return readUnits(`${whole}.${fraction}s`, rate) ?? 0;
		}
		case 'twoPlaces': {
			const full = /^\d\d:\d\d:\d\d\./.test(text) && form !== 'clock' && form !== 'hours';
			const framed = full || form === 'timecode' || form === 'frames';
			return framed ? readLabel(text, reading) : readClock(text, rate);
		}
		case 'threeFields':
			if (form !== 'timecode') return readClock(text, rate);
			return reading.hasHours ? frameOfSecond(clockSeconds(text), rate) : readLabel(text, reading);
		case 'twoFields':
			if (form === 'timecode') return frameOfSecond(clockSeconds(text), rate);
			return readClock(form === 'hours' ? `${text}:00` : text, rate);
		case 'fraction':
			return readClock(text, rate);
		default: {
			const example = TIME_FORMS[form][1];
			throw new InputError(`${quote(text)} is not a time. Write one such as ${example}, or 90s.`);
		}
	}
}

function readLabel(text: string, { rate, sheetRate }: Reading): number {
	const label = text.includes(':') ? text : text.replace('.', ':');
	const frames = parseLabel(label, sheetRate);
	if (sheetRate === rate) return frames;
	// The label is kept, and a frame that drop-frame skips gives way to the minute's first.
	const second = Math.floor(
		atRate({ frames, rate: sheetRate }, { ...rate, dropFrame: false }) / rate.nominal
	);
	return Math.max(
		Math.round(atRate({ frames, rate: sheetRate }, rate)),
		frameOfSecond(second, rate)
	);
}

function clockSeconds(text: string): number {
	const fields = text
		.replace(/[.,].*/, '')
		.split(':')
		.map(Number);
	if (fields.slice(1).some((field) => field > 59))
		throw new InputError(`${quote(text)} is not a time: minutes and seconds run from 00 to 59.`);
	return fields.reduce((sum, field) => sum * 60 + field);
}

function readClock(text: string, rate: Rate): number {
	return readUnits(`${clockSeconds(text)}.${/[.,](\d+)/.exec(text)?.[1] ?? 0}s`, rate) ?? 0;
}

const UNIT_OF = { milliseconds: 'ms', minutes: 'm', hours: 'h' } as Partial<
	Record<TimeForm, string>
>;

function readNumber(text: string, reading: Reading): number {
	const { form, rate, sheetRate } = reading;
	if (form === 'timecode' && /^\d{1,5}(\.\d\d)?$/.test(text)) return readTypedTime(text, rate);
	const amount = amountOf(text, reading);
	if (form === 'frames') {
		if (Number.isInteger(amount)) return Math.round((amount * rate.nominal) / sheetRate.nominal);
		throw new InputError(`${quote(text)} is not a whole number of frames.`);
	}
	if ((form === 'clock' || form === 'timecode') && amount < 1 && /[.,]0\d{3}|e-/i.test(text))
		throw new InputError(
			`${quote(text)} looks like a fraction of a day, among times of another form. Format the column as times.`
		);
	if (form === 'days' && amount >= 1 && !Number.isInteger(amount))
		throw new InputError(`${quote(text)} is not a fraction of a day.`);
	// No time or length is whole days, so beside a spreadsheet's times a whole number is seconds.
	const scaled = form === 'days' && amount < 1 ? (amount * 86_400).toFixed(3) : amount.toFixed(9);
	const frames = readUnits(scaled + (UNIT_OF[form] ?? 's'), rate);
	if (frames !== undefined) return frames;
	throw new InputError(`${quote(text)} is too large to be a time.`);
}

/** Reads either decimal mark, and thousands. `1,500` is settled by the rest of its column. */
function amountOf(written: string, { form, marks, hasWhole }: Reading): number {
	const text = written.replace(/[' \u00a0\u202f’]/g, '');
	const found = text.match(/[.,]/g) ?? [];
	const mark = found.at(-1) ?? '';
	let grouping = found.length > 1 && found[0] === mark;
	if (grouping && !/^\d{1,3}([.,]\d{3})+$/.test(text))
		throw new InputError(`${quote(written)} is not a number.`);
	if (GROUPED.test(text) && !marks.includes(mark)) {
		grouping = marks !== '' || form === 'milliseconds' || form === 'frames';
		if (!grouping && mark === ',' && hasWhole) {
			const [decimal, whole] = [Number(text.replace(',', '.')), text.replace(',', '')];
			throw new InputError(`${quote(written)} may be ${decimal} or ${whole}. Write one of those.`);
		}
	}
	return Number(
		grouping ? text.replace(/[.,]/g, '') : text.replace(/[.,](?=.*[.,])/g, '').replace(',', '.')
	);
}
