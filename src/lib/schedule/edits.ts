import { InputError, quote } from '$lib/text/problem';
import { compileSchedule, formatInstant } from './compile';
import { DAY } from './days';
import { splitList } from './fields';
import { timedItems, type Days, type Entry, type Period } from './model';
import type { Item, Programme, Schedule } from './model';

const MOST_ITEMS = 2000;
const MOST_DAYS = 10_000;

export type Venue = Pick<Schedule, 'zone' | 'latitude' | 'longitude'>;

interface Change<Kind, Thing> {
	kind: Kind;
	before: Thing | null;
	after: Thing | null;
	/** Where a new item goes; at the end if absent. */
	index?: number;
}

/**
 * One change, with what its author saw. It applies only if that is still there, so two people may
 * edit different items at once, and never overwrite each other. `null` is nothing. A programme
 * changes as a whole.
 */
export type SingleEdit =
	| Change<'entry', Entry>
	| Change<'period', Period>
	| Change<'programme', Programme>
	| Change<'closure', Days>
	| { kind: 'venue'; before: Venue; after: Venue };

/** A batch applies whole or not at all. One that `restores` may bring back what was faulty. */
export type ScheduleEdit = SingleEdit | { kind: 'batch'; edits: SingleEdit[]; restores?: boolean };

export function stepsOf(edit: ScheduleEdit): SingleEdit[] {
	return edit.kind === 'batch' ? edit.edits : [edit];
}

/** The edit that undoes this one. */
export function reverse(edit: ScheduleEdit): ScheduleEdit {
	const turn = <Edit extends SingleEdit>(step: Edit): Edit => ({
		...step,
		before: step.after,
		after: step.before
	});
	return { kind: 'batch', edits: stepsOf(edit).map(turn).reverse(), restores: true };
}

/** What was written, wherever it stood in the file, and whatever comments were beside it. */
export function contentOf(item: object): string {
	const written = Object.entries(item).flatMap(([name, value]: [string, unknown]) => {
		if (!value || name === 'line' || name === 'remarks') return [];
		if (Array.isArray(value)) return `${name}[${value.map(contentOf).join()}]`;
		return `${name}=${JSON.stringify(value)}`;
	});
	return `{${written.sort().join()}}`;
}

export function isSame(a: object, b: object): boolean {
	return a === b || contentOf(a) === contentOf(b);
}

export function venueOf({ zone, latitude, longitude }: Schedule): Venue {
	return { zone, latitude, longitude };
}

/** Throws an `InputError` if the edit is faulty, or if someone else got there first. */
export function applyEdit(schedule: Schedule, edit: ScheduleEdit): Schedule {
	const edited = stepsOf(edit).reduce(applyStep, schedule);
	checkSizes(schedule, edited);
	if (edit.kind === 'batch' && edit.restores) return edited;
	const known = errorsOf(schedule);
	for (const message of errorsOf(edited)) {
		const index = known.indexOf(message);
		if (index < 0) throw new InputError(message);
		known.splice(index, 1);
	}
	return edited;
}

function errorsOf(schedule: Schedule): string[] {
	const { problems } = compileSchedule(schedule);
	return problems.flatMap(({ severity, message }) => (severity === 'error' ? message : []));
}

/** A larger file that was written by hand may still be changed, but not grown. */
function checkSizes(before: Schedule, after: Schedule): void {
	const items = (schedule: Schedule) => timedItems(schedule).length + schedule.programmes.length;
	const days = ({ closed, programmes }: Schedule) =>
		programmes.reduce((sum, { on }) => sum + on.length, closed.length);
	if (items(after) > Math.max(MOST_ITEMS, items(before)))
		throw new InputError(`A schedule holds at most ${MOST_ITEMS} entries, periods and programmes.`);
	if (days(after) > Math.max(MOST_DAYS, days(before)))
		throw new InputError(`A schedule holds at most ${MOST_DAYS} rules for special days.`);
}

function conflict(what: string): InputError {
	return new InputError(`Someone else has ${what}. Look at it again before you change it.`);
}

function applyStep(schedule: Schedule, edit: SingleEdit): Schedule {
	switch (edit.kind) {
		case 'entry': {
			const what = ({ sequence }: Entry) => `the entry for ${quote(sequence)}`;
			return { ...schedule, entries: editList(schedule.entries, edit, what) };
		}
		case 'period': {
			const what = ({ start }: Period) => `the hours for ${quote(start)}`;
			return { ...schedule, periods: editList(schedule.periods, edit, what) };
		}
		case 'programme': {
			const what = ({ name }: Programme) => `the programme ${quote(name)}`;
			return { ...schedule, programmes: editList(schedule.programmes, edit, what) };
		}
		case 'closure':
			return { ...schedule, closed: editClosures(schedule.closed, edit) };
		case 'venue':
			if (!isSame(edit.before, venueOf(schedule)))
				throw conflict("changed the venue's zone or place");
			return { ...schedule, ...edit.after };
	}
}

function editList<Thing extends Item & { id: string }>(
	list: readonly Thing[],
	{ before, after, index = list.length }: Change<string, Thing>,
	what: (thing: Thing) => string
): Thing[] {
	const things = [...list];
	const holder = (id?: string) => things.find((thing) => thing.id === id);
	const present = holder(before?.id);
	if (before) {
		if (!present) throw conflict(`deleted ${what(before)}`);
		if (!isSame(before, present)) throw conflict(`changed ${what(before)}`);
		index = things.indexOf(present);
		things.splice(index, 1);
	}
	if (after) {
		if (holder(after.id)) throw conflict(`added ${what(after)}`);
		things.splice(index, 0, withRemarksOf(present, after));
	}
	return things;
}

function withRemarksOf<Thing extends Item>(present: Item | undefined, after: Thing): Thing {
	return present?.remarks ? { ...after, remarks: present.remarks } : after;
}

function editClosures(closed: readonly Days[], { before, after }: Change<string, Days>): Days[] {
	const present = before
		? closed.find((closure) => closure.date === before.date && isSame(before, closure))
		: undefined;
	if (before && !present) throw conflict('changed those closed days');
	const kept = closed.filter((closure) => closure !== present);
	if (!after) return kept;
	const later = kept.findIndex(({ date }) => date > after.date);
	kept.splice(later < 0 ? kept.length : later, 0, withRemarksOf(present, after));
	return kept;
}

/** Skips one firing or brings it back, and forgets skips that are more than a month old. */
export function withSkip(entry: Entry, instant: number, skipped: boolean, now: number): Entry {
	const text = formatInstant(instant);
	const kept = splitList(entry.skip).filter(
		(each) => each !== text && Date.parse(each) > now - 31 * DAY
	);
	return { ...entry, skip: (skipped ? [...kept, text] : kept).sort().join(' ') };
}
