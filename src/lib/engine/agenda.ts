import type { Run } from './run';

/** The `queuePlace` of a sequence that is to be fitted into list order. */
const NUDGED = -2;

const inListOrder = (a: Run, b: Run) => a.sequence.index - b.sequence.index;

/** Which sequences need attention in which frame. One that is stopped, or between rows, costs nothing. */
export class Agenda {
	/** Whether rows are being run, so that a sequence started now joins the end of the queue. */
	scanning = false;
	/** Whether an arrival is being answered ahead of its frame. */
	early = false;
	#queue: Run[] = [];
	/** For the coming step 3. A list is much cheaper than `#later`, and busy sequences always land here. */
	#soon: Run[] = [];
	readonly #later = new Map<number, Set<Run>>();
	/** Last in the list first, once it is sorted. */
	readonly #nudged: Run[] = [];
	#sorted = true;
	/** How far down the list step 3 has come. */
	#turn = -1;

	wake(run: Run, at: number, now: number): void {
		this.cancel(run);
		run.wakeAt = at;
		const inStep = this.scanning && !this.early;
		if (inStep && at <= now) run.queuePlace = this.#queue.push(run) - 1;
		else if (at <= (inStep ? now + 1 : now)) this.#soon.push(run);
		else {
			run.parkedIn = this.#later.get(at) ?? new Set();
			this.#later.set(at, run.parkedIn.add(run));
		}
	}

	/** Wakes a sequence in this frame or, while an arrival is being answered, as part of that answer. */
	prompt(run: Run, now: number): void {
		if (!this.early) return this.wake(run, now, now);
		this.cancel(run);
		run.wakeAt = now;
		run.queuePlace = this.#queue.push(run) - 1;
	}

	/** Wakes a sequence at its next turn in list order: in this frame, unless that is past. */
	nudge(run: Run, now: number): void {
		if (run.wakeAt <= now) return;
		if (!this.scanning || this.early) return this.wake(run, now, now);
		if (run.sequence.index <= this.#turn) {
			if (run.wakeAt > now + 1) this.wake(run, now + 1, now);
			return;
		}
		this.cancel(run);
		run.wakeAt = now;
		run.queuePlace = NUDGED;
		this.#sorted = this.#nudged.push(run) === 1;
	}

	cancel(run: Run): void {
		if (run.parkedIn) {
			run.parkedIn.delete(run);
			if (run.parkedIn.size === 0) this.#later.delete(run.wakeAt);
			run.parkedIn = undefined;
		}
		run.wakeAt = Infinity;
		run.queuePlace = -1;
	}

	/** Visits the sequences that are due, in list order, and then those that they wake. */
	scan(frame: number, visit: (run: Run) => void): void {
		const parked = this.#later.size > 0 ? this.#later.get(frame) : undefined;
		if (!parked && this.#soon.length === 0) return;
		this.#queue = (parked ? [...this.#soon, ...parked] : this.#soon).filter(
			(run) => run.wakeAt <= frame
		);
		this.#soon = [];
		this.#visitQueue(visit);
	}

	/** Whether an arrival has prompted a sequence. */
	get prompted(): boolean {
		return this.#queue.length > 0;
	}

	/** Visits only the sequences that were prompted, and those that they start. */
	answer(visit: (run: Run) => void): void {
		this.#queue = this.#queue.filter((run, place) => run.queuePlace === place);
		this.#visitQueue(visit);
	}

	#visitQueue(visit: (run: Run) => void): void {
		const queue = this.#queue.sort(inListOrder);
		const listed = queue.length;
		queue.forEach((run, place) => (run.queuePlace = place));
		this.scanning = true;
		for (let place = 0; place <= queue.length; place++) {
			const turn = place < listed ? (queue[place] as Run).sequence.index : Infinity;
			if (this.#nudged.length > 0) this.#visitNudged(turn, visit);
			this.#turn = turn;
			const run = queue[place];
			// A sequence that was stopped, or sent to the end, has left a stale entry behind.
			if (run?.queuePlace !== place) continue;
			this.cancel(run);
			visit(run);
		}
		this.scanning = false;
		this.#queue = [];
	}

	#visitNudged(upTo: number, visit: (run: Run) => void): void {
		const nudged = this.#nudged;
		for (;;) {
			if (!this.#sorted) nudged.sort((a, b) => inListOrder(b, a));
			this.#sorted = true;
			const run = nudged.at(-1);
			if (!run || run.sequence.index > upTo) return;
			nudged.pop();
			if (run.queuePlace !== NUDGED) continue;
			this.#turn = run.sequence.index;
			this.cancel(run);
			visit(run);
		}
	}
}
