import { twoDigits } from '$lib/time/label';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** A calendar date, with no zone, counted from 1970-01-01. */
export type Day = number;

export interface CalendarDate {
	year: number;
	/** From 1. */
	month: number;
	day: number;
}

/** A month or day past its range rolls over into the next. */
export function dayOf({ year, month, day }: CalendarDate): Day {
	return new Date(0).setUTCFullYear(year, month - 1, day) / DAY;
}

export function dateOf(day: Day): CalendarDate {
	const date = new Date(day * DAY);
	return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export const LAST_DAY = dayOf({ year: 9999, month: 12, day: 31 });

/** 0 is Monday. */
export function weekdayOf(day: Day): number {
	return (((day + 3) % 7) + 7) % 7;
}

/** The first day of its week, where weeks begin on `weekday`. */
export function weekStartOf(day: Day, weekday = 0): Day {
	return day - ((weekdayOf(day) - weekday + 7) % 7);
}

export function daysInMonth({ year, month }: Pick<CalendarDate, 'year' | 'month'>): number {
	return dayOf({ year, month: month + 1, day: 1 }) - dayOf({ year, month, day: 1 });
}

/** Western Easter Sunday, by Gauss's rule for the Gregorian calendar. */
export function easterOf(year: number): Day {
	const century = Math.floor(year / 100);
	const moonShift = Math.floor((13 + 8 * century) / 25);
	const cycle = year % 19;
	const age = (19 * cycle + 15 + century - moonShift - Math.floor(century / 4)) % 30;
	const early = age === 29 || (age === 28 && cycle > 10) ? 1 : 0;
	const fullMoon = dayOf({ year, month: 3, day: 21 + age - early });
	return fullMoon + 7 - ((weekdayOf(fullMoon) + 1) % 7);
}

/** The same day of a later month, or that month's last day if it is too short. */
export function addMonths(from: Day, months: number): Day {
	const { year, month, day } = dateOf(from);
	const last = dayOf({ year, month: month + months + 1, day: 0 });
	return Math.min(last, dayOf({ year, month: month + months, day }));
}

export const YEAR_FIRST = /^(\d{4})[-/.–](\d\d?)[-/.–](\d\d?)$/;

/** Reads `2027-03-14` or `2027/3/14`; nothing if it is written otherwise or does not exist. */
export function parseDay(text: string): Day | undefined {
	const [year = NaN, month = NaN, day = NaN] = YEAR_FIRST.exec(text)?.slice(1).map(Number) ?? [];
	const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth({ year, month });
	return exists ? dayOf({ year, month, day }) : undefined;
}

export function formatDay(day: Day): string {
	const date = dateOf(day);
	return `${String(date.year).padStart(4, '0')}-${twoDigits(date.month)}-${twoDigits(date.day)}`;
}

/** `07:30`, or `07:30:15` when it has seconds, from milliseconds since midnight. */
export function formatTimeOfDay(time: number): string {
	const seconds = Math.floor(time / SECOND);
	const fields = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
	if (seconds % 60 !== 0) fields.push(seconds % 60);
	return fields.map(twoDigits).join(':');
}

export function daysFrom(first: Day, length: number): Day[] {
	return Array.from({ length }, (_, index) => first + index);
}
