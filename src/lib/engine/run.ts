import { createActor, type Actor } from 'xstate';
import type { Agenda } from './agenda';
import { ChaseClock, chasedTime } from './chase-clock';
import type { Engine } from './engine';
import {
	sequenceMachine,
	type Lifecycle,
	type LifecycleEvent,
	type SequenceState
} from './lifecycle';
import type { CompiledRow, CompiledSequence } from './program';
import { LONGEST_SLIP } from './timecode';

/** Where a sequence is, as plain data. Times are those of the next frame to be scanned. */
export interface RunPosition {
	state: SequenceState;
	/** The next row, counting only rows that run. */
	next: number;
	clock: number;
	/** Frames of a Delay still to wait. */
	delay: number;
	lastPass: boolean;
	/** Its pass is waiting to begin. */
	beginning?: boolean;
}

/** One sequence as it runs: its state, clock and next row. */
export class Run implements Lifecycle {
	sequence: CompiledSequence;
	state: SequenceState = 'stopped';
	/** The position in `sequence.rows` of the next row. */
	next = 0;
	/** The row that is running, or ran last. */
	row: CompiledRow | undefined;
	lastPass = false;
	/** The positions of rows that ran in this pass, and that an edit then moved ahead. */
	readonly spent = new Set<number>();
	/** The frame in which an arrival or a trigger started it. */
	startedAt = -1;

	// The agenda's bookkeeping.
	wakeAt = Infinity;
	queuePlace = -1;
	parkedIn: Set<Run> | undefined;

	/** The frame in which the clock read zero. */
	#origin = 0;
	#pausedAt = 0;
	#heldUntil = 0;
	/** A pass waits to begin. For a timecode sequence, it begins at `#seekTo`. */
	#beginning = false;
	/** Whether a pass has ended since it was started. Stop Loop cancels the next, if that is still waiting. */
	#looped = false;
	#begunAt = -1;
	#seekTo = 0;
	#awaited: object | undefined;
	/** Changes whenever something outside `advance` takes the sequence elsewhere. */
	#epoch = 0;
	#actor: Actor<typeof sequenceMachine> | undefined;
	readonly #engine: Engine;
	readonly #agenda: Agenda;
	readonly #chased: ChaseClock;

	constructor(sequence: CompiledSequence, engine: Engine, agenda: Agenda) {
		this.sequence = sequence;
		this.#engine = engine;
		this.#agenda = agenda;
		this.#chased = new ChaseClock(engine);
	}

