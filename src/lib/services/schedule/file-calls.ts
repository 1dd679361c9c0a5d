import * as v from 'valibot';
import { checkCardPath, kindOfFile } from '$lib/card/card';
import type { Core } from '$lib/runtime/core';
import { TaskQueue } from '$lib/runtime/task-queue';
import type { Service } from '$lib/runtime/service';
import { NAME } from '$lib/runtime/calls/schemas';
import { describeEdit } from '$lib/schedule/describe-edit';
import { applyEdit, type Venue } from '$lib/schedule/edits';
import { SCHEDULE_FILE, writeSchedule } from '$lib/schedule/file';
import { createSchedule, type Schedule } from '$lib/schedule/model';
import { InputError, quote } from '$lib/text/problem';
import { checkSize } from '$lib/text/xml-reader';
import { findSchedule, schedulesOn, type CardSchedule } from './card-schedules';
import { EDIT } from './edit-input';
import type { History } from './history';
import { refuseReserved, sequencesEdited, sequencesIn } from './offered';

const role = 'scheduler';
const MOST_SCHEDULES = 100;

export function venueOfController(core: Core): Venue {
	const { zone, latitude = '', longitude = '' } = core.engine.program.place;
	return { zone, latitude: String(latitude), longitude: String(longitude) };
}

/** The calls that change schedule files. They run one at a time, so each sees the last one's result. */
export function fileCalls(core: Core, history: History): Service['calls'] {
	const { card } = core;
	const queue = new TaskQueue();

	function freePath(name: string): string {
		const path = `${name.trim()}.xml`;
		checkCardPath(path);
		if (path.includes('/') || kindOfFile(path) !== 'schedule') {
			throw new InputError(`A schedule cannot be named ${quote(name)}. Choose another name.`);
		}
		if (card.read(path)) throw new InputError(`There is a schedule named ${quote(name)} already.`);
		return path;
	}

	function sound(path: string): CardSchedule {
		const file = findSchedule(core, path);
		if (file.fault)
			throw new InputError(`An administrator must mend ${quote(path)} first. ${file.fault}`);
		return file;
	}

	async function save(path: string, schedule: Schedule, revision: string): Promise<void> {
		const bytes = new TextEncoder().encode(writeSchedule(schedule));
		checkSize(bytes.length, SCHEDULE_FILE.limits.bytes);
		// The file may have been saved on disk since it was read for this edit.
		await card.write(path, bytes, revision, revision !== '');
	}

	/** With no note on the card the first file is active, so a new or deleted file could change that. */
	const keepActive = () =>
		card.activate({ schedule: card.read(card.manifest.schedule) ? card.manifest.schedule : '' });

	return {
		'schedule.edit': {
			role,
			input: v.object({ path: NAME, edit: EDIT }),
			run: ({ path, edit }, caller) =>
				queue.run(async () => {
					const { schedule, revision, compiled } = sound(path);
					const edited = applyEdit(schedule, edit);
					const [used, uses] = [sequencesIn(schedule), sequencesIn(edited)];
					const touched = sequencesEdited(edit);
					refuseReserved(
						core,
						caller.role,
						(key) => touched.has(key) || uses.has(key) !== used.has(key)
					);
					await save(path, edited, revision);
					history.noteChange(caller.name, path, describeEdit(edit, compiled));
					core.log.system('info', `The schedule ${quote(path)} was changed.`, caller.name);
				})
		},
		'schedule.create': {
			role,
			input: v.object({ name: NAME, copyOf: v.optional(NAME) }),
			run: ({ name, copyOf }, caller) =>
				queue.run(async () => {
					const path = freePath(name);
					const count = schedulesOn(core).length;
					if (count >= MOST_SCHEDULES)
						throw new InputError(`A card holds at most ${MOST_SCHEDULES} schedules.`);
					const schedule = copyOf
						? sound(copyOf).schedule
						: createSchedule(venueOfController(core));
					await keepActive();
					await save(path, schedule, '');
					if (count === 0) await card.activate({ schedule: path });
					history.noteChange(caller.name, path, ['Created the schedule.']);
					return { path };
				})
		},
		'schedule.rename': {
			role,
			input: v.object({ path: NAME, name: NAME }),
			run: ({ path: from, name }, caller) =>
				queue.run(async () => {
					const { revision } = findSchedule(core, from);
					const path = freePath(name);
					await keepActive();
					await card.write(path, card.read(from), '');
					if (card.manifest.schedule === from) await card.activate({ schedule: path });
					await card.write(from, undefined, revision);
					history.noteChange(caller.name, path, [`Renamed the schedule from ${quote(from)}.`]);
					return { path };
				})
		},
		'schedule.remove': {
			role,
			input: v.object({ path: NAME, revision: NAME }),
			run: ({ path, revision }, caller) =>
				queue.run(async () => {
					findSchedule(core, path);
					await keepActive();
					await card.write(path, undefined, revision);
					await keepActive();
					core.log.system('warning', `The schedule ${quote(path)} was deleted.`, caller.name);
					history.noteChange(caller.name, path, ['Deleted the schedule.']);
				})
		},
		'schedule.activate': {
			role,
			input: v.object({ path: NAME }),
			run: ({ path }, caller) =>
				queue.run(async () => {
					if (path !== '') findSchedule(core, path);
					await card.activate({ schedule: path });
					const text = path ? 'Made the schedule active.' : 'Chose to run no schedule.';
					history.noteChange(caller.name, path, [text]);
					core.log.system(
						'info',
						path ? `The schedule ${quote(path)} is active.` : 'No schedule is active.',
						caller.name
					);
				})
		}
	};
}
