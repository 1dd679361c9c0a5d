import {
	addMonths,
	dateOf,
	DAY,
	HOUR,
	MINUTE,
	mondayOf,
	SECOND,
	weekdayOf,
	type Day
} from './days';
import { countsElapsedTime, type Venue, type Rule } from './rule';
import { sunTimes } from './sun';
import { wallTime } from './wall-time';

/** Some rules never fire, such as a yearly sunset in the polar day. The search for one must end. */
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

/** Each firing from `from` up to but not including `to`, in order. */
export function* firings(rule: Rule, place: Venue, from: number, to = Infinity): Generator<number> {
	const clock = wallTime(place.zone);
	const step = stepOf(rule);
	// A date's firings stray from it by the offset, a window past midnight or a late sunset.
	const shift = rule.offset * MINUTE;
	const firstDay = clock.dayAt(from - Math.max(0, shift)) - 2;
	const lastDay = Math.min(rule.last, (to - Math.min(0, shift)) / DAY + 2);
	let earliest = from;
	let barren = 0;

	for (const day of datesOf(rule, place, firstDay)) {
		if (day > lastDay) return;
		if (rule.except.has(day) || rule.closed?.has(day)) continue;
		if (++barren > MOST_BARREN_DAYS) return;
		const run = runOn(rule, place, day);
		if (!run) continue;
		const passed = Math.max(0, Math.ceil((earliest - run.first) / step));
		for (let instant = run.first + passed * step; instant <= run.last; instant += step) {
			if (instant >= to) return;
			barren = 0;
			earliest = instant + 1;
			if (!rule.skip?.has(instant)) yield instant;
		}
	}
}

function stepOf({ repeat, every }: Rule): number {
	return every * (repeat === 'minutes' ? MINUTE : HOUR);
}

/** Whether it counts on through the night, and does not begin again each day. */
export function isContinuous(rule: Rule): boolean {
	return countsElapsedTime(rule.repeat) && rule.end === undefined;
}

/** The dates on which the repeat falls, from about `from` on. It jumps there, however far it is. */
function* datesOf(rule: Rule, place: Venue, from: Day): Generator<Day> {
	const { first, every, repeat } = rule;
	const periodsBefore = (elapsed: number, period: number) =>
		Math.max(0, Math.floor(elapsed / period)) * period;

	if (repeat === 'none') yield first;
	else if (repeat === 'weekly') {
		const weekdays = rule.days.length > 0 ? rule.days : [weekdayOf(first)];
		const start = mondayOf(first);
		for (let week = start + periodsBefore(from - start, 7 * every); ; week += 7 * every) {
			yield* weekdays.map((weekday) => week + weekday).filter((day) => day >= first);
		}
	} else if (repeat === 'monthly' || repeat === 'yearly') {
		const period = repeat === 'yearly' ? 12 * every : every;
		const [start, now] = [dateOf(first), dateOf(from)];
		const elapsed = (now.year - start.year) * 12 + now.month - start.month;
		for (let months = periodsBefore(elapsed, period); months < 12 * 10_000; months += period) {
			yield addMonths(first, months);
		}
	} else if (isContinuous(rule)) yield* continuousDates(rule, place, from);
	else {
		const period = repeat === 'daily' ? every : 1;
		for (let day = first + periodsBefore(from - first, period); ; day += period) yield day;
	}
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
	if (rule.days.length > 0 && !rule.days.includes(weekdayOf(day))) return undefined;
	const continuous = isContinuous(rule);
	const first = continuous ? firstCountedFrom(rule, place, day) : startOn(rule, place, day);
	if (first === undefined) return undefined;
	const clock = wallTime(place.zone);
	if (continuous) return { first, last: clock.instantOf(day + 1) - 1 };
	if (rule.end === undefined) return { first, last: first };
	return { first, last: clock.instantOf(endsNextDay(rule) ? day + 1 : day, rule.end) };
}

/** A window from sunset runs past midnight if it ends before noon, so a late sunset only empties it. */
export function endsNextDay({ time, end }: Rule): boolean {
	if (end === undefined || time === 'sunrise') return false;
	return end < (time === 'sunset' ? 12 * HOUR : time);
}

function startOn({ time, offset }: Rule, place: Venue, day: Day): number | undefined {
	const instant =
		typeof time === 'number'
			? wallTime(place.zone).instantOf(day, time)
			: sunTimes(dateOf(day), place)[time];
	return instant === undefined ? undefined : instant + Math.round(offset * 60) * SECOND;
}
