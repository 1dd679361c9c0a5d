import { DAY, MINUTE } from '$lib/schedule/days';
import { firings, lastFiring } from '$lib/schedule/firings';
import type { State } from '$lib/schedule/periods';
import type { Venue, Rule } from '$lib/schedule/rule';
import { nameKey } from '$lib/text/names';
import { formatIsoDateTime } from '$lib/time/datetime';
import { CalendarMemory, isUnsetClock } from './calendar-memory';
import { CalendarStates } from './calendar-states';
import type { CalendarReport } from './effects';
import type { Engine } from './engine';
import type { CompiledTrigger, SequenceAction } from './program';

export interface CalendarEntry {
	/** Given back in each `CalendarReport`. */
	id: string;
	sequence: string;
	rule: Rule;
	place: Venue;
}

interface Target {
	id: string;
	sequence: string;
	action: SequenceAction;
	cause: string;
	/** For a script's trigger, whose guard may still say no. */
	trigger?: CompiledTrigger;
}

interface Timer extends CalendarEntry, Target {
	/** Absent until it is worked out; infinite once the rule has no more. */
	next?: number;
}

interface Waiting extends Target, Pick<CalendarReport, 'due' | 'after' | 'period'> {
	/** For a period, when its state changed. */
	since?: number;
}

/** A firing waits for its frame, so even with no grace it may be this late. More is a step of the clock. */
const LEAST_GRACE = 1000;
const LONGEST_FRAME = 50;
const MOST_COUNTED = 1000;
const MOST_LISTED = 200;
const SCHEDULED = { action: 'start', cause: 'schedule' } as const;

/** Fires the script's date and time triggers, and the active schedule's entries and periods. */
export class Calendar {
	memory: CalendarMemory;
	#triggers: Timer[] = [];
	#schedule: Timer[] = [];
	readonly #states = new CalendarStates();
	/** Sequences run in the order of the script, so only a frame each keeps these in their own. */
	#waiting: Waiting[] = [];
	#soonest = -Infinity;
	#lastTick: number | undefined;
	readonly #engine: Engine;

	constructor(engine: Engine, watermark: number | undefined) {
		this.#engine = engine;
		this.memory = new CalendarMemory(watermark);
	}

	/** Every firing up to this instant has been dealt with. Stored, it keeps a restart from firing twice. */
	get watermark(): number | undefined {
		return this.memory.watermark;
	}

