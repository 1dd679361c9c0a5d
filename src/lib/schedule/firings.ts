import {
	addMonths,
	dateOf,
	DAY,
	HOUR,
	MINUTE,
	dayOf,
	daysFrom,
	daysInMonth,
	weekStartOf,
	SECOND,
	weekdayOf,
	type Day
} from './days';
import { matches } from './day-choice';
import { countsElapsedTime, type Venue, type Rule } from './rule';
import { sunTimes } from './sun';
import { wallTime } from './wall-time';

const MOST_BARREN_DAYS = 4000;

/** Evenly spaced firings that belong to one date. `last` is included. */
interface Run {
	first: number;
	last: number;
}

/** The first firing at or after `from`, in milliseconds since 1970. */
export function nextFiring(rule: Rule, place: Venue, from: number): number | undefined {
	for (const instant of firings(rule, place, from)) return instant;
	return undefined;
}

/** The last firing from `from` up to but not including `to`. */
export function lastFiring(rule: Rule, place: Venue, from: number, to: number): number | undefined {
	// Looking back a little at first, it never walks through a year of minutes.
	for (let reach = HOUR; ; reach *= 8) {
		let last: number | undefined;
		for (last of firings(rule, place, Math.max(from, to - reach), to));
		if (last !== undefined || to - reach <= from) return last;
	}
}

/** Each firing from `from` up to but not including `to`, in order. */
export function* firings(rule: Rule, place: Venue, from: number, to = Infinity): Generator<number> {
	const step = stepOf(rule);
	// A date's firings stray from it by the offset, a window past midnight or a late sunset.
	const shift = rule.offset * MINUTE;
	const firstDay = wallTime(place.zone).dayAt(from - Math.max(0, shift)) - 2;
	const lastDay = (to - Math.min(0, shift)) / DAY + 2;
	let earliest = from;
	let lastFruitful = Math.max(firstDay, rule.first, rule.gate?.first ?? firstDay);

	for (const day of datesOf(rule, place, firstDay, lastDay)) {
		const run = fallsOn(rule, day) && runOn(rule, place, day);
		if (run) {
			const passed = Math.max(0, Math.ceil((earliest - run.first) / step));
			for (let instant = run.first + passed * step; instant <= run.last; instant += step) {
				if (instant >= to) return;
				lastFruitful = day;
				earliest = instant + 1;
				if (!rule.skip?.has(instant)) yield instant;
			}
		}
		if (to === Infinity && day - lastFruitful > longestSearch(rule)) return;
	}
}

/** In days. Some rules never fire, such as a yearly sunset in the polar day, and the search must end. */
function longestSearch({ repeat, every }: Rule): number {
	const days = {
		none: 0,
		minutes: 0,
		hourly: 1 / 24,
		daily: 1,
		weekly: 7,
		monthly: 31,
		yearly: 366
	};
	return MOST_BARREN_DAYS + 30 * every * days[repeat];
}

/** Whether a date of its repeat is also one of its chosen days, and is not taken from it. */
export function fallsOn(rule: Rule, day: Day): boolean {
	return !rule.except.has(day) && matches(rule, day) && (rule.gate?.allows(day) ?? true);
}

function stepOf({ repeat, every }: Rule): number {
	return every * (repeat === 'minutes' ? MINUTE : HOUR);
}

/** Whether it counts on through the night, and does not begin again each day. */
export function isContinuous(rule: Rule): boolean {
	return countsElapsedTime(rule.repeat) && rule.end === undefined;
}

/** The dates of its repeat, from about `from` to `to`. It jumps there, however far it is. */
export function* datesOf(rule: Rule, place: Venue, from: Day, to: Day): Generator<Day> {
	const last = Math.min(to, rule.last, rule.gate?.last ?? to);
	for (const day of repeatsOf(rule, place, Math.max(from, rule.gate?.first ?? from))) {
		if (day > last) return;
		yield day;
	}
}

