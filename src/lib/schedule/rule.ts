import { problemFrom, quote } from '$lib/text/problem';
import { dayOf, LAST_DAY, type Day } from './days';
import * as read from './fields';

export const RULE_FIELDS = [
	'date',
	'time',
	'offset',
	'repeat',
	'every',
	'days',
	'end',
	'until',
	'except',
	'grace'
] as const;

/** A rule as it is written. An empty field is not given. */
export type RuleFields = Record<(typeof RULE_FIELDS)[number], string>;

export interface Venue {
	zone: string;
	latitude?: number;
	longitude?: number;
}

export interface Rule {
	first: Day;
	last: Day;
	/** Milliseconds since midnight on the wall clock, or a sun event. */
	time: number | read.SunEvent;
	/** Minutes. */
	offset: number;
	repeat: read.Repeat;
	every: number;
	/** The weekdays on which it fires, in order; 0 is Monday. Empty when none are named. */
	days: readonly number[];
	/** Milliseconds since midnight. */
	end?: number;
	except: ReadonlySet<Day>;
	/** The schedule's closed days, with their notes. */
	closed?: ReadonlyMap<Day, string>;
	/** Single firings that are left out. */
	skip?: ReadonlySet<number>;
	/** Minutes. */
	grace: number;
}

/** Where a repeating rule with no date counts from: a Monday, and the first of a month and year. */
export const DEFAULT_FIRST_DAY = dayOf({ year: 2001, month: 1, day: 1 });
const DEFAULT_GRACE = 5;
const MINUTES_A_DAY = 1440;

export function countsElapsedTime(repeat: string): boolean {
	return repeat === 'minutes' || repeat === 'hourly';
}

export function takesWeekdays(repeat: string): boolean {
	return countsElapsedTime(repeat) || repeat === 'daily' || repeat === 'weekly';
}

/** Gives a rule only when there is no problem. */
export function parseRule(fields: RuleFields, place: Venue): { rule?: Rule; problems: string[] } {
	const problems: string[] = [];
	function field<T>(name: keyof RuleFields, fallback: T, parse: (text: string) => T): T {
		const text = fields[name].trim();
		try {
			return text === '' ? fallback : parse(text);
		} catch (error) {
			problems.push(problemFrom(error).message);
			return fallback;
		}
	}

	const rule: Rule = {
		first: field('date', DEFAULT_FIRST_DAY, (text) => read.readDate(text, 'date')),
		time: field('time', 0, read.readTime),
		offset: field('offset', 0, (text) =>
			read.readNumber(text, 'offset', -7 * MINUTES_A_DAY, 7 * MINUTES_A_DAY)
		),
		repeat: field('repeat', 'none', read.readRepeat),
		every: field('every', 1, read.readEvery),
		days: field('days', [], (text) =>
			[...new Set(read.splitList(text).map(read.readWeekday))].sort()
		),
		end: field('end', undefined, read.readEnd),
		last: field('until', LAST_DAY, (text) => read.readDate(text, 'until date')),
		except: new Set(
			field('except', [], (text) =>
				read.splitList(text).map((date) => read.readDate(date, 'except date'))
			)
		),
		grace: field('grace', DEFAULT_GRACE, (text) =>
			read.readNumber(text, 'grace', 0, 366 * MINUTES_A_DAY)
		)
	};
	if (problems.length === 0) problems.push(...contradictions(rule, fields, place));
	return problems.length > 0 ? { problems } : { rule, problems };
}

function* contradictions(rule: Rule, fields: RuleFields, place: Venue): Generator<string> {
	const located = place.latitude !== undefined && place.longitude !== undefined;
	if (typeof rule.time === 'string' && !located) {
		yield `The time ${quote(fields.time)} needs the venue's latitude and longitude.`;
	}
	if (rule.repeat === 'none' && fields.date.trim() === '') {
		yield `The time ${quote(fields.time || '00:00')} has no date. Give it a date, or a repeat such as daily.`;
	}
	if (rule.last < rule.first) {
		yield `The until date ${quote(fields.until)} is before the first date, so it would never fire.`;
	}
	if (rule.end !== undefined && !countsElapsedTime(rule.repeat)) {
		yield `The end ${quote(fields.end)} needs a repeat of minutes or hourly.`;
	}
	if (rule.days.length > 0 && !takesWeekdays(rule.repeat)) {
		yield `The days ${quote(fields.days)} need a repeat of weekly, daily, hourly or minutes.`;
	}
}
