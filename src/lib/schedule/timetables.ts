import { InputError } from '$lib/text/problem';
import type { CompiledSchedule } from './compile';
import { isSame } from './edits';
import {
	createPeriod,
	isPeriod,
	type Days,
	type Entry,
	type Period,
	type Programme
} from './model';
import type { Schedule, Timetable } from './model';
import { openingPeriods } from './opening-hours';

// Changes to a schedule as a value. New items have no id until `withIds`; `editsBetween` then gives the edit.

export function withIds(schedule: Schedule, newId: () => string): Schedule {
	const named = <Item extends { id: string }>(item: Item) =>
		item.id ? item : { ...item, id: newId() };
	const timetable = <Table extends Timetable>(table: Table): Table => ({
		...table,
		periods: table.periods.map(named),
		entries: table.entries.map(named)
	});
	return { ...timetable(schedule), programmes: schedule.programmes.map(named).map(timetable) };
}

/** The same rule as a new item. */
export function copyOf<Item extends Entry | Period>(item: Item, fields: Partial<Item> = {}): Item {
	const anew = { line: undefined, remarks: undefined, calendar: undefined, uid: undefined };
	return { ...item, ...anew, id: '', ...fields };
}

export function withProgramme(
	schedule: Schedule,
	id: string,
	change: (programme: Programme) => Partial<Programme>
): Schedule {
	if (!schedule.programmes.some((programme) => programme.id === id))
		throw new InputError('Someone else has deleted that programme.');
	const programmes = schedule.programmes.map((programme) =>
		programme.id === id ? { ...programme, ...change(programme) } : programme
	);
	return { ...schedule, programmes };
}

/** Puts items in the place of the one with this id, or adds them: in a programme, or else in the schedule. */
export function withItems(
	schedule: Schedule,
	programme: Pick<Programme, 'id'> | undefined,
	id: string | undefined,
	items: readonly (Entry | Period)[]
): Schedule {
	function put<Item extends Entry | Period>(list: Item[], added: Item[]): Item[] {
		if (!list.some((item) => item.id === id)) return [...list, ...added];
		return list.flatMap((item) => (item.id === id ? added : item));
	}
	const change = ({ periods, entries }: Timetable): Timetable => ({
		periods: put(periods, items.filter(isPeriod)),
		entries: put(
			entries,
			items.filter((item): item is Entry => !isPeriod(item))
		)
	});
	return programme
		? withProgramme(schedule, programme.id, change)
		: { ...schedule, ...change(schedule) };
}

/** Replaces, adds or removes one of a programme's `<on>` or, with no programme, a `<closed>`. */
export function withDays(
	schedule: Schedule,
	programme: Pick<Programme, 'id'> | undefined,
	before: Days | undefined,
	after: Days | undefined
): Schedule {
	function put(list: Days[]): Days[] {
		const added = after ? [after] : [];
		if (!before) return [...list, ...added];
		const present =
			list.find((days) => days === before) ?? list.find((days) => isSame(days, before));
		if (!present) throw new InputError('Someone else has just changed those days. Look again.');
		return list.flatMap((days) => (days === present ? added : days));
	}
	return programme
		? withProgramme(schedule, programme.id, ({ on }) => ({ on: put(on) }))
		: { ...schedule, closed: put(schedule.closed) };
}

/**
 * A timetable for a new programme. A programme replaces all that is not marked `always`, so what
 * lies outside staff's care, such as path lights, is copied too.
 */
export function ordinaryTimetable(
	compiled: CompiledSchedule,
	hours: Partial<Period> | undefined,
	withShows: boolean
): Timetable {
	const opening = new Set(openingPeriods(compiled).map(({ period }) => period));
	const copied = (item: Entry | Period, programme?: Programme) =>
		!programme && !item.always && (withShows || item.whenClosed || isPeriod(item));
	// A show that runs whenever the venue is open must also run if the programme opens it on a Monday.
	const openDays = new Set(
		compiled.periods.flatMap(({ period, programme, rule }) =>
			opening.has(period) && !programme ? (rule?.starts.days ?? []) : []
		)
	);
	const entries = compiled.entries.flatMap(({ entry, programme, rule }) => {
		if (!rule || !copied(entry, programme)) return [];
		const weekly = rule.repeat === 'weekly';
		const follows =
			openDays.size > 0 &&
			rule.nth.length === 0 &&
			(!weekly || rule.every === 1) &&
			[...openDays].every((day) => rule.days.includes(day));
		return copyOf(entry, follows ? { days: '', repeat: weekly ? 'daily' : rule.repeat } : {});
	});
	const periods = compiled.periods.flatMap(({ period, programme, rule }) =>
		rule && copied(period, programme) && !opening.has(period) ? copyOf(period) : []
	);
	return {
		entries,
		periods: hours ? [createPeriod(hours), ...periods] : periods
	};
}