	loadTriggers(): void {
		const { sequences, place } = this.#engine.program;
		this.#triggers = sequences.flatMap(({ source, triggers }) =>
			triggers.flatMap((trigger) => {
				const { cause, action, description } = trigger;
				const target = { id: '', sequence: source.name, action, cause: description, trigger };
				return cause.kind === 'calendar' ? { ...target, rule: cause.rule, place } : [];
			})
		);
		this.#changed();
	}

	/** Given before the first scan, entries catch up within their grace; given later, they count from now. */
	setSchedule(entries: readonly CalendarEntry[], states: readonly State[] = []): void {
		this.#schedule = entries.map((entry) => ({ ...entry, ...SCHEDULED }));
		this.#states.set(states);
		this.#changed();
	}

	/** Before the first scan: another controller has dealt with every firing up to this instant. */
	continueFrom(instant: number): void {
		this.memory = new CalendarMemory(instant);
		this.#states.continueFrom(instant);
	}

	tick(wall: number): void {
		const last = this.#lastTick;
		if (last === undefined || Math.abs(wall - last) > LEAST_GRACE) {
			this.#collect(last ?? this.watermark, wall, last === undefined ? 'boot' : 'step');
			this.#lastTick = wall;
		} else if (wall > last) {
			if (wall >= this.#soonest) this.#collect(last, wall, undefined);
			this.#lastTick = wall;
		}
		if (this.#waiting.length > 0) this.#release();
	}

	get #isEmpty(): boolean {
		return this.#triggers.length + this.#schedule.length + this.#states.count === 0;
	}

	#changed(): void {
		this.#soonest = -Infinity;
		if (!this.#isEmpty && this.#lastTick !== undefined) this.memory.reached(this.#lastTick);
	}

	/** Queues what fell due after `from`, the last instant that was dealt with. */
	#collect(from: number | undefined, wall: number, after: Waiting['after']): void {
		const { memory } = this;
		const timers = [...this.#triggers, ...this.#schedule];
		// What an unset clock passed over was never due.
		const known =
			from !== undefined && isUnsetClock(from) === isUnsetClock(wall) ? from : undefined;
		const wentBack = from !== undefined && wall < from;
		if (wentBack) memory.wentBack(wall);

		const entries = timers.flatMap((timer) => {
			if (timer.next === undefined || known === undefined || wentBack)
				timer.next = this.#following(timer, this.#countsFrom(timer, known, wall), wall);
			return timer.next <= wall ? this.#take(timer, wall, after, known !== undefined) : [];
		});
		const periods = after || wall >= this.#states.soonest ? this.#look(known, wall, after) : [];
		const byTime = (a: Waiting, b: Waiting) => (a.since ?? a.due) - (b.since ?? b.due) || 0;
		// A clock that has just been set is a boot, as far as the calendar can tell.
		const due =
			after === 'boot' || known === undefined
				? [...periods, ...entries.sort(byTime)]
				: [...periods, ...entries].sort(byTime);
		this.#waiting.push(...due);
		for (const each of entries) memory.fired(keyOf(each), each.due, wall);

		if (after && known !== undefined && !wentBack && !isUnsetClock(wall))
			memory.gap = { from: known, to: wall };
		this.#soonest = timers.reduce(
			(soonest, { next = Infinity }) => Math.min(soonest, next),
			this.#states.soonest
		);
		if (!this.#isEmpty && (after || due.length > 0)) memory.reached(wall);
	}

	#countsFrom(timer: Timer, from: number | undefined, wall: number): number {
		const oldest = wall - graceOf(timer);
		if (from === undefined) return oldest;
		if (wall >= from) return from + 1;
		// A clock that leapt ahead has been put right, so what it passed over can still be made up.
		const { gap } = this.memory;
		return gap && wall > gap.from && wall < gap.to ? Math.max(oldest, gap.from + 1) : wall;
	}

	/** The timer's firings that have not fired already. */
	*#unfired(timer: Timer, from: number, to: number, wall: number): Generator<number> {
		const start = Math.floor(Math.max(from, this.memory.earliest(wall)));
		for (const due of firings(timer.rule, timer.place, start, to)) {
			if (!this.memory.hasFired(keyOf(timer), due)) yield due;
		}
	}

	#following(timer: Timer, from: number, wall: number): number {
		for (const due of this.#unfired(timer, from, Infinity, wall)) return due;
		return Infinity;
	}

	/** However many firings have passed, the entry fires once: for the latest, if that is within its grace. */
	#take(timer: Timer, wall: number, after: Waiting['after'], wasOn: boolean): Waiting[] {
		const first = timer.next ?? wall;
		const latest = lastFiring(timer.rule, timer.place, first, wall + 1) ?? first;
		const fires = latest >= wall - graceOf(timer) && !this.memory.hasFired(keyOf(timer), latest);
		timer.next = this.#following(timer, wall + 1, wall);
		if (wasOn && !isUnsetClock(wall)) this.#miss(timer, first, fires ? latest : wall + 1, after);
		const { id, sequence, action, cause, trigger } = timer;
		const late = wall - latest > LONGEST_FRAME;
		return fires
			? [{ id, sequence, action, cause, trigger, due: latest, after: late ? after : undefined }]
			: [];
	}

	#miss(timer: Timer, from: number, to: number, after: Waiting['after']): void {
		const list = (start: number) => {
			const found: number[] = [];
			for (const due of this.#unfired(timer, start, to, to))
				if (found.push(due) === MOST_COUNTED) break;
			return found;
		};
		const missed = list(from);
		const count = missed.length;
		if (count === 0) return;
		const times = (count < MOST_COUNTED ? missed : list(Math.max(from, to - DAY / 2))).slice(
			-MOST_LISTED
		);
		const { id, sequence, cause, place } = timer;
		const engine = this.#engine;
		engine.effects.calendar.push({
			id,
			sequence,
			due: from,
			outcome: 'missed',
			count,
			times,
			after
		});
		engine.because(cause);
		const when = `${count > 1 ? `${count} times from` : 'at'} ${formatIsoDateTime(from, place.zone)}`;
		const text = `"${sequence}" was missed ${when}: it was past its grace.`;
		engine.note('warning', 'system', sequence, text);
	}

	#look(from: number | undefined, wall: number, after: Waiting['after']): Waiting[] {
		const { due, passed } = this.#states.look(from ?? wall, wall);
		const period = true;
		for (const { id, sequence, due } of isUnsetClock(wall) ? [] : passed) {
			const report = { id, sequence, due, count: 1, after, period };
			this.#engine.effects.calendar.push({ ...report, outcome: 'passed' });
		}
		return due.map(({ id, sequence, due, since }) => {
			const edited = !after && due !== since;
			return { ...SCHEDULED, id, sequence, due, since, period, after: edited ? 'edit' : after };
		});
	}

	/** A period, or what is made up late, has a frame of its own. Entries that are on time share one. */
	#release(): void {
		const alone = this.#waiting.findIndex(({ after, period }) => after || period);
		const count = alone < 0 ? this.#waiting.length : Math.max(1, alone);
		for (const waiting of this.#waiting.splice(0, count)) this.#fire(waiting);
	}

	#fire({ action, cause, trigger, since, ...firing }: Waiting): void {
		const engine = this.#engine;
		const { sequence } = firing;
		const run = engine.sequences.find(sequence);
		engine.because(cause);
		let outcome: CalendarReport['outcome'] = 'unknownSequence';
		if (run && !run.sequence.source.disabled) {
			const ignored = action === 'start' && run.state === 'running' && !run.sequence.source.restart;
			outcome = ignored ? 'alreadyRunning' : 'fired';
			// An edit since the firing was queued leaves only the action.
			if (!trigger || !run.sequence.triggers.includes(trigger))
				engine.sequences.control(run.sequence.index, action);
			else if (!engine.triggers.act(trigger)) return;
		} else {
			const text = `The schedule names "${sequence}", which is missing or disabled.`;
			engine.note('error', 'system', sequence, text);
		}
		engine.effects.calendar.push({ ...firing, outcome, count: 1 });
	}
}

/** Not by id, so that an edit or another schedule does not bring the same show round again. */
function keyOf({ action, sequence }: Target): string {
	return `${action} ${nameKey(sequence)}`;
}

function graceOf({ rule }: Timer): number {
	return Math.max(rule.grace * MINUTE, LEAST_GRACE);
}
