import type { CompiledEntry, CompiledSchedule } from './compile';
import { DAY } from './days';
import { firings, nextFiring } from './firings';
import { createEntry, type Entry, type Period } from './model';
import { edges } from './periods';
import type { Venue, Rule } from './rule';

/** How many days are sorted at a time, so that a range of any length takes little memory. */
const BATCH = 8 * DAY;
/** A state may never change, so with no end to the range, periods are followed only this far. */
const LONGEST_SEARCH = 800 * DAY;

export interface Firing {
	instant: number;
	/** For a period's start or stop, a stand-in with its id, its note and that sequence. */
	entry: Entry;
	period?: Period;
	/** For a period, whether this is its start. */
	inside?: boolean;
}

/** A time that an entry names, and whether it will fire then. */
export interface Slot extends Firing {
	plan: 'due' | 'skipped' | 'closed';
}

/**
 * Every firing from `from` up to but not including `to`, in order. At one instant, periods stop, then
 * periods start, and then entries fire in the order of the file.
 */
export function agenda(schedule: CompiledSchedule, from: number, to: number): Generator<Firing> {
	return merge(schedule, ({ rule }) => rule, from, to);
}

/** The agenda together with the entries that skips and closed days took out of it. */
export function* slots(schedule: CompiledSchedule, from: number, to: number): Generator<Slot> {
	const rules = new Map(schedule.entries.map(({ entry, rule }) => [entry, rule]));
	const closes = schedule.days.closures.length > 0;
	for (const firing of merge(schedule, ({ written }) => written, from, to)) {
		const { instant } = firing;
		const rule = rules.get(firing.entry);
		if (rule?.skip?.has(instant)) yield { ...firing, plan: 'skipped' };
		else if (rule && closes && firings(rule, schedule.place, instant, instant + 1).next().done)
			yield { ...firing, plan: 'closed' };
		else yield { ...firing, plan: 'due' };
	}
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

function periodFirings({ states }: CompiledSchedule, from: number, to: number): Firing[] {
	return states
		.flatMap((state) => edges(state, from, to))
		.sort((a, b) => Number(a.inside) - Number(b.inside))
		.map(({ instant, inside, period }) => {
			const { id, note, start, stop } = period;
			const entry = createEntry({ id, note, sequence: inside ? start : stop });
			return { instant, entry, period, inside };
		});
}

function* merge(
	schedule: CompiledSchedule,
	ruleOf: (entry: CompiledEntry) => Rule | undefined,
	from: number,
	to: number
): Generator<Firing> {
	const cursors = schedule.entries.flatMap((compiled) => {
		const rule = ruleOf(compiled);
		if (!rule || compiled.entry.disabled) return [];
		const rest = firings(rule, schedule.place, from, to);
		return [{ entry: compiled.entry, rest, next: advance(rest) }];
	});
	const periodsEnd =
		schedule.states.length === 0 ? from : to < Infinity ? to : from + LONGEST_SEARCH;
	// The first batch is short, for a caller that wants only what comes next.
	for (let start = from, length = DAY; ; start += length, length = BATCH) {
		if (start >= periodsEnd) start = cursors.reduce((at, { next }) => Math.min(at, next), to);
		if (start >= to) return;
		const limit = Math.min(to, start + length);
		const batch = start < periodsEnd ? periodFirings(schedule, start, limit) : [];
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
