import { RANGES, scaleOf, type NumberType } from '$lib/values/types';
import type { Origin } from './effects';
import type { Engine } from './engine';
import type { Locals } from './locals';

export interface Ramp {
	from: number;
	to: number;
	length: number;
	/** The frame in which it was at `from`. */
	began: number;
	origin: Origin;
}

/** `from + (to - from) × done / length`, exactly: cut toward zero, or with places, rounded away from it. */
function along({ from, to, length }: Ramp, done: number, rounds: boolean): number {
	const [before, after] = [from * (length - done), to * done];
	const exact = Math.abs(before) + Math.abs(after) <= Number.MAX_SAFE_INTEGER;
	const total = exact ? 0n : BigInt(from) * BigInt(length - done) + BigInt(to) * BigInt(done);
	const rest = exact ? (before + after) % length : Number(total % BigInt(length));
	const whole = exact ? (before + after - rest) / length : Number(total / BigInt(length));
	return whole + (rounds && 2 * Math.abs(rest) >= length ? Math.sign(rest) : 0);
}

/** The variables that are on their way to a target. */
export class Ramps {
	/** By slot. The ramps of a sequence's own variables are kept with those. */
	shared = new Map<number, Ramp>();
	readonly #owners = new Set<Locals>();
	#steppedIn = -1;
	readonly #engine: Engine;

	constructor(engine: Engine) {
		this.#engine = engine;
	}

	start(slot: number, to: number, length: number): void {
		const engine = this.#engine;
		if (length === 0) return engine.assignNumber(slot, to);
		const from = Number(engine.store.forced.get(slot) ?? engine.store.get(slot));
		this.add(slot, { from, to, length, began: engine.frame, origin: engine.origin() });
	}

	add(slot: number, ramp: Ramp, locals = this.#engine.store.locals): void {
		if (slot >= 0) return void this.shared.set(slot, ramp);
		(locals.ramps ??= new Map()).set(slot, ramp);
		this.#owners.add(locals);
	}

	/** Another write has come. */
	end(slot: number): void {
		if (slot < 0) this.#engine.store.locals.ramps?.delete(slot);
		else if (this.shared.size > 0) this.shared.delete(slot);
	}

	/** These variables are gone, with the copy or the pass that had them. */
	forget(locals: Locals): void {
		if (locals.ramps) this.#owners.delete(locals);
	}

	/** Stop All. The sequences' own ramps have ended with them. */
	endAll(): void {
		this.shared.clear();
	}

	/** Takes this frame's step, unless that has been done. */
	step(): void {
		const { frame, store } = this.#engine;
		if (this.#steppedIn === frame) return;
		this.#steppedIn = frame;
		if (this.shared.size > 0) this.#stepEach(this.shared);
		if (this.#owners.size === 0) return;
		const { locals } = store;
		for (const owner of this.#owners) {
			store.locals = owner;
			if (owner.ramps?.size) this.#stepEach(owner.ramps);
			else this.#owners.delete(owner);
		}
		store.locals = locals;
	}

	#stepEach(ramps: Map<number, Ramp>): void {
		const engine = this.#engine;
		for (const [slot, ramp] of ramps) {
			const variable = engine.store.ownerOf(slot);
			const done = engine.frame - ramp.began;
			if (done >= ramp.length) {
				engine.because(ramp.origin.cause, ramp.origin.source);
				engine.assignNumber(slot, ramp.to);
			} else {
				const { min, max } = RANGES[variable.type as NumberType];
				const value = along(ramp, done, scaleOf(variable.type) > 1);
				engine.store.set(slot, Math.max(min, Math.min(max, value)) + 0);
			}
			if (slot < 0) engine.waits.changed(variable);
		}
	}
}
