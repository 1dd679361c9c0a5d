import { slots, type Slot } from '$lib/schedule/agenda';
import type { Hours } from '$lib/schedule/day-edits';
import { dateOf, weekStartOf, daysFrom, addMonths, type Day } from '$lib/schedule/days';
import { describeHours } from '$lib/schedule/describe';
import type { Entry } from '$lib/schedule/model';
import { periodsOn } from '$lib/schedule/opening-hours';
import { wallTime } from '$lib/schedule/wall-time';
import type { ScheduleEditor } from './editor.svelte';
import { timeValue } from './field-values';
import { firstWeekday, LOCAL } from './words';

/** One entry's firings in a day. */
export interface DayGroup {
	entry: Entry;
	first: number;
	last: number;
	count: number;
}

/** A day at a glance. */
export interface DayLook {
	/** `shut` has no opening hours, and `closed` was closed by a rule. */
	kind: 'ordinary' | 'programme' | 'shut' | 'closed';
	/** '' for an ordinary day. */
	name: string;
	/** '' with no opening hours. */
	hours: string;
	/** The programme's place among the others, from 1. */
	number: number;
}

const MOST_SLOTS = 5000;

export function slotsOn({ shown }: ScheduleEditor, day: Day): Slot[] {
	const clock = wallTime(shown.place.zone);
	const found: Slot[] = [];
	for (const slot of slots(shown, clock.instantOf(day), clock.instantOf(day + 1))) {
		if (found.push(slot) === MOST_SLOTS) break;
	}
	return found;
}

export function groupsOn(editor: ScheduleEditor, day: Day): DayGroup[] {
	const groups = new Map<Entry, DayGroup>();
	for (const { entry, instant, plan, period } of slotsOn(editor, day)) {
		if (plan !== 'due' || period) continue;
		const { first = instant, count = 0 } = groups.get(entry) ?? {};
		groups.set(entry, { entry, first, last: instant, count: count + 1 });
	}
	return [...groups.values()];
}

export function lookOf({ compiled, opening, schedule }: ScheduleEditor, day: Day): DayLook {
	const { closure, on } = compiled.days.of(day);
	const spoken = periodsOn(compiled, opening, day).map(({ rule }) => describeHours(rule, LOCAL));
	const hours = [...new Set(spoken)].join(', and ');
	if (closure) {
		const { note } = closure.days;
		return { kind: 'closed', name: note ? `Closed: ${note}` : 'Closed', hours, number: 0 };
	}
	if (on) {
		const number = schedule.programmes.indexOf(on.programme) + 1;
		return { kind: 'programme', name: on.programme.name || 'Programme', hours, number };
	}
	const shut =
		hours === '' && opening.some(({ programme, period }) => !programme && !period.always);
	return { kind: shut ? 'shut' : 'ordinary', name: shut ? 'Not open' : '', hours, number: 0 };
}

export function weekOf(day: Day): Day[] {
	return daysFrom(weekStartOf(day, firstWeekday()), 7);
}

/** The whole weeks that cover a day's month. */
export function weeksOfMonth(day: Day): Day[] {
	const first = day - dateOf(day).day + 1;
	const start = weekStartOf(first, firstWeekday());
	return daysFrom(start, Math.ceil((addMonths(first, 1) - start) / 7) * 7);
}

/** The hours to begin a form with: that day's, or else the ordinary ones. */
export function usualHours(editor: ScheduleEditor, day?: Day): Hours {
	const own = day === undefined ? [] : periodsOn(editor.compiled, editor.opening, day);
	const [first, last] = [own[0] ?? editor.opening[0], own.at(-1) ?? editor.opening[0]];
	return {
		...editor.openAndClose,
		time: timeValue(first?.period.time ?? '') || '10:00',
		end: timeValue(last?.period.end ?? '') || '17:00'
	};
}
