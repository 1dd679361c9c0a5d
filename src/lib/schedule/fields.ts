import { findWord, suggestion } from '$lib/text/names';
import { InputError, listOf, problemFrom, quote } from '$lib/text/problem';
import { secondsOfDay } from '$lib/time/time-of-day';
import { RATES } from '$lib/time/rate';
import { readUnits } from '$lib/time/units';
import { dateOf, DAY, parseDay, SECOND, YEAR_FIRST, type Day } from './days';

export const REPEATS = [
	'none',
	'minutes',
	'hourly',
	'daily',
	'weekly',
	'monthly',
	'yearly'
] as const;
export type Repeat = (typeof REPEATS)[number];

export const WEEKDAYS = [
	'Monday',
	'Tuesday',
	'Wednesday',
	'Thursday',
	'Friday',
	'Saturday',
	'Sunday'
] as const;

export const MONTHS = [
	'January',
	'February',
	'March',
	'April',
	'May',
	'June',
	'July',
	'August',
	'September',
	'October',
	'November',
	'December'
] as const;

export const NTH_WORDS = ['first', 'second', 'third', 'fourth', 'fifth', 'last'] as const;
export const LAST_NTH = NTH_WORDS.length;

export const SUN_EVENTS = ['sunrise', 'sunset'] as const;
export type SunEvent = (typeof SUN_EVENTS)[number];

export function splitList(text: string): string[] {
	return text.split(/[\s,;]+/).filter(Boolean);
}

/** The index of the one name that begins so, given at least `letters` of it. */
function indexOfName(text: string, names: readonly string[], letters: number): number {
	const key = text.toLowerCase().replace(/\.$/, '');
	return names.findIndex((name) => key.length >= letters && name.toLowerCase().startsWith(key));
}

/** `5 December 2027` and `Dec 5, 2027` as `2027-12-5`. */
function withMonthAsNumber(text: string): string {
	const words = splitList(text.replace(/(\d)(st|nd|rd|th)\b/i, '$1').replaceAll('-', ' '));
	const month = words.map((word) => indexOfName(word, MONTHS, 3)).find((index) => index >= 0);
	const [day] = words.filter((word) => /^\d\d?$/.test(word));
	const [year] = words.filter((word) => /^\d{4}$/.test(word));
	return words.length === 3 && month !== undefined ? `${year}-${month + 1}-${day}` : text;
}

export function readDate(text: string, name: string): Day {
	const numeric = YEAR_FIRST.test(text) ? text : withMonthAsNumber(text);
	const day = parseDay(numeric);
	if (day !== undefined) return day;
	const fault = YEAR_FIRST.test(numeric)
		? 'does not exist.'
		: 'is not a date. Write year, month and day, as in 2027-03-14.';
	throw new InputError(`The ${name} ${quote(text)} ${fault}`);
}

/** `17:30`, `17.30`, `5:30 PM` or `5pm`, in milliseconds since midnight. `24:00` is the day's end. */
function endOrTime(text: string): number | undefined {
	// 9:5 might be 9:05 or 9:50.
	if (/:\d(?!\d)/.test(text)) return undefined;
	try {
		const seconds = secondsOfDay(text.replace(/^(\d\d?)[.h](?=\d\d)/i, '$1:').replace(/\s+/, ' '));
		return seconds === undefined ? undefined : seconds * SECOND;
	} catch {
		return undefined;
	}
}

export function timeOfDay(text: string): number | undefined {
	const time = endOrTime(text);
	return time === DAY ? undefined : time;
}

export function readTime(text: string, name = 'time'): number | SunEvent {
	const time = timeOfDay(text) ?? findWord(text, SUN_EVENTS);
	if (time !== undefined) return time;
	throw new InputError(
		`The ${name} ${quote(text)} is not a time of day. Write it as 17:30, 17:30:15, 5:30 PM, ` +
			`sunrise or sunset.${suggestion(text, SUN_EVENTS)}`
	);
}

export function readEnd(text: string): number {
	const end = endOrTime(text);
	if (end !== undefined) return end;
	throw new InputError(
		`The end ${quote(text)} is not a time of day. Write it as 17:30 or 5:30 PM.`
	);
}

export function readPeriodEnd(text: string): number | SunEvent {
	return endOrTime(text) ?? readTime(text, 'end');
}

export function readRepeat(text: string): Repeat {
	const repeat = findWord(text, REPEATS);
	if (repeat) return repeat;
	throw new InputError(
		`The repeat ${quote(text)} is not one of ${listOf(REPEATS)}.${suggestion(text, REPEATS)}`
	);
}

/** Reads a list whose items may be ranges, which wrap: `Fri-Mon`, `11 to 2`. Indexes are from 0. */
function readCycle(text: string, length: number, read: (word: string) => number): number[] {
	const found = new Set<number>();
	const items = text
		.replace(/\s+/g, ' ')
		.replace(/ ?(?:[-–—]|\.\.|\b(?:to|through|thru)\b) ?/gi, '-')
		.replace(/[&/+]|\band\b/gi, ' ');
	for (const item of splitList(items)) {
		const [first = 0, last = first] = /^[^-]+-[^-]+$/.test(item)
			? item.split('-').map(read)
			: [read(item)];
		const count = ((last - first + length) % length) + 1;
		for (let step = 0; step < count; step++) found.add((first + step) % length);
	}
	return [...found].sort((a, b) => a - b);
}