function* repeatsOf(rule: Rule, place: Venue, from: Day): Generator<Day> {
	const { first, every, repeat } = rule;
	const periodsBefore = (elapsed: number, period: number) =>
		Math.max(0, Math.floor(elapsed / period)) * period;

	if (repeat === 'none') yield first;
	else if (repeat === 'weekly') {
		const weekdays = rule.days.length > 0 ? rule.days : [weekdayOf(first)];
		const start = weekStartOf(first);
		for (let week = start + periodsBefore(from - start, 7 * every); ; week += 7 * every) {
			yield* weekdays.map((weekday) => week + weekday).filter((day) => day >= first);
		}
	} else if (repeat === 'monthly' || repeat === 'yearly') {
		const period = repeat === 'yearly' ? 12 * every : every;
		const [start, now] = [dateOf(first), dateOf(from)];
		const month = repeat === 'yearly' ? 1 : start.month;
		const elapsed = (now.year - start.year) * 12 + now.month - month;
		for (let months = periodsBefore(elapsed, period); months < 12 * 10_000; months += period) {
			const begins = dayOf({ year: start.year, month: month + months, day: 1 });
			const dates = repeat === 'yearly' ? datesOfYear(rule, begins) : datesOfMonth(rule, begins);
			yield* dates.filter((day) => day >= first);
		}
	} else if (isContinuous(rule)) yield* continuousDates(rule, place, from);
	else {
		const period = repeat === 'daily' ? every : 1;
		for (let day = first + periodsBefore(from - first, period); ; day += period) yield day;
	}
}

/** `nth` takes the place of the first date's day, so every day is tried. */
function datesOfMonth({ first, nth }: Rule, begins: Day): Day[] {
	const length = daysInMonth(dateOf(begins));
	return nth.length > 0
		? daysFrom(begins, length)
		: [begins + Math.min(dateOf(first).day, length) - 1];
}

/** `months` takes the place of the first date's month, and `easter` of its month and day. */
function datesOfYear(rule: Rule, begins: Day): Day[] {
	if (rule.easter.length > 0) return daysFrom(begins, addMonths(begins, 12) - begins);
	const months = rule.months.length > 0 ? rule.months : [dateOf(rule.first).month];
	return months.flatMap((month) => datesOfMonth(rule, addMonths(begins, month - 1)));
}

function* continuousDates(rule: Rule, place: Venue, from: Day): Generator<Day> {
	const clock = wallTime(place.zone);
	for (let day = from; ; day++) {
		const first = firstCountedFrom(rule, place, day);
		if (first === undefined) return;
		yield (day = Math.max(day, clock.dayAt(first)));
	}
}

/** The first instant of a count of elapsed time that is on or after a date. */
function firstCountedFrom(rule: Rule, place: Venue, day: Day): number | undefined {
	const start = startOn(rule, place, rule.first);
	if (start === undefined) return undefined;
	const elapsed = wallTime(place.zone).instantOf(day) - start;
	return start + Math.max(0, Math.ceil(elapsed / stepOf(rule))) * stepOf(rule);
}

function runOn(rule: Rule, place: Venue, day: Day): Run | undefined {
	const continuous = isContinuous(rule);
	const first = continuous ? firstCountedFrom(rule, place, day) : startOn(rule, place, day);
	if (first === undefined) return undefined;
	const clock = wallTime(place.zone);
	if (continuous) return { first, last: clock.instantOf(day + 1) - 1 };
	if (rule.end === undefined) return { first, last: first };
	return { first, last: clock.instantOf(endsNextDay(rule) ? day + 1 : day, rule.end) };
}

/** A window from sunset runs past midnight if it ends before noon, so a late sunset only empties it. */
export function endsNextDay({ time, end }: Pick<Rule, 'time' | 'end'>): boolean {
	if (end === undefined || time === 'sunrise') return false;
	return end < (time === 'sunset' ? 12 * HOUR : time);
}

function startOn({ time, offset }: Rule, place: Venue, day: Day): number | undefined {
	return momentOn(day, time, offset, place);
}

/** Nothing on a day that has no such sun event. `offset` is in minutes. */
export function momentOn(
	day: Day,
	time: Rule['time'],
	offset: number,
	place: Venue
): number | undefined {
	const instant =
		typeof time === 'number'
			? wallTime(place.zone).instantOf(day, time)
			: sunTimes(dateOf(day), place)[time];
	return instant === undefined ? undefined : instant + Math.round(offset * 60) * SECOND;
}
