import type { Core } from '$lib/runtime/core';
import { agenda } from '$lib/schedule/agenda';
import type { CompiledSchedule } from '$lib/schedule/compile';
import { formatTimeOfDay, weekdayOf } from '$lib/schedule/days';
import { describeDay } from '$lib/schedule/describe';
import { WEEKDAYS } from '$lib/schedule/fields';
import { nextFiring } from '$lib/schedule/firings';
import { wallTime } from '$lib/schedule/wall-time';
import { nameKey } from '$lib/text/names';
import { activeSchedule, calendarEntries } from '../schedule/card-schedules';
import type { Reading } from './api';

/** The next start by the schedule or by a date and time trigger, of one sequence or of any. */
export function nextShow(core: Core, target: string): (Reading & { kind: 'next' }) | null {
	const { program, sequences } = core.engine;
	const triggers = program.sequences.flatMap(({ source, triggers }) =>
		triggers.flatMap(({ cause, action }) =>
			cause.kind === 'calendar' && action === 'start'
				? [{ sequence: source.name, rule: cause.rule, place: program.place }]
				: []
		)
	);
	const now = core.now();
	const schedule = activeSchedule(core)?.compiled;
	const [first] = [...calendarEntries(schedule), ...triggers]
		.filter(({ sequence }) => target === '' || nameKey(sequence) === nameKey(target))
		.filter(({ sequence }) => sequences.find(sequence)?.sequence.source.disabled === false)
		.flatMap(({ sequence, rule, place }) => {
			const at = nextFiring(rule, place, Math.floor(now) + 1);
			return at === undefined ? [] : [{ sequence, at, zone: place.zone }];
		})
		.concat(schedule ? nextOfPeriods(schedule, target, now) : [])
		.sort((a, b) => a.at - b.at);
	if (!first) return null;

	const clock = wallTime(first.zone);
	const [day, today] = [clock.dayAt(first.at), clock.dayAt(now)];
	const date = day - today < 7 ? WEEKDAYS[weekdayOf(day)] : describeDay(day, today);
	const time = formatTimeOfDay(clock.timeAt(first.at)).slice(0, 5);
	return {
		kind: 'next',
		sequence: sequences.find(first.sequence)?.sequence.source.staffName || first.sequence,
		at: first.at,
		when: day === today ? `at ${time}` : `${date} at ${time}`
	};
}

/** Opening and closing are not shows, so they count only when asked for by name. */
function nextOfPeriods(schedule: CompiledSchedule, target: string, now: number) {
	const isTarget = (name: string) => nameKey(name) === nameKey(target);
	const states = schedule.states.filter(({ start, stop }) => isTarget(start) || isTarget(stop));
	for (const { instant, entry } of agenda(
		{ ...schedule, states, entries: [] },
		now + 1,
		Infinity
	)) {
		if (isTarget(entry.sequence))
			return [{ sequence: entry.sequence, at: instant, zone: schedule.place.zone }];
	}
	return [];
}
