import type { Role } from '$lib/runtime/controller';
import type { Core } from '$lib/runtime/core';
import { stepsOf, type ScheduleEdit } from '$lib/schedule/edits';
import { sequencesOf, timedItems, type Schedule } from '$lib/schedule/model';
import { nameKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import type { Schedules } from './api';

/** Once any sequence has a staff name, a scheduler is offered only those that have one. */
export function sequencesFor(core: Core, role: Role): { offered: string[]; reserved: string[] } {
	const enabled = core.engine.program.sequences.flatMap(({ source }) =>
		source.disabled ? [] : source
	);
	const limited = role !== 'administrator' && enabled.some(({ staffName }) => staffName);
	const names = (offered: boolean) =>
		enabled.flatMap(({ name, staffName }) => ((!limited || !!staffName) === offered ? name : []));
	return { offered: names(true), reserved: names(false) };
}

export function staffNames(core: Core): Schedules['staffNames'] {
	return core.engine.program.sequences.flatMap(({ source: { name, staffName } }) =>
		staffName ? { name, staffName } : []
	);
}

export function sequencesIn(schedule: Schedule): Set<string> {
	return new Set(timedItems(schedule).flatMap(sequencesOf).map(nameKey));
}

/** Not those within a programme, which begins as a copy of whatever the schedule holds. */
export function sequencesEdited(edit: ScheduleEdit): Set<string> {
	const entries = stepsOf(edit).flatMap((step) =>
		step.kind === 'entry' ? [step.before, step.after] : []
	);
	return new Set(entries.flatMap((entry) => (entry ? nameKey(entry.sequence) : [])));
}

export function refuseReserved(core: Core, role: Role, wanted: (key: string) => boolean): void {
	const name = sequencesFor(core, role).reserved.find((each) => wanted(nameKey(each)));
	if (name) throw new InputError(`${quote(name)} is not offered to staff. Ask an administrator.`);
}
