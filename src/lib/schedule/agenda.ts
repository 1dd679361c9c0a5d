import type { CompiledEntry, CompiledSchedule } from './compile';
import { DAY } from './days';
import { firings, nextFiring } from './firings';
import type { Entry } from './model';
import type { Venue, Rule } from './rule';

export interface Firing {
	instant: number;
	entry: Entry;
}

/** A time that an entry names, and whether it will fire then. */
export interface Slot extends Firing {
	plan: 'due' | 'skipped' | 'closed';
}

/** Every firing from `from` up to but not including `to`, in order; ties are in file order. */
export function agenda(schedule: CompiledSchedule, from: number, to: number): Generator<Firing> {
	return merge(schedule, ({ rule }) => rule, from, to);
}

/** The agenda together with what skips and closed days took out of it. */
export function* slots(schedule: CompiledSchedule, from: number, to: number): Generator<Slot> {
	const rules = new Map(schedule.entries.map(({ entry, rule }) => [entry, rule]));
	for (const firing of merge(schedule, ({ written }) => written, from, to)) {
		const rule = rules.get(firing.entry);
		if (rule) yield { ...firing, plan: planFor(rule, schedule.place, firing.instant) };
	}
}

function planFor(rule: Rule, place: Venue, instant: number): Slot['plan'] {
	if (rule.skip?.has(instant)) return 'skipped';
	if (!rule.closed?.size) return 'due';
	return firings(rule, place, instant, instant + 1).next().done ? 'closed' : 'due';
}

/** The first few firings at or after `from`. */
export function upcoming(rule: Rule, place: Venue, from: number, count: number): number[] {
	const found: number[] = [];
	while (found.length < count) {
		const instant = nextFiring(rule, place, (found.at(-1) ?? from - 1) + 1);
		if (instant === undefined) break;
		found.push(instant);
	}
	return found;
}

/** Sorts a day at a time, so that a range of any length takes little memory. */
function* merge(
	{ entries, place }: CompiledSchedule,
	ruleOf: (entry: CompiledEntry) => Rule | undefined,
	from: number,
	to: number
): Generator<Firing> {
	let cursors = entries.flatMap((compiled) => {
		const rule = ruleOf(compiled);
		if (!rule || compiled.entry.disabled) return [];
		const rest = firings(rule, place, from, to);
		return [{ entry: compiled.entry, rest, next: advance(rest) }];
	});
	while ((cursors = cursors.filter(({ next }) => next < Infinity)).length > 0) {
		const limit = cursors.reduce((first, { next }) => Math.min(first, next), Infinity) + DAY;
		const batch: Firing[] = [];
		for (const cursor of cursors) {
			for (; cursor.next < limit; cursor.next = advance(cursor.rest)) {
				batch.push({ instant: cursor.next, entry: cursor.entry });
			}
		}
		yield* batch.sort((a, b) => a.instant - b.instant);
	}
}

function advance(instants: Iterator<number>): number {
	const { done, value } = instants.next();
	return done ? Infinity : value;
}
