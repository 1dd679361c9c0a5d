import type { Agenda } from './agenda';
import { ChaseClock, chasedTime } from './chase-clock';
import type { Engine } from './engine';
import { stillHolds, type Hold } from './hold';
import { follow, type Lifecycle, type LifecycleEvent, type SequenceState } from './lifecycle';
import { newLocals, NO_LOCALS } from './locals';
import type { CompiledRow, CompiledSequence, Wait } from './program';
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

/**
 * One sequence as it runs: its state, clock and next row. A copy that a Call runs is one too. It takes
 * its turn and its state from its caller, so only the first caller, the `root`, is on the agenda.
 */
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
	locals = NO_LOCALS;
	held: Hold | undefined;
	/** A false If has sent it to the Else If that is its next row. */
	testing = false;
	/** The positions of its last branch, since it began. */
	lastJump: { from: number; to: number } | undefined;
	readonly caller: Run | undefined;
	readonly root: Run;
	/** How many calls lead to it. */
	readonly depth: number;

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
	/** The frame in which its clock last began to count. */
	#movedAt = -1;
	#seekTo = 0;
	#awaited: object | undefined;
	/** Changes whenever something outside `advance` takes the sequence elsewhere. */
	#epoch = 0;
	readonly #engine: Engine;
	readonly #agenda: Agenda;
	readonly #chased: ChaseClock;

	constructor(sequence: CompiledSequence, engine: Engine, agenda: Agenda, caller?: Run) {
		this.sequence = sequence;
		this.caller = caller;
		this.root = caller?.root ?? this;
		this.depth = caller ? caller.depth + 1 : 0;
		this.#engine = engine;
		this.#agenda = agenda;
		this.#chased = new ChaseClock(engine);
	}

	/** `MainShow, row 4` */
	get rowName(): string {
		return `${this.sequence.source.name}, row ${(this.row?.index ?? 0) + 1}`;
	}

	/** In a Wait Until: the frames until it gives up. */
	get waitLeft(): number | undefined {
		return this.held?.wait && this.held.until - this.#now;
	}

	/** Time stands still for a sequence that is paused. */
	get #now(): number {
		return this.state === 'paused' ? this.#pausedAt : this.#engine.frame;
	}

	send(event: LifecycleEvent): void {
		if (this.caller) return this.#becomes(event.type === 'place' ? event.state : 'stopped');
		const [before, epoch] = [this.state, this.#epoch];
		this.state = follow(this, before, event);
		const restarted = this.state === 'running' && this.#epoch !== epoch;
		if (this.state !== before || restarted) this.#engine.sequences.stateChanged(this);
	}

	clockAt(frame: number): number {
		if (this.state === 'stopped') return 0;
		if (this.chases()) return chasedTime(this.#engine, this.sequence);
		if (this.#beginning) return 0;
		const at = this.held?.since ?? (this.state === 'paused' ? this.#pausedAt : frame);
		return Math.max(0, at - this.#origin);
	}

	chases(): boolean {
		return this.sequence.chases;
	}

	restarts(): boolean {
		return this.sequence.source.restart;
	}

	begin(): void {
		this.clear();
		this.#fromTop();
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
		const callee = this.held?.callee;
		if (callee?.state !== 'running') return;
		callee.state = 'paused';
		callee.hold();
	}

	resume(): void {
		const { frame } = this.#engine;
		const { held } = this;
		const paused = frame - this.#pausedAt;
		this.#origin += paused;
		this.#heldUntil += paused;
		this.#movedAt = frame;
		if (held) held.since += paused;
		if (held?.wait) held.until += paused;
		if (held?.callee?.state === 'paused') {
			held.callee.state = 'running';
			held.callee.resume();
		}
		if (!this.caller) this.#wakeNow();
	}

	clear(): void {
		this.release();
		this.hold();
		this.#engine.ramps.forget(this.locals);
		this.next = this.#heldUntil = 0;
		this.spent.clear();
		this.#beginning = this.#looped = this.lastPass = this.testing = false;
		this.#awaited = undefined;
	}

	/** A branch. Going back costs a frame, so no loop can hold the engine. */
	jump(position: number, frame: number, testing = false): void {
		this.lastJump = { from: this.next - 1, to: position };
		this.testing = testing;
		if (position < this.next) {
			this.#heldUntil = frame + 1;
			this.spent.clear();
		}
		this.next = position;
	}

	holdUntil(frame: number): void {
		this.#heldUntil = frame;
	}

	/** Holds the row and the clock until the condition is true, or `timeOut` frames have gone. */
	waitUntil(wait: Wait, timeOut: number): void {
		const since = this.#engine.frame;
		this.held = { wait, since, until: since + timeOut };
	}

	/** Holds the row and the clock until the copy, which it returns, has ended. */
	call(sequence: CompiledSequence): Run {
		const callee = new Run(sequence, this.#engine, this.#agenda, this);
		callee.#becomes('running');
		callee.#fromTop();
		this.held = { callee, since: this.#engine.frame };
		return callee;
	}

	/** Ends a Call or a Wait Until. The clock goes on from where it was held. */
	release(): void {
		const { held } = this;
		if (!held) return;
		this.held = undefined;
		this.#origin += this.#now - held.since;
		this.#movedAt = this.#engine.frame;
		if (held.callee) held.callee.#becomes('stopped');
		else this.#engine.waits.remove(this);
	}

	/** Something that its Wait Until reads has changed. */
	nudge(): void {
		if (this.root.state !== 'paused') this.#agenda.nudge(this.root, this.#engine.frame);
	}

	/** Holds the next row until `start`'s callback is called. */
	waitFor(start: (done: () => void) => void): void {
		const awaited = (this.#awaited = {});
		let starting = true;
		try {
			start(() => {
				if (this.#awaited !== awaited) return;
				this.#awaited = undefined;
				if (!starting && this.state !== 'paused') this.#prompt();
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
		} else if ((row ? row.time <= time : overrun >= 0) && this.wakeAt === Infinity && !this.held) {
			this.#wake(this.#engine.frame);
		}
	}

	position(): RunPosition {
		const { frame } = this.#engine;
		const delay = Math.max(0, this.#heldUntil - this.#now);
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
		if (this.state === 'stopped') this.#fromTop();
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

	/** A row's number means nothing once the sequence has been edited, but its time still does. */
	placeAsEdited(position: RunPosition, rowCount: number): void {
		const edited = rowCount !== this.sequence.rows.length;
		this.place(
			edited ? { ...position, next: firstRowFrom(this.sequence, position.clock) } : position
		);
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
			const { held } = this;
			if (held) {
				const holds = stillHolds(held, this, this.#engine);
				if (this.#epoch !== epoch) return;
				if (holds) return held.wait && held.until < Infinity ? this.#wake(held.until) : undefined;
				this.release();
			}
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
				if (!this.sequence.loops || this.lastPass) return this.send({ type: 'reset' });
				this.#beginning = this.#looped = true;
				this.next = 0;
				continue;
			} else if (this.#origin + row.time > frame) {
				return this.#wake(this.#origin + row.time);
			} else if (this.#agenda.early && this.#origin + row.time === frame && this.#movedAt < frame) {
				// A timed cue stays on its frame, however early the reply before it came.
				return this.#wake(frame);
			}
			if (this.caller) this.#engine.sequences.called.rows++;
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
		else this.#begunAt = this.#movedAt = this.#origin = frame;
		return true;
	}

	#fromTop(): void {
		this.#beginning = true;
		this.lastJump = undefined;
		this.locals = newLocals(this.#engine.program.symbols.scopes.get(this.sequence.index));
	}

	/** A copy's lifecycle: it runs from its Call until it ends. */
	#becomes(state: SequenceState): void {
		if (state === 'stopped' && this.state !== state) this.clear();
		this.state = state;
		this.#engine.sequences.copies[state === 'stopped' ? 'delete' : 'add'](this);
	}

	#wakeNow(): void {
		if (!this.#agenda.scanning || this.#engine.reacting) this.startedAt = this.#engine.frame;
		this.#prompt();
	}

	/** A timecode sequence keeps to its frames, since the timecode has not been read before them. */
	#prompt(): void {
		if (this.root.chases()) this.#wake(this.#engine.frame);
		else this.#agenda.prompt(this.root, this.#engine.frame);
	}

	#wake(at: number): void {
		this.#agenda.wake(this.root, at, this.#engine.frame);
	}
}

/** The position of the first row at or after a time; past the last row if there is none. */
export function firstRowFrom({ rows }: CompiledSequence, time: number): number {
	const position = rows.findIndex((row) => row.time >= time);
	return position < 0 ? rows.length : position;
}
