import { stateKey, type CompiledPeriod, type CompiledSchedule } from './compile';
import type { Day } from './days';
import { datesOf, fallsOn } from './firings';
import { isInside, spanOn, type PeriodRule, type State } from './periods';

export type RunningPeriod = CompiledPeriod & { rule: PeriodRule };

/** The state that staff know as being open: the one that says so, or else the first by the clock. */
export function openingState({ states }: CompiledSchedule): State | undefined {
	const byClock = ({ periods }: State) =>
		periods.some(
			({ rule }) => typeof rule.starts.time === 'number' && typeof rule.end === 'number'
		);
	return states.find(({ start }) => /open/i.test(start)) ?? states.find(byClock);
}

export function isOpen(schedule: CompiledSchedule, instant: number): boolean {
	const state = openingState(schedule);
	return state !== undefined && isInside(state, instant);
}

export function openingPeriods(schedule: CompiledSchedule): RunningPeriod[] {
	const state = openingState(schedule);
	const key = state && stateKey(state);
	return schedule.periods.filter(
		(each): each is RunningPeriod =>
			each.rule !== undefined && !each.period.disabled && stateKey(each.period) === key
	);
}

/** Those of the periods that begin on a date, earliest first. */
export function periodsOn(
	{ place }: CompiledSchedule,
	periods: readonly RunningPeriod[],
	day: Day
): RunningPeriod[] {
	const start = ({ rule }: RunningPeriod) => spanOn(rule, place, day)?.[0];
	return periods
		.filter(({ rule: { starts } }) => day >= starts.first && day <= starts.last)
		.filter(({ rule }) => fallsOn(rule.starts, day))
		.filter(({ rule }) => [...datesOf(rule.starts, place, day, day)].includes(day))
		.filter((period) => start(period) !== undefined)
		.sort((a, b) => (start(a) ?? 0) - (start(b) ?? 0));
}
