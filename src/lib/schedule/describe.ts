import { isSeasonal, type DayChoice, type DayPattern } from './day-choice';
import { dateOf, DAY, formatTimeOfDay, LAST_DAY, weekdayOf, type Day } from './days';
import { MONTHS, NTH_WORDS, WEEKDAYS, type MonthDay } from './fields';
import { endsNextDay, isContinuous } from './firings';
import { runsPastMidnight, type PeriodRule } from './periods';
import { countsElapsedTime, DEFAULT_FIRST_DAY, type Rule } from './rule';

const MOST_DATES_NAMED = 4;
const FEASTS: Record<number, string | undefined> = {
	[-47]: 'Shrove Tuesday',
	[-2]: 'Good Friday',
	0: 'Easter Sunday',
	1: 'Easter Monday',
	39: 'Ascension Day',
	50: 'Whit Monday'
};

/** How dates and times are spelt within a sentence. A page gives its locale's. */
export interface Wording {
	time(sinceMidnight: number): string;
	/** With the year unless it is that of `today`. */
	day(day: Day, today?: Day): string;
	/** As `day`, with the weekday. */
	date(day: Day, today?: Day): string;
	monthDay(monthDay: MonthDay): string;
}

/** `25 December`, with the year unless it is that of `today`. */
export function describeDay(day: Day, today?: Day): string {
	const date = dateOf(day);
	const text = `${date.day} ${MONTHS[date.month - 1]}`;
	return today !== undefined && dateOf(today).year === date.year ? text : `${text} ${date.year}`;
}

export const PLAIN: Wording = {
	time: formatTimeOfDay,
	day: describeDay,
	date: (day, today) => `${WEEKDAYS[weekdayOf(day)]} ${describeDay(day, today)}`,
	monthDay: (monthDay) => `${monthDay % 100} ${MONTHS[Math.floor(monthDay / 100) - 1]}`
};

/**
 * `Every 20 minutes from 10:00 to 17:00, except 25 December`. Given `today`, it leaves out dates
 * that no longer matter.
 */
export function describeRule(rule: Rule, today?: Day, words = PLAIN): string {
	if (!countsElapsedTime(rule.repeat)) {
		const start = describeMoment(rule.time, rule.offset, words);
		return sentence(rule, rule.offset === 0 ? `at ${start}` : start, today, words);
	}
	const period = every(rule, rule.repeat === 'minutes' ? 'minute' : 'hour');
	const start = describeMoment(rule.time, rule.offset, words);
	const oneDay = rule.first === rule.last;
	const on = oneDay ? ` on ${words.date(rule.first, today)}` : onDays(rule, words);
	const limits = oneDay ? [] : bounds(rule, today, words);
	if (rule.end !== undefined) {
		const end = words.time(rule.end) + (endsNextDay(rule) ? ' the next day' : '');
		return [`${period} from ${start} to ${end}${on}`, ...limits].join(', ');
	}
	const date = rule.first === DEFAULT_FIRST_DAY ? '' : ` on ${words.day(rule.first, today)}`;
	return [`${period}${on}, day and night, counted from ${start}${date}`, ...limits].join(', ');
}

/** `Every Tuesday to Sunday from 09:30 to 17:15` */
export function describePeriod(rule: PeriodRule, today?: Day, words = PLAIN): string {
	return sentence(rule.starts, `from ${describeHours(rule, words)}`, today, words);
}

/** `09:30 to 17:15` */
export function describeHours(rule: PeriodRule, words = PLAIN): string {
	const { starts, end, endOffset } = rule;
	const next = runsPastMidnight(rule) && end !== 0 ? ' the next day' : '';
	const to = end === 0 || end === DAY ? 'midnight' : describeMoment(end, endOffset, words);
	return `${describeMoment(starts.time, starts.offset, words)} to ${to}${next}`;
}

/** The days of an `<on>` or a `<closed>`: `The first Friday of every month`. */
export function describeDays(choice: DayChoice, today?: Day, words = PLAIN): string {
	const { first, last } = choice;
	if (first === last) return words.date(first, today);
	const chosen = choice.days.length % 7 > 0 || isSeasonal(choice);
	const except = exceptions(choice, today, words);
	if (!chosen && first > -Infinity && last < LAST_DAY)
		return [`${words.date(first, today)} to ${words.date(last, today)}`, ...except].join(', ');
	return [
		everyDay(choice, words),
		...(first > (today ?? -Infinity) ? [`starting ${words.day(first, today)}`] : []),
		...(last < LAST_DAY ? [`until ${words.day(last, today)}`] : []),
		...except
	].join(', ');
}

function sentence(rule: Rule, time: string, today: Day | undefined, words: Wording): string {
	if (rule.repeat === 'none' || rule.first === rule.last) {
		const once = `Once, on ${words.date(rule.first, today)} ${time}`;
		return rule.except.has(rule.first) ? `${once}, but that date is left out` : once;
	}
	return [`${repeatedDays(rule, words)} ${time}`, ...bounds(rule, today, words)].join(', ');
}

function bounds(rule: Rule, today: Day | undefined, words: Wording): string[] {
	const clauses: string[] = [];
	const named = rule.first !== DEFAULT_FIRST_DAY && !isContinuous(rule);
	const setsPhase = rule.every > 1 && !countsElapsedTime(rule.repeat);
	if (named && (setsPhase || rule.first > (today ?? -Infinity))) {
		clauses.push(`starting ${words.day(rule.first, today)}`);
	}
	if (rule.last < LAST_DAY) clauses.push(`until ${words.day(rule.last, today)}`);
	return [...clauses, ...exceptions(rule, today, words)];
}

