import type { Commented, CommentedFile } from '$lib/text/xml-comments';
import type { ChoiceFields } from './day-choice';
import { RULE_FIELDS, type RuleFields } from './rule';

export const SCHEDULE_FORMAT = 1;

// Fields hold what was written, so that a faulty item can be shown, mended and saved again.

export interface Item extends Commented {
	/** Attributes that could not be read. The item does not run, and saving keeps them. */
	unread?: Record<string, string>;
}

/** Where an item was imported from, so that a newer copy of that calendar replaces it. */
export interface Imported {
	calendar?: string;
	uid?: string;
}

/** What entries and periods share. */
export interface Timed extends RuleFields, Item, Imported {
	/** Stays the same through edits. */
	id: string;
	/** Holds on a programme's days too. */
	always: boolean;
	/** Holds on closed days too, as path lights should. */
	whenClosed: boolean;
	disabled: boolean;
	note: string;
}

export interface Entry extends Timed {
	sequence: string;
	/** Single firings that are left out, as instants in UTC. */
	skip: string;
}

/** A state, such as being open: `start` runs at `time`, and `stop` at `end`. */
export interface Period extends Timed {
	start: string;
	stop: string;
	/** Minutes added to `end`. */
	endOffset: string;
}

/** Chosen days: a programme's `<on>`, or a `<closed>`. */
export interface Days extends ChoiceFields, Item, Imported {
	date: string;
	until: string;
	note: string;
}

export interface Timetable {
	periods: Period[];
	entries: Entry[];
}

/** On its days, it takes the place of the schedule's own timetable. */
export interface Programme extends Timetable, Item {
	id: string;
	name: string;
	on: Days[];
}

export interface Schedule extends Timetable, CommentedFile {
	zone: string;
	latitude: string;
	longitude: string;
	programmes: Programme[];
	closed: Days[];
}

const TIMED: Timed = {
	...(Object.fromEntries(RULE_FIELDS.map((name) => [name, ''])) as RuleFields),
	id: '',
	always: false,
	whenClosed: false,
	disabled: false,
	note: ''
};

export function createEntry(fields: Partial<Entry> = {}): Entry {
	return { ...TIMED, sequence: '', skip: '', ...fields };
}

export function createPeriod(fields: Partial<Period> = {}): Period {
	return { ...TIMED, start: '', stop: '', endOffset: '', ...fields };
}

export function createDays(fields: Partial<Days> = {}): Days {
	return { date: '', until: '', note: '', ...fields };
}

export function createProgramme(fields: Partial<Programme> = {}): Programme {
	return { id: '', name: '', on: [], periods: [], entries: [], ...fields };
}

export function createSchedule(fields: Partial<Schedule> = {}): Schedule {
	const lists = { periods: [], entries: [], programmes: [], closed: [] };
	return { zone: 'UTC', latitude: '', longitude: '', ...lists, ...fields };
}

export function isPeriod(item: Entry | Period): item is Period {
	return 'start' in item;
}

/** The schedule's own periods and entries, and those of its programmes. */
export function timedItems(schedule: Schedule): (Entry | Period)[] {
	return [schedule, ...schedule.programmes].flatMap(({ periods, entries }) => [
		...periods,
		...entries
	]);
}

export function sequencesOf(item: Entry | Period): string[] {
	return isPeriod(item) ? [item.start, item.stop] : [item.sequence];
}
