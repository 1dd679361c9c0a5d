import { nameKey } from '$lib/text/names';
import { formatDay, formatTimeOfDay, parseDay, type Day } from './days';
import { contentOf } from './edits';
import type { Occurrence } from './icalendar-reader';
import * as model from './model';
import { wallTime } from './wall-time';

export interface ImportChoices {
	/** What came from a calendar of this name is replaced. */
	calendar: string;
	/** For events that last whole days: `closed`, a programme's id, or '' to leave them out. */
	wholeDays: string;
	/** What an event with a time starts; '' for nothing. */
	sequence: string;
	/** The state that holds while an event with a time lasts. */
	state?: Pick<model.Period, 'start' | 'stop'>;
}

export interface ImportResult {
	schedule: model.Schedule;
	/** For each occurrence, what the import does with it. */
	fates: ('new' | 'changed' | 'same' | 'ignored')[];
	/** What an earlier import made, and this file no longer has. */
	removed: Made[];
}

type Made = model.Days | model.Entry | model.Period;

/** Lays a calendar's events over what earlier copies of it made. What is over is left alone. */
export function importOccurrences(
	schedule: model.Schedule,
	occurrences: readonly Occurrence[],
	choices: ImportChoices,
	today: Day
): ImportResult {
	const uids = new Set(occurrences.map(({ uid }) => uid));
	const isOld = ({ calendar = '', uid = '', date, until }: Made) =>
		calendar !== '' &&
		(nameKey(calendar) === nameKey(choices.calendar) || uids.has(uid)) &&
		(parseDay(until || date) ?? today) >= today;
	const made = occurrences.map((occurrence) => itemsFor(occurrence, choices, schedule.zone));
	const [removed, kept] = [new Set<Made>(), new Set<Made>()];

	/** An item that is there already keeps its place and its id. */
	function lay<Item extends Made>(list: Item[], wanted: Item[]): Item[] {
		const keyOf = (item: Made) => contentOf({ ...item, id: '', skip: '' });
		const present = new Map(
			list.filter((item) => item.calendar).map((item) => [keyOf(item), item])
		);
		const added = new Map<string, Item>();
		const stays = new Set<Made>();
		for (const item of wanted) {
			const twin = present.get(keyOf(item));
			if (twin) stays.add(twin);
			if (twin) kept.add(item);
			else added.set(keyOf(item), item);
		}
		for (const item of list) if (isOld(item) && !stays.has(item)) removed.add(item);
		return [...list.filter((item) => !removed.has(item)), ...added.values()];
	}
	const days = (target: string) =>
		choices.wholeDays === target ? made.flatMap((each) => each.days ?? []) : [];
	const laid: model.Schedule = {
		...schedule,
		closed: lay(schedule.closed, days('closed')),
		programmes: schedule.programmes.map((each) => ({ ...each, on: lay(each.on, days(each.id)) })),
		entries: lay(
			schedule.entries,
			made.flatMap(({ entry }) => entry ?? [])
		),
		periods: lay(
			schedule.periods,
			made.flatMap(({ periods }) => periods ?? [])
		)
	};

	const replaced = new Set([...removed].map(({ uid }) => uid));
	const fates = made.map((parts) => {
		const items = Object.values(parts).flatMap((item): Made | Made[] => item ?? []);
		if (items.length === 0) return 'ignored';
		if (items.every((item) => kept.has(item))) return 'same';
		return replaced.has(items[0]?.uid) ? 'changed' : 'new';
	});
	const changed = new Set(
		occurrences.flatMap(({ uid }, at) => (fates[at] === 'changed' ? uid : []))
	);
	return {
		schedule: laid,
		fates,
		removed: [...removed].filter(({ uid = '' }) => !changed.has(uid))
	};
}

function itemsFor(
	occurrence: Occurrence,
	{ calendar, wholeDays, sequence, state }: ImportChoices,
	zone: string
): { days?: model.Days; entry?: model.Entry; periods?: model.Period[] } {
	const origin = { calendar: calendar.trim(), uid: occurrence.uid, note: occurrence.title };
	if (occurrence.wholeDay) {
		const { first, last } = occurrence;
		const dates = { date: formatDay(first), until: last > first ? formatDay(last) : '' };
		return wholeDays === '' ? {} : { days: model.createDays({ ...origin, ...dates }) };
	}
	const clock = wallTime(zone);
	const { start, end } = occurrence;
	const [date, time] = [formatDay(clock.dayAt(start)), formatTimeOfDay(clock.timeAt(start))];
	const shared = { ...origin, date, time, always: true, whenClosed: true };
	const periods: model.Period[] = [];
	if (state && end > start) {
		// A period lasts a day at most, so a longer booking is whole days and then the rest, which merge.
		const lastDay = clock.dayAt(end) - (clock.timeAt(end) <= clock.timeAt(start) ? 1 : 0);
		const [first, last] = [clock.dayAt(start), Math.max(lastDay, clock.dayAt(start))];
		const period = (from: Day, to: Day, end: string) => {
			const days = { date: formatDay(from), until: formatDay(to), end };
			return model.createPeriod({ ...shared, ...days, start: state.start, stop: state.stop });
		};
		if (last > first) periods.push(period(first, last - 1, time));
		periods.push(period(last, last, formatTimeOfDay(clock.timeAt(end))));
	}
	const entry = sequence ? model.createEntry({ ...shared, sequence }) : undefined;
	return { entry, periods };
}
