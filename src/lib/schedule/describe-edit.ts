import { compileDays, compileEntry, compilePeriod, type Surroundings } from './compile';
import { formatDay, formatTimeOfDay } from './days';
import { describeDays, describePeriod, describeRule } from './describe';
import { isSame, stepsOf, type ScheduleEdit, type SingleEdit } from './edits';
import { splitList } from './fields';
import { editsBetween } from './difference';
import { createSchedule, isPeriod, type Days, type Entry, type Period } from './model';
import type { Programme } from './model';
import { wallTime } from './wall-time';

const MOST_LINES = 12;

/** What an edit changed, a sentence for each thing. */
export function describeEdit(edit: ScheduleEdit, around: Surroundings): string[] {
	const lines = stepsOf(edit).flatMap((step) => describeStep(step, around));
	if (lines.length <= MOST_LINES) return lines;
	return [...lines.slice(0, MOST_LINES - 1), `Made ${lines.length - MOST_LINES + 1} more changes.`];
}

function describeStep(edit: SingleEdit, around: Surroundings, within?: Programme): string[] {
	const where = within ? ` in the programme "${within.name}"` : '';
	if (edit.kind === 'venue') return [`Changed the place, in the time zone ${edit.after.zone}.`];
	if (edit.kind === 'programme') return describeProgramme(edit.before, edit.after, around);
	if (edit.kind === 'closure') {
		const [close, open] = within ? ['Added a day', 'Removed a day'] : ['Closed', 'Reopened'];
		return [
			...(edit.before ? [`${open}${where}: ${daysOf(edit.before)}.`] : []),
			...(edit.after ? [`${close}${where}: ${daysOf(edit.after)}.`] : [])
		];
	}
	const { before, after } = edit;
	const item = after ?? before;
	if (!item) return [];
	const name = isPeriod(item) ? `the hours for "${item.start}"` : `"${item.sequence}"`;
	const rule = (of: Entry | Period) => ruleOf(of, around, within);
	if (!before || !after) return [`${after ? 'Added' : 'Deleted'} ${name}${where}: ${rule(item)}.`];
	if (!isPeriod(before) && !isPeriod(after) && isSame({ ...before, skip: after.skip }, after))
		return describeSkips(before, after, around);
	return [`Changed ${name}${where}: ${rule(after)}. It was: ${rule(before)}.`];
}

function describeProgramme(
	before: Programme | null,
	after: Programme | null,
	around: Surroundings
) {
	const programme = after ?? before;
	if (!programme) return [];
	if (!after) return [`Deleted the programme "${programme.name}".`];
	const parts = (of: Programme | null) =>
		createSchedule(of ? { periods: of.periods, entries: of.entries, closed: of.on } : {});
	const inner = editsBetween(parts(before), parts(after));
	return [
		...(before ? [] : [`Added the programme "${after.name}".`]),
		...(before && before.name !== after.name
			? [`Renamed "${before.name}" as "${after.name}".`]
			: []),
		...inner.flatMap((step) => describeStep(step, around, after))
	];
}

function describeSkips(before: Entry, after: Entry, { place }: Surroundings): string[] {
	const clock = wallTime(place.zone);
	const only = (one: Entry, other: Entry) =>
		splitList(one.skip)
			.filter((text) => !other.skip.includes(text))
			.map(Date.parse)
			.filter(Number.isFinite)
			.map(
				(at) =>
					`"${one.sequence}" on ${formatDay(clock.dayAt(at))} at ${formatTimeOfDay(clock.timeAt(at))}.`
			);
	const skipped = only(after, before).map((text) => `Skipped ${text}`);
	// Old skips are forgotten along the way, and the latest is the one that was chosen.
	return skipped.length > 0
		? skipped
		: only(before, after)
				.slice(-1)
				.map((text) => `Brought back ${text}`);
}

function daysOf(days: Days): string {
	const { choice } = compileDays('closed', days);
	return (choice ? describeDays(choice) : 'a faulty rule') + (days.note && ` (${days.note})`);
}

function ruleOf(item: Entry | Period, around: Surroundings, within?: Programme): string {
	const off = item.disabled ? ', switched off' : '';
	if (isPeriod(item)) {
		const { rule } = compilePeriod(item, around, within);
		return (rule ? describePeriod(rule) : 'a faulty rule') + off;
	}
	const { rule } = compileEntry(item, around, within);
	return (rule ? describeRule(rule) : 'a faulty rule') + off;
}
