import { InputError } from '$lib/text/problem';
import type { Firing } from './agenda';
import { changedFrom, type DayInHand } from './day-edits';
import { DAY, formatDay, formatTimeOfDay, HOUR, MINUTE, type Day } from './days';
import { withSkip } from './edits';
import { endsNextDay } from './firings';
import { createEntry, type Entry, type Schedule } from './model';
import { countsElapsedTime, type Rule } from './rule';
import { withItems } from './timetables';
import { wallTime } from './wall-time';

function find({ compiled }: DayInHand, { entry }: Firing) {
	const found = compiled.entries.find((each) => each.entry.id === entry.id);
	if (!found?.rule) throw new InputError('Someone else has just changed that show. Look again.');
	return { ...found, rule: found.rule };
}

/** Whether one of its times can change for good: it repeats, and is the same on the clock each day. */
export function canChangeOnward(rule: Rule): boolean {
	if (rule.repeat === 'none' || rule.first === rule.last) return false;
	if (!countsElapsedTime(rule.repeat)) return true;
	return typeof rule.time === 'number' && rule.end !== undefined && rule.offset === 0;
}

/** Skips one show or, with a `time`, moves it there: that once, or from then on. */
export function changeShow(
	hand: DayInHand,
	firing: Firing,
	time: string | undefined,
	onward: boolean
): Schedule {
	const { entry, rule, programme } = find(hand, firing);
	const put = (items: Entry[]) => withItems(hand.schedule, programme, entry.id, items);
	if (!onward) {
		if (rule.repeat === 'none' && time !== undefined)
			return put([{ ...entry, date: formatDay(hand.day), time, offset: '' }]);
		const skipped = withSkip(entry, firing.instant, true, hand.today * DAY);
		if (time === undefined) return put([skipped]);
		const { sequence, note, grace, always, whenClosed } = entry;
		const once = { date: formatDay(hand.day), time };
		return put([skipped, createEntry({ sequence, note, grace, always, whenClosed, ...once })]);
	}

	const clock = wallTime(hand.compiled.place.zone).timeAt(firing.instant);
	const series = countsElapsedTime(rule.repeat);
	const single = series ? { repeat: 'daily', every: '', end: '' } : {};
	const moved = time === undefined ? [] : [{ ...single, time, offset: '' }];
	const changes = [...(series ? around(rule, clock) : []), ...moved];
	const day = dateOfRun(rule, clock, hand.day);
	return put(changedFrom<Entry>(entry, rule, { day, today: hand.today }, changes));
}

export function bringBack(hand: DayInHand, firing: Firing): Schedule {
	const { entry, programme } = find(hand, firing);
	const after = withSkip(entry, firing.instant, false, hand.today * DAY);
	return withItems(hand.schedule, programme, entry.id, [after]);
}

/** A show after midnight belongs to the evening before. */
function dateOfRun(rule: Rule, clock: number, day: Day): Day {
	return endsNextDay(rule) && clock < Number(rule.time) ? day - 1 : day;
}

/** The two parts of a series that lie before and after one of its times. */
function around(rule: Rule, clock: number): Partial<Entry>[] {
	const first = Number(rule.time);
	const step = rule.every * (rule.repeat === 'minutes' ? MINUTE : HOUR);
	const at = clock < first ? clock + DAY : clock;
	const last = (rule.end ?? first) + (endsNextDay(rule) ? DAY : 0);
	const text = (time: number) => formatTimeOfDay(time % DAY);
	// Past midnight it still begins on its own date, so that its days and closed days hold as before.
	const resumes =
		at + step < DAY ? { time: text(at + step) } : { offset: String((at + step - first) / MINUTE) };
	return [
		...(at > first ? [{ end: text(at - step) }] : []),
		...(at + step <= last ? [resumes] : [])
	];
}
