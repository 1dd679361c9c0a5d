import { quote } from '$lib/text/problem';
import { dateOf, daysInMonth, easterOf, LAST_DAY, weekdayOf, type Day } from './days';
import * as read from './fields';

export const PATTERN_FIELDS = ['days', 'nth', 'months', 'between', 'easter'] as const;
export const CHOICE_FIELDS = ['date', 'until', ...PATTERN_FIELDS, 'except'] as const;

/** Days as they are chosen in a file. A field that is empty or absent is not given. */
export type ChoiceFields = Partial<Record<(typeof CHOICE_FIELDS)[number], string>>;

/** What a day must be. An empty list asks nothing. */
export interface DayPattern {
	/** In order; 0 is Monday. */
	days: readonly number[];
	nth: readonly number[];
	months: readonly number[];
	between?: readonly [read.MonthDay, read.MonthDay];
	/** Days after Easter Sunday. */
	easter: readonly number[];
}

export interface DayChoice extends DayPattern {
	first: Day;
	last: Day;
	except: ReadonlySet<Day>;
}

/** `first` stands for a date that is not given. */
export function readChoice(fields: ChoiceFields, first: Day, problems: string[]): DayChoice {
	const field = read.fieldReader(fields, problems);
	const choice: DayChoice = {
		first: field('date', first, (text) => read.readDate(text, 'date')),
		last: field('until', LAST_DAY, (text) => read.readDate(text, 'until date')),
		days: field('days', [], read.readWeekdays),
		nth: field('nth', [], read.readNth),
		months: field('months', [], read.readMonths),
		between: field('between', undefined, read.readBetween),
		easter: field('easter', [], read.readEaster),
		except: new Set(
			field('except', [], (text) =>
				read.splitList(text).map((date) => read.readDate(date, 'except date'))
			)
		)
	};
	if (choice.last < choice.first) {
		problems.push(`The until date ${quote(fields.until ?? '')} is before the first date.`);
	}
	if (choice.nth.length > 0 && !fields.days?.trim()) {
		problems.push(`The nth ${quote(fields.nth ?? '')} needs days, as in days="fri" nth="1".`);
	}
	return choice;
}

/** For `<on>` and `<closed>`, where a date with no `until` is that one day. */
export function parseDays(fields: ChoiceFields): { choice?: DayChoice; problems: string[] } {
	const problems: string[] = [];
	const choice = readChoice(fields, -Infinity, problems);
	if (fields.date?.trim() && !fields.until?.trim()) choice.last = choice.first;
	if (CHOICE_FIELDS.every((name) => name === 'except' || !fields[name]?.trim())) {
		problems.push('It names no day. Give it a date, or days, months, between or easter.');
	}
	return problems.length > 0 ? { problems } : { choice, problems };
}

export function holds(choice: DayChoice, day: Day): boolean {
	return (
		day >= choice.first && day <= choice.last && !choice.except.has(day) && matches(choice, day)
	);
}

/** Whether it asks for more than weekdays. */
export function isSeasonal({ nth, months, between, easter }: DayPattern): boolean {
	return nth.length + months.length + easter.length > 0 || between !== undefined;
}

export function matches(pattern: DayPattern, day: Day): boolean {
	const { days, nth, months, between, easter } = pattern;
	if (days.length > 0 && !days.includes(weekdayOf(day))) return false;
	if (!isSeasonal(pattern)) return true;
	const date = dateOf(day);
	if (months.length > 0 && !months.includes(date.month)) return false;
	if (between && !isBetween(date.month * 100 + date.day, between)) return false;
	if (easter.length > 0 && !easter.some((after) => isEaster(day - after))) return false;
	return (
		nth.length === 0 ||
		nth.includes(Math.ceil(date.day / 7)) ||
		(nth.includes(read.LAST_NTH) && date.day + 7 > daysInMonth(date))
	);
}

function isBetween(day: read.MonthDay, [from, to]: readonly [number, number]): boolean {
	return from <= to ? day >= from && day <= to : day >= from || day <= to;
}

function isEaster(day: Day): boolean {
	return weekdayOf(day) === 6 && easterOf(dateOf(day).year) === day;
}
