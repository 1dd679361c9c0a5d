import type { Engine } from '$lib/engine/engine';
import { setFromOutside } from '$lib/engine/values';

type PointType = 'i' | 'b';

interface Change {
	type: PointType;
	index: number;
	wire: boolean;
	/** Frames for which the wire has held this state. */
	held: number;
}

const CAUSE = 'tethered unit';

/** Brings a unit's inputs and buttons into the engine, with the script's debounce and inversion. */
export class TetheredInputs {
	readonly #wires = new Map<string, Change>();
	#changes: Change[] = [];

	take(type: PointType, index: number, wire: boolean): void {
		const change = { type, index, wire, held: 0 };
		this.#wires.set(type + index, change);
		this.#changes.push(change);
	}

	/** For a new engine, which knows nothing of the wires. */
	repeat(): void {
		this.#changes = [...this.#wires.values()];
	}

	/** A button that was down when the cable went must not stay down. */
	releaseButtons(): void {
		for (const { type, index, wire } of this.#wires.values()) {
			if (type === 'b' && wire) this.take(type, index, false);
		}
	}

	/** While nothing takes them, only the present state of each wire is worth keeping. */
	discard(): void {
		if (this.#changes.length > 0) this.#changes = [];
	}

	deliver(engine: Engine): void {
		if (this.#changes.length === 0) return;
		this.#changes = this.#changes.filter((change) => {
			const { type, index, wire } = change;
			const point = engine.program.symbols[type === 'i' ? 'inputs' : 'buttons'][index];
			const debounce = point?.debounce ?? 0;
			if (!point || (debounce > 0 && this.#wires.get(type + index) !== change)) return false;
			if (change.held++ < debounce) return true;
			engine.arrive(CAUSE, () => this.#set(engine, type, index, wire));
			return false;
		});
	}

	#set(engine: Engine, type: PointType, index: number, wire: boolean): void {
		// An edit may have moved the slots since this was queued.
		const point = engine.program.symbols[type === 'i' ? 'inputs' : 'buttons'][index];
		const on = wire !== Boolean(point?.wiring?.invert);
		if (point && engine.store.get(point.slot) !== on) setFromOutside(engine, point.slot, on);
	}
}