/** In order; 0 is Monday. */
export function readWeekdays(text: string): number[] {
	const spelt = text
		.replace(/\bweek ?days?\b/gi, 'mon-fri')
		.replace(/\bweek-?ends?\b/gi, 'sat-sun')
		.replace(/\b(daily|every ?day|all)\b/gi, 'mon-sun');
	return readCycle(spelt, 7, (word) => {
		const index = indexOfName(word.replace(/(day|wed)s$/i, '$1'), WEEKDAYS, 2);
		if (index >= 0) return index;
		throw new InputError(
			`${quote(word)} in days is not a day of the week. Write days such as mon wed, tue-sun or weekdays.`
		);
	});
}

/** `mon fri`, as a file holds them. */
export function weekdayKeys(days: readonly number[]): string {
	return days.map((day) => WEEKDAYS[day]?.slice(0, 3).toLowerCase()).join(' ');
}

/** In order; 1 is January. */
export function readMonths(text: string): number[] {
	return readCycle(text, 12, (word) => {
		const index = /^\d\d?$/.test(word) ? Number(word) - 1 : indexOfName(word, MONTHS, 3);
		if (index >= 0 && index < 12) return index;
		throw new InputError(
			`${quote(word)} in months is not a month. Write numbers from 1 to 12, such as 6 7 8.`
		);
	}).map((index) => index + 1);
}

/** In order; 1 is the first, and `LAST_NTH` the last. */
export function readNth(text: string): number[] {
	return readCycle(text, NTH_WORDS.length, (word) => {
		const digit = /^([1-5])(?:st|nd|rd|th)?$/i.exec(word)?.[1];
		const index = digit ? Number(digit) - 1 : indexOfName(word, NTH_WORDS, 4);
		if (index >= 0) return index;
		throw new InputError(`${quote(word)} in nth is not 1, 2, 3, 4, 5 or last.`);
	}).map((index) => index + 1);
}

/** A day of any year: 1224 is 24 December. */
export type MonthDay = number;

/** `12-24 12-26`. One month-day stands for itself. */
export function readBetween(text: string): [MonthDay, MonthDay] {
	const pair = /^(\d\d?-\d\d?)(?:(?:[\s,;/–—-]|\.\.|to|and)+(\d\d?-\d\d?))?$/i.exec(text);
	if (!pair?.[1]) {
		throw new InputError(
			`The between ${quote(text)} is not two days of the year. Write month and day, as in 12-24 12-26.`
		);
	}
	const read = (monthDay: string) => {
		const day = parseDay(`2000-${monthDay}`);
		if (day !== undefined) return dateOf(day).month * 100 + dateOf(day).day;
		throw new InputError(
			`${quote(monthDay)} in between does not exist. Write the month first, as in 12-24.`
		);
	};
	return [read(pair[1]), read(pair[2] ?? pair[1])];
}

export function readEaster(text: string): number[] {
	return splitList(text).map((word) => {
		const days = /^[+\-−–]?\d+$/.test(word) ? Number(word.replace(/[−–]/, '-')) : NaN;
		if (Math.abs(days) <= 366) return days;
		throw new InputError(
			`The easter ${quote(word)} is not a number of days from -366 to 366. Good Friday is -2.`
		);
	});
}

/** Reads written fields one by one, and collects what is wrong with them. */
export function fieldReader<Name extends string>(
	fields: Partial<Record<Name, string>>,
	problems: string[]
) {
	return <T>(name: Name, fallback: T, parse: (text: string) => T): T => {
		const text = fields[name]?.trim() ?? '';
		try {
			return text === '' ? fallback : parse(text);
		} catch (error) {
			problems.push(problemFrom(error).message);
			return fallback;
		}
	};
}

export function readNumber(text: string, name: string, lowest: number, highest: number): number {
	const value = /^[+-]?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : NaN;
	if (value >= lowest && value <= highest) return value;
	throw new InputError(`The ${name} ${quote(text)} is not a number from ${lowest} to ${highest}.`);
}

/** A number of minutes, or a length with its unit: `90s`, `1h30m`. */
export function readMinutes(text: string, name: string, lowest: number, highest: number): number {
	// A schedule has no frames, so this rate serves only to count in sixtieths of a second.
	const sixtieths = /f/i.test(text) ? undefined : readUnits(text.replace(/^[+-]/, ''), RATES['60']);
	const minutes = (text.startsWith('-') ? -1 : 1) * ((sixtieths ?? NaN) / 3600);
	return minutes >= lowest && minutes <= highest
		? minutes
		: readNumber(text, name, lowest, highest);
}

export function readEvery(text: string): number {
	if (/^\+?0*[1-9]\d{0,5}$/.test(text)) return Number(text);
	throw new InputError(`The every ${quote(text)} is not a whole number from 1 to 999999.`);
}
