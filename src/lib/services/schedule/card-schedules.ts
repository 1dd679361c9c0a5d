import { pathsOfKind } from '$lib/card/card';
import type { CalendarEntry } from '$lib/engine/calendar';
import type { Core } from '$lib/runtime/core';
import { compileSchedule, type CompiledSchedule } from '$lib/schedule/compile';
import { parseSchedule } from '$lib/schedule/file';
import { createSchedule } from '$lib/schedule/model';
import { InputError, quote } from '$lib/text/problem';
import { parsedOnce } from '../parsed-once';
import type { ScheduleFile } from './api';

export interface CardSchedule extends ScheduleFile {
	compiled: CompiledSchedule;
	/** False if it cannot be read at all, or its zone or place is wrong. */
	usable: boolean;
}

const parse = parsedOnce((bytes) => {
	// The page shows and mends what is wrong with an item, so only the rest is the file's fault.
	const { schedule: read, problems } = parseSchedule(bytes);
	const schedule = read ?? createSchedule();
	const compiled = compileSchedule(schedule);
	const [unread] = problems;
	const fault = unread ? `Line ${unread.line ?? 1}: ${unread.message}` : '';
	return { schedule, compiled, fault, usable: read !== undefined && compiled.placed };
});

function shelved(core: Core, path: string): CardSchedule | undefined {
	const bytes = core.card.read(path);
	return bytes && { path, revision: core.card.revision(path), ...parse(bytes) };
}

export function schedulesOn(core: Core): CardSchedule[] {
	return pathsOfKind(core.card.files, 'schedule').flatMap((path) => shelved(core, path) ?? []);
}

/** Finds only schedules, since a scheduler may touch no other file. */
export function findSchedule(core: Core, path: string): CardSchedule {
	const found = schedulesOn(core).find((file) => file.path === path);
	if (found) return found;
	throw new InputError(
		`There is no schedule ${quote(path)}. Someone may have renamed or deleted it.`
	);
}

export function activeSchedule(core: Core): CardSchedule | undefined {
	return shelved(core, core.card.manifest.schedule);
}

export function calendarEntries(schedule: CompiledSchedule | undefined): CalendarEntry[] {
	if (!schedule) return [];
	return schedule.entries.flatMap(({ entry: { id, sequence, disabled }, rule }) =>
		rule && !disabled ? [{ id, sequence, rule, place: schedule.place }] : []
	);
}
