import { quote } from '$lib/text/problem';
import { matches, PATTERN_FIELDS, readChoice, type DayChoice } from './day-choice';
import { dayOf, formatTimeOfDay, HOUR, type Day } from './days';
import * as read from './fields';

export const RULE_FIELDS = [
	'date',
	'time',
	'offset',
	'repeat',
	'every',
	...PATTERN_FIELDS,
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

/** The dates that a schedule's programmes and closed days leave to a rule. None lies beyond its bounds. */
export interface Gate {
	first?: Day;
	last?: Day;
	allows(day: Day): boolean;
}

export interface Rule extends DayChoice {
	/** Milliseconds since midnight on the wall clock, or a sun event. */
	time: number | read.SunEvent;
	/** Minutes. */
	offset: number;
	repeat: read.Repeat;
	every: number;
	/** Milliseconds since midnight. */
	end?: number;
	gate?: Gate;
	/** Single firings that are left out. */
	skip?: ReadonlySet<number>;
	/** Minutes. */
	grace: number;
}

export interface Parsed<Result> {
	/** Given only when there is no problem. */
	rule?: Result;
	problems: string[];
	/** Likely slips, which change nothing. */
	warnings: string[];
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

export function readOffset(text: string, name = 'offset'): number {
	return read.readMinutes(text, name, -7 * MINUTES_A_DAY, 7 * MINUTES_A_DAY);
}

/** The repeat of a rule that names none. One in a programme takes the programme's days. */
export function impliedRepeat(fields: RuleFields, inProgramme = false): read.Repeat {
	const chosen = fields.nth + fields.months + fields.between + fields.easter;
	return fields.date.trim() === '' && (inProgramme || chosen.trim() !== '') ? 'daily' : 'none';
}

export function parseRule(
	fields: RuleFields,
	place: Venue,
	repeat = impliedRepeat(fields)
): Parsed<Rule> {
	const problems: string[] = [];
	const field = read.fieldReader(fields, problems);
	const rule: Rule = {
		...readChoice(fields, DEFAULT_FIRST_DAY, problems),
		time: field('time', 0, read.readTime),
		offset: field('offset', 0, readOffset),
		repeat: field('repeat', repeat, read.readRepeat),
		every: field('every', 1, read.readEvery),
		end: field('end', undefined, read.readEnd),
		grace: field('grace', DEFAULT_GRACE, (text) =>
			read.readMinutes(text, 'grace', 0, 366 * MINUTES_A_DAY)
		)
	};
	if (problems.length === 0) problems.push(...contradictions(rule, fields, place));
	if (problems.length > 0) return { problems, warnings: [] };
	return { rule, problems, warnings: [...slips(rule, fields), ...endSlip(rule, fields)] };
}

export function* needsPlace(time: Rule['time'], place: Venue, name = 'time'): Generator<string> {
	if (typeof time === 'string' && (place.latitude === undefined || place.longitude === undefined))
		yield `The ${name} ${quote(time)} needs the venue's latitude and longitude.`;
}

function* contradictions(rule: Rule, fields: RuleFields, place: Venue): Generator<string> {
	yield* needsPlace(rule.time, place);
	if (rule.repeat === 'none' && fields.date.trim() === '') {
		yield `The time ${quote(fields.time || '00:00')} has no date. Give it a date, or a repeat such as daily.`;
	}
	if (rule.end !== undefined && !countsElapsedTime(rule.repeat)) {
		yield `The end ${quote(fields.end)} needs a repeat of minutes or hourly.`;
	}
}

function* slips(rule: Rule, fields: RuleFields): Generator<string> {
	const given = PATTERN_FIELDS.filter((name) => fields[name].trim() !== '');
	const chosen = given.map((name) => `${name} ${quote(fields[name])}`).join(' and ');
	if (rule.repeat === 'none' && given.length > 0) {
		const times = matches(rule, rule.first) ? 'fires only once' : 'never fires';
		yield `With a date and no repeat it ${times}, in spite of its ${chosen}. Add repeat="daily".`;
	} else if (!takesWeekdays(rule.repeat) && given.includes('days') && !given.includes('nth')) {
		yield `It fires only when its date falls on the days ${quote(fields.days)}. For the first such day of the month, add nth="1".`;
	}
}

/** `10:00` to `5:00` is nineteen hours. A venue that is open from 10:00 to `02:00` means it. */
export function* endSlip(
	{ time, end }: { time: Rule['time']; end?: Rule['time'] },
	fields: Pick<RuleFields, 'time' | 'end'>
): Generator<string> {
	if (typeof time !== 'number' || typeof end !== 'number' || /m/i.test(fields.end)) return;
	const earliest = fields.end.trim().startsWith('0') ? 4 * HOUR : HOUR;
	if (end < earliest || end >= time || end >= 12 * HOUR || end + 12 * HOUR <= time) return;
	yield (
		`The end ${quote(fields.end)} is before the time ${quote(fields.time)}, so it runs through the ` +
		`night. For the same day, write ${formatTimeOfDay(end + 12 * HOUR)}; for the next morning, add AM.`
	);
}