function exceptions({ except }: DayChoice, today: Day | undefined, words: Wording): string[] {
	const days = [...except].filter((day) => day >= (today ?? day)).sort((a, b) => a - b);
	const shown = days.length > MOST_DATES_NAMED ? days.slice(0, MOST_DATES_NAMED - 1) : days;
	const named = shown.map((day) => words.day(day, today));
	if (shown.length < days.length) named.push(`${days.length - shown.length} more dates`);
	return days.length > 0 ? [`except ${joinWithAnd(named)}`] : [];
}

function every({ every }: Rule, unit: string): string {
	return `Every ${every === 1 ? unit : `${every} ${unit}s`}`;
}

function repeatedDays(rule: Rule, words: Wording): string {
	const { day, month } = dateOf(rule.first);
	const { repeat, nth, easter } = rule;
	if (repeat === 'daily' || repeat === 'weekly') {
		const days =
			repeat === 'weekly' && rule.days.length === 0 ? [weekdayOf(rule.first)] : rule.days;
		const pattern = { ...rule, days };
		if (rule.every === 1) return everyDay(pattern, words);
		const on = onDays(pattern, words);
		return repeat === 'daily'
			? every(rule, 'day') + on
			: every(rule, 'week') + (on || ' on every day');
	}
	const unit = every(rule, repeat === 'monthly' ? 'month' : 'year');
	const ownMonth = repeat === 'yearly' && rule.months.length === 0 && easter.length === 0;
	const months = ownMonth ? [month] : rule.months;
	if (nth.length > 0 || (repeat === 'yearly' && easter.length > 0))
		return unit + onDays({ ...rule, months }, words).replace(' of every month', '');
	const rest = onDays({ ...rule, months: repeat === 'yearly' ? [] : months }, words);
	const only = rest && `, but only${rest},`;
	if (repeat === 'monthly') {
		const short = day > 28 ? " (or the month's last day)" : '';
		return `${unit} on the ${day === 31 ? 'last day' : ordinal(day) + short}${only}`;
	}
	const leap = months.includes(2) && day === 29 ? ' (the 28th in other years)' : '';
	const dates = joinWithAnd(months.map((each) => words.monthDay(each * 100 + day)));
	return `${unit} on ${dates}${leap}${only}`;
}

/** `Every Friday in June`, `The first Friday of every month`, `Every year on 25 December` */
function everyDay(pattern: DayPattern, words: Wording): string {
	const { days, nth, easter, between } = pattern;
	if (nth.length > 0) return onDays(pattern, words).replace(/^ on the/, 'The');
	const yearly = easter.length > 0 || (between && days.length % 7 === 0);
	if (yearly) return `Every year${onDays(pattern, words)}`;
	const weekdays = days.length % 7 === 0 ? 'day' : describeWeekdays(days, '');
	return `Every ${weekdays}${onDays({ ...pattern, days: [] }, words)}`;
}

/** ` on Fridays in June`; nothing for every day. */
function onDays({ days, nth, months, between, easter }: DayPattern, words: Wording): string {
	const monthNames = describeCycle(
		months.map((month) => month - 1),
		MONTHS
	);
	let text = '';
	if (nth.length > 0) {
		const which = joinWithAnd(nth.map((each) => NTH_WORDS[each - 1] ?? ''));
		text = ` on the ${which} ${describeWeekdays(days, '')} of ${monthNames || 'every month'}`;
	} else {
		if (days.length % 7 > 0) text = ` on ${describeWeekdays(days, 's')}`;
		if (monthNames) text += ` in ${monthNames}`;
	}
	if (easter.length > 0) text += ` on ${joinWithAnd(easter.map(describeEaster))}`;
	if (!between) return text;
	const [from, to] = between.map((monthDay) => words.monthDay(monthDay));
	return text + (from === to ? ` on ${from}` : ` from ${from} to ${to}`);
}

export function describeEaster(after: number): string {
	const count = Math.abs(after);
	const apart = `${count} day${count === 1 ? '' : 's'} ${after < 0 ? 'before' : 'after'}`;
	return FEASTS[after] ?? `the day that is ${apart} Easter Sunday`;
}

function describeMoment(time: Rule['time'], offset: number, words: Wording): string {
	const moment = typeof time === 'number' ? words.time(time) : time;
	if (offset === 0) return moment;
	const size = Math.abs(offset);
	const [count, unit] = size % 60 === 0 ? [size / 60, 'hour'] : [size, 'minute'];
	return `${count} ${unit}${count === 1 ? '' : 's'} ${offset < 0 ? 'before' : 'after'} ${moment}`;
}

function describeWeekdays(days: readonly number[], plural: '' | 's'): string {
	if (days.join('') === '01234') return `weekday${plural}`;
	return describeCycle(
		days,
		WEEKDAYS.map((name) => name + plural)
	);
}

/** Names the chosen ones, as a range if there are several in a row, even across the end. */
function describeCycle(chosen: readonly number[], names: readonly string[]): string {
	const starts = chosen.filter(
		(each) => !chosen.includes((each + names.length - 1) % names.length)
	);
	const [first = 0] = starts;
	if (chosen.length > 3 && starts.length <= 1)
		return `${names[first]} to ${names[(first + chosen.length - 1) % names.length]}`;
	return joinWithAnd(chosen.map((each) => names[each] ?? ''));
}

export function joinWithAnd(words: readonly string[]): string {
	return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} and ${words.at(-1)}`;
}

function ordinal(day: number): string {
	const suffix = day > 10 && day < 14 ? undefined : ['', 'st', 'nd', 'rd'][day % 10];
	return `${day}${suffix || 'th'}`;
}
