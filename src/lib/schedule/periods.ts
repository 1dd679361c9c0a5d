import { DAY, HOUR, MINUTE, type Day } from './days';
import { fieldReader, readPeriodEnd } from './fields';
import { datesOf, fallsOn, momentOn } from './firings';
import type { Period } from './model';
import * as rules from './rule';
import { sunIsUp } from './sun';
import { wallTime } from './wall-time';

/** At the poles, the sun stays up or down for half a year. */
const LONGEST_POLAR_DAYS = 200;
const POLAR_LATITUDE = 65;

export interface PeriodRule {
	/** Its dates, and the time at which it starts on each. */
	starts: rules.Rule;
	end: rules.Rule['time'];
	/** Minutes. */
	endOffset: number;
}

/** All the periods that have the same `start` and `stop`. */
export interface State {
	start: string;
	stop: string;
	/** Empty when every one of them is faulty, so that nobody knows which sequence applies. */
	periods: { period: Period; rule: PeriodRule }[];
	place: rules.Venue;
}

/** A moment at which a state begins or ends. */
export interface Edge {
	instant: number;
	inside: boolean;
	period: Period;
}

export function parsePeriod(period: Period, place: rules.Venue): rules.Parsed<PeriodRule> {
	const parsed = rules.parseRule({ ...period, end: '' }, place, 'daily');
	const { rule: starts, problems, warnings } = parsed;
	const field = fieldReader<'end' | 'endOffset'>(period, problems);
	const end = field('end', 0, readPeriodEnd);
	const endOffset = field('endOffset', 0, (text) => rules.readOffset(text, 'endOffset'));
	if (starts) problems.push(...rules.needsPlace(end, place, 'end'));
	for (const name of ['start', 'stop'] as const) {
		if (period[name].trim() === '') problems.push(`The period has no ${name}. Name a sequence.`);
	}
	if (period.end.trim() === '') problems.push('The period has no end. Give a time, such as 17:00.');
	if (starts && rules.countsElapsedTime(starts.repeat)) {
		problems.push(`A period comes at most once a day, so its repeat cannot be "${starts.repeat}".`);
	}
	if (!starts || problems.length > 0) return { problems, warnings: [] };
	warnings.push(...rules.endSlip({ time: starts.time, end }, period));
	if (period.grace !== '') warnings.push('A period needs no grace: it starts however late it is.');
	return { rule: { starts, end, endOffset }, problems, warnings };
}

/** Judged by what was written, so that a late sunset empties "sunset to 21:00" and never stretches it. */
export function runsPastMidnight({
	starts: { time, offset },
	end,
	endOffset
}: PeriodRule): boolean {
	if (time === end) return endOffset <= offset;
	if (typeof time === 'number') {
		return typeof end === 'number' ? end < time : end === 'sunrise' && time >= 12 * HOUR;
	}
	if (typeof end === 'number') return end < (time === 'sunset' ? 12 : 4) * HOUR;
	return end === 'sunrise';
}

/** From the start that belongs to a date, up to but not including its end. */
export function spanOn(
	rule: PeriodRule,
	place: rules.Venue,
	day: Day
): [number, number] | undefined {
	const { starts, end, endOffset } = rule;
	const from = momentOn(day, starts.time, starts.offset, place);
	if (from === undefined) return undefined;
	const lastDay = runsPastMidnight(rule) ? day + 1 : day;
	let to = momentOn(lastDay, end, endOffset, place);
	// In the polar night, "until sunrise" lasts for weeks; under the midnight sun, it never begins.
	const noon = wallTime(place.zone).instantOf(lastDay, 12 * HOUR);
	if (to === undefined && (end === 'sunset' ? staysUp(noon, place) : !staysUp(noon, place))) {
		for (let later = 1; to === undefined && later <= LONGEST_POLAR_DAYS; later++)
			to = momentOn(lastDay + later, end, endOffset, place);
	}
	return to !== undefined && to > from ? [from, to] : undefined;
}

/** On a day that lacks a sun event, whether that is because the sun is up. */
function staysUp(noon: number, place: rules.Venue): boolean {
	return [-2, -1, 0, 1, 2].some((hours) => sunIsUp(noon + hours * HOUR, place));
}

/** How many days from its date a period may lie. */
function reachOf({ starts, end, endOffset }: PeriodRule, { latitude = 0 }: rules.Venue): number {
	const polar = typeof end === 'string' && Math.abs(latitude) > POLAR_LATITUDE;
	const shift = Math.max(Math.abs(starts.offset), Math.abs(endOffset)) * MINUTE;
	return 3 + Math.ceil(shift / DAY) + (polar ? LONGEST_POLAR_DAYS : 0);
}

export interface Span {
	from: Edge;
	to: Edge;
}

/** The state's times that reach into `from` to `to`, merged. An edge outside those is not to be trusted. */
export function spans({ periods, place }: State, from: number, to: number): Span[] {
	const found: Span[] = [];
	for (const { period, rule } of periods) {
		const reach = reachOf(rule, place);
		const [first, last] = [Math.floor(from / DAY) - reach, to / DAY + Math.min(reach, 10)];
		for (const day of datesOf(rule.starts, place, first, last)) {
			const span = day >= first && fallsOn(rule.starts, day) && spanOn(rule, place, day);
			if (!span || span[1] < from || span[0] > to) continue;
			found.push({
				from: { instant: span[0], inside: true, period },
				to: { instant: span[1], inside: false, period }
			});
		}
	}
	const merged: Span[] = [];
	for (const span of found.sort((a, b) => a.from.instant - b.from.instant)) {
		const last = merged.at(-1);
		if (!last || span.from.instant > last.to.instant) merged.push(span);
		else if (span.to.instant > last.to.instant) last.to = span.to;
	}
	return merged;
}

/** Each edge from `from` up to but not including `to`, in order. */
export function edges(state: State, from: number, to: number): Edge[] {
	return spans(state, from, to)
		.flatMap((span) => [span.from, span.to])
		.filter(({ instant }) => instant >= from && instant < to);
}

export function isInside(state: State, instant: number): boolean {
	return spans(state, instant, instant).some(({ to }) => to.instant > instant);
}