	send(event: LifecycleEvent): void {
		this.#actor ??= createActor(sequenceMachine, { input: this }).start();
		const [before, epoch] = [this.state, this.#epoch];
		this.#actor.send(event);
		this.state = this.#actor.getSnapshot().value;
		const restarted = this.state === 'running' && this.#epoch !== epoch;
		if (this.state !== before || restarted) this.#engine.sequences.stateChanged(this);
	}

	clockAt(frame: number): number {
		if (this.state === 'stopped') return 0;
		if (this.chases()) return chasedTime(this.#engine, this.sequence);
		if (this.#beginning) return 0;
		return Math.max(0, (this.state === 'paused' ? this.#pausedAt : frame) - this.#origin);
	}

	chases(): boolean {
		return this.sequence.source.clock === 'timecode';
	}

	restarts(): boolean {
		return this.sequence.source.restart;
	}

	begin(): void {
		this.clear();
		this.#beginning = true;
		this.#wakeNow();
	}

	arm(): void {
		this.begin();
		this.#seekTo = this.#chased.set(this.sequence);
	}

	hold(): void {
		this.#epoch++;
		this.#pausedAt = this.#engine.frame;
		this.#agenda.cancel(this);
	}

	resume(): void {
		const paused = this.#engine.frame - this.#pausedAt;
		this.#origin += paused;
		this.#heldUntil += paused;
		this.#wakeNow();
	}

	clear(): void {
		this.hold();
		this.next = this.#heldUntil = 0;
		this.spent.clear();
		this.#beginning = this.#looped = this.lastPass = false;
		this.#awaited = undefined;
	}

	/** A branch. Going back costs a frame, so no loop can hold the engine. */
	jump(position: number, frame: number): void {
		if (position < this.next) {
			this.#heldUntil = frame + 1;
			this.spent.clear();
		}
		this.next = position;
	}

	holdUntil(frame: number): void {
		this.#heldUntil = frame;
	}

	/** Holds the next row until `start`'s callback is called. */
	waitFor(start: (done: () => void) => void): void {
		const awaited = (this.#awaited = {});
		let starting = true;
		try {
			start(() => {
				if (this.#awaited !== awaited) return;
				this.#awaited = undefined;
				if (!starting && this.state !== 'paused') this.#wake(this.#engine.frame);
			});
		} catch (error) {
			this.#awaited = undefined;
			throw error;
		}
		starting = false;
	}

	/** For an armed sequence: wakes it if the timecode has reached its next row. */
	chase(): void {
		const row = this.sequence.rows[this.next];
		const { time, overrun } = this.#chased;
		if (overrun > LONGEST_SLIP) {
			// Yesterday's pass is still held, by a Delay or a loop, and must give way to today's.
			this.arm();
			this.#seekTo = 0;
		} else if ((row ? row.time <= time : overrun >= 0) && this.wakeAt === Infinity) {
			this.#wake(this.#engine.frame);
		}
	}

	position(): RunPosition {
		const { frame } = this.#engine;
		const delay = Math.max(0, this.#heldUntil - (this.state === 'paused' ? this.#pausedAt : frame));
		return {
			state: this.state,
			next: this.next,
			clock: this.clockAt(frame),
			delay,
			lastPass: this.lastPass,
			beginning: this.#beginning
		};
	}

	/** Puts the sequence at a position, running nothing on the way. */
	place({ state, next, clock, delay, lastPass, beginning = false }: RunPosition): void {
		const { frame } = this.#engine;
		this.clear();
		this.send({ type: 'place', state });
		if (state === 'stopped') return;
		if (state === 'armed') return this.arm();
		Object.assign(this, { next, lastPass });
		this.#beginning = beginning;
		this.#origin = frame - clock;
		this.#heldUntil = frame + delay;
		if (state === 'running') this.#wake(frame);
	}

	/** After an edit to its rows. Its clock, Delay and awaited reply carry on. */
	continueAt(sequence: CompiledSequence, next: number, spent: readonly number[]): void {
		if (sequence.offset !== this.sequence.offset) this.#chased.set(sequence);
		this.sequence = sequence;
		this.spent.clear();
		for (const position of spent) this.spent.add(position);
		this.next = this.#beginning ? 0 : next;
		if (this.state === 'running' || this.state === 'armed') this.#wake(this.#engine.frame);
	}

	/** Runs every row that is due in this frame. */
	advance(frame: number): void {
		const epoch = this.#epoch;
		const chases = this.chases();
		while (this.#epoch === epoch && !this.#awaited) {
			if (this.#heldUntil > frame) return this.#wake(this.#heldUntil);
			if (this.#beginning && this.#looped && this.lastPass) return this.send({ type: 'reset' });
			if (this.#beginning && !this.#beginPass(frame)) return this.#wake(frame + 1);

			const row = this.sequence.rows[this.next];
			if (chases) {
				if (!row && this.#chased.overrun >= 0) {
					this.#chased.nextDay();
					this.next = 0;
					continue;
				}
				if (!row || !this.#engine.timecode.running || row.time > this.#chased.time) return;
				this.#begunAt = frame;
			} else if (!row) {
				if (!this.sequence.source.loop || this.lastPass) return this.send({ type: 'reset' });
				this.#beginning = this.#looped = true;
				this.next = 0;
				continue;
			} else if (this.#origin + row.time > frame) {
				return this.#wake(this.#origin + row.time);
			}
			this.next++;
			if (this.spent.size > 0 && this.spent.delete(this.next - 1)) continue;
			this.row = row;
			if (!this.#engine.mutes?.(row, this)) this.#engine.perform(row.step, this);
		}
	}

	/** At most one pass begins in a frame. A timecode sequence may seek freely until it has run a row. */
	#beginPass(frame: number): boolean {
		if (this.#begunAt === frame) return false;
		this.#beginning = false;
		if (this.spent.size > 0) this.spent.clear();
		if (this.chases()) this.next = firstRowFrom(this.sequence, this.#seekTo);
		else this.#begunAt = this.#origin = frame;
		return true;
	}

	#wakeNow(): void {
		if (!this.#agenda.scanning || this.#engine.reacting) this.startedAt = this.#engine.frame;
		this.#wake(this.#engine.frame);
	}

	#wake(at: number): void {
		this.#agenda.wake(this, at, this.#engine.frame);
	}
}

/** The position of the first row at or after a time; past the last row if there is none. */
export function firstRowFrom({ rows }: CompiledSequence, time: number): number {
	const position = rows.findIndex((row) => row.time >= time);
	return position < 0 ? rows.length : position;
}
