import * as v from 'valibot';
import { isUnsetClock } from '$lib/engine/calendar-memory';
import type { CalendarReport } from '$lib/engine/effects';
import type { Caller } from '$lib/runtime/controller';
import type { CreateService } from '$lib/runtime/service';
import { NAME } from '$lib/runtime/calls/schemas';
import { findSequence } from '$lib/runtime/calls/show';
import { nameKey } from '$lib/text/names';
import { InputError } from '$lib/text/problem';
import { whenNew } from '../when-new';
import { ScheduleAlerts } from './alerts';
import type { HistoryItem, Schedules } from './api';
import { StoredCalendar } from './calendar-record';
import { activeSchedule, calendarEntries, findSchedule, schedulesOn } from './card-schedules';
import type { CardSchedule } from './card-schedules';
import { ClockWatch } from './clock-watch';
import { explain } from './explain';
import { fileCalls, venueOfController } from './file-calls';
import { History } from './history';
import { refuseReserved, sequencesFor, sequencesIn, staffNames } from './offered';
import { ShowWatch } from './show-watch';

const role = 'scheduler';

/** Gives the engine's calendar the active schedule, and lets a scheduler change it. */
export const scheduleService: CreateService = (core) => {
	const history = new History(core);
	const shows = new ShowWatch(core, history);
	const stored = new StoredCalendar(core);
	const alerts = new ScheduleAlerts(core);
	const clock = new ClockWatch(core, (now) => {
		history.forgetAfter(now);
		alerts.forgetAfter(now);
	});
	let running: CardSchedule | undefined;
	/** Counts changes to the card and the script. */
	let version = 0;

	function follow(restarted: boolean): void {
		version++;
		const active = activeSchedule(core);
		// A file that is half saved, or has lost its zone, must not close a venue that is open.
		const keeps = active && !active.usable && running?.usable && running.path === active.path;
		alerts.checkFile(active, !!keeps);
		const next = keeps ? running : active;
		if (next?.compiled === running?.compiled && !restarted) return;
		running = next;
		core.engine.calendar.setSchedule(calendarEntries(next?.compiled), next?.compiled.states);
	}

	function describe({ role }: Caller): Schedules {
		const files = schedulesOn(core).map(({ compiled, usable, ...file }) => file);
		const { offered, reserved } = sequencesFor(core, role);
		const used = files.map(({ schedule }) => sequencesIn(schedule));
		return {
			active: activeSchedule(core)?.path ?? '',
			files,
			sequences: offered,
			reserved: reserved.filter((name) => used.some((keys) => keys.has(nameKey(name)))),
			staffNames: staffNames(core),
			lengths: core.engine.program.sequences.flatMap(({ source: { name, loop, clock }, length }) =>
				offered.includes(name) && !loop && clock === 'internal'
					? { name, seconds: length / core.engine.program.time.rate.nominal }
					: []
			),
			venue: venueOfController(core)
		};
	}

	function record(reports: readonly CalendarReport[], wall: number): void {
		const items = reports.flatMap((report) => {
			const lines = explain(report, wall);
			alerts.checkFiring(report, lines, running?.compiled.place.zone);
			if (report.id === '' || (report.period && isUnsetClock(wall))) return [];
			return report.outcome === 'fired' ? lines.map((line) => shows.follow(line)) : lines;
		});
		history.add(items.sort((a, b) => a.due - b.due));
	}

	async function runNow(path: string, id: string, caller: Caller): Promise<void> {
		const found = findSchedule(core, path).compiled.entries.find(({ entry }) => entry.id === id);
		if (!found) throw new InputError('Someone else has deleted that entry.');
		const { sequence } = found.entry;
		refuseReserved(core, caller.role, (key) => key === nameKey(sequence));
		await core.inFrame(caller.name, (engine) => {
			const index = findSequence(engine, sequence);
			const run = engine.sequences.runs[index];
			if (run?.state === 'running' && !run.restarts())
				throw new InputError(`${sequence} is running already.`);
			engine.sequences.control(index, 'start');
			const reason = `Run now, by ${caller.name}.`;
			const item: HistoryItem = { due: core.now(), sequence, entry: id, outcome: 'ran', reason };
			history.add([shows.follow(item)]);
		});
	}

	return {
		async start() {
			core.card.onChange(() => follow(false));
			await Promise.all([history.load(), stored.load()]);
		},
		loaded(restarted) {
			if (restarted) {
				stored.recall();
				shows.forgetAll();
			}
			follow(restarted);
		},
		afterScan({ calendar, notes }) {
			const { wall } = core.engine;
			stored.keep();
			clock.check(wall);
			if (calendar.length > 0) record(calendar, wall);
			if (notes.length > 0) shows.hear(notes);
			history.noteLeftOut(running?.compiled, wall);
		},
		calls: {
			...fileCalls(core, history),
			'schedule.runNow': {
				role,
				input: v.object({ path: NAME, entry: NAME }),
				run: ({ path, entry }, caller) => runNow(path, entry, caller)
			}
		},
		topics: {
			schedules: {
				role,
				open: (caller) =>
					whenNew(
						() => version,
						() => describe(caller)
					)
			},
			'schedule.history': { role, open: () => whenReplaced(() => history.items) },
			'schedule.changes': { role, open: () => whenReplaced(() => history.changes) }
		}
	};
};

function whenReplaced<Value>(read: () => Value): () => Value | undefined {
	return whenNew(read, read);
}
