import * as v from 'valibot';
import type { CreateService } from '$lib/runtime/service';
import { NAME } from '$lib/runtime/calls/schemas';
import { findSequence } from '$lib/runtime/calls/show';
import type { CompiledSchedule } from '$lib/schedule/compile';
import { InputError, quote } from '$lib/text/problem';
import { whenNew } from '../when-new';
import type { Schedules } from './api';
import { fileCalls, venueOfController } from './file-calls';
import { explain, History } from './history';
import { activeSchedule, calendarEntries, findSchedule, schedulesOn } from './card-schedules';

const role = 'scheduler';

/** Gives the engine's calendar the active schedule, and lets a scheduler change it. */
export const scheduleService: CreateService = (core) => {
	const history = new History(core);
	let running: CompiledSchedule | undefined;
	/** Counts changes to the card and the script. */
	let version = 0;

	function follow(restarted: boolean): void {
		version++;
		const active = activeSchedule(core);
		if (active?.compiled === running && !restarted) return;
		running = active?.compiled;
		core.engine.calendar.setSchedule(calendarEntries(running));
		const problem = active?.fault || running?.problems[0]?.message;
		if (active && problem)
			core.log.system('error', `The schedule ${quote(active.path)} has a fault. ${problem}`);
	}

	function describe(): Schedules {
		const sources = core.engine.program.sequences.map(({ source }) => source);
		return {
			active: activeSchedule(core)?.path ?? '',
			files: schedulesOn(core).map(({ compiled, ...file }) => file),
			sequences: sources.filter(({ disabled }) => !disabled).map(({ name }) => name),
			venue: venueOfController(core)
		};
	}

	async function runNow(path: string, id: string, by: string): Promise<void> {
		const entry = findSchedule(core, path).schedule.entries.find((each) => each.id === id);
		if (!entry) throw new InputError('Someone else has deleted that entry.');
		const { sequence } = entry;
		await core.inFrame(by, (engine) => {
			const index = findSequence(engine, sequence);
			const run = engine.sequences.runs[index];
			if (run?.state === 'running' && !run.restarts())
				throw new InputError(`${sequence} is running already.`);
			engine.sequences.control(index, 'start');
		});
		history.add([
			{ due: core.now(), sequence, entry: id, outcome: 'ran', reason: `Run now, by ${by}.` }
		]);
	}

	return {
		async start() {
			core.card.onChange(() => follow(false));
			await history.load();
		},
		loaded: follow,
		afterScan({ calendar }) {
			const { wall } = core.engine;
			if (calendar.length > 0) {
				history.add(calendar.filter(({ id }) => id !== '').map((report) => explain(report, wall)));
			}
			history.noteLeftOut(running, wall);
		},
		calls: {
			...fileCalls(core),
			'schedule.runNow': {
				role,
				input: v.object({ path: NAME, entry: NAME }),
				run: ({ path, entry }, caller) => runNow(path, entry, caller.name)
			}
		},
		topics: {
			schedules: { role, open: () => whenNew(() => version, describe) },
			'schedule.history': {
				role,
				open: () =>
					whenNew(
						() => history.items,
						() => history.items
					)
			}
		}
	};
};
