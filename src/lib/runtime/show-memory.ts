import * as v from 'valibot';
import type { Effects } from '$lib/engine/effects';
import type { Engine } from '$lib/engine/engine';
import { VALUE_TYPES, type TypedValue } from '$lib/values/types';
import type { Mode } from './api';
import type { Documents } from './documents';

const TYPED_VALUE = v.object({
	type: v.picklist(VALUE_TYPES),
	value: v.union([v.boolean(), v.number(), v.string()])
});

/**
 * What a show keeps from one run to the next: its saved variables, and how far its calendar has got.
 * Each mode has its own, so that a rehearsal never spoils the real show's.
 */
export class ShowMemory {
	saved = new Map<string, TypedValue>();
	watermark: number | undefined;
	readonly #storedVariables;
	/** Two copies, since the save before a damaged one would fire its entry again. */
	readonly #storedWatermarks;

	constructor(documents: Documents, mode: Mode) {
		this.#storedVariables = documents.open(
			`saved-variables-${mode}`,
			v.array(v.tuple([v.string(), TYPED_VALUE])),
			{
				// The engine holds this very map.
				paired: (saved) => {
					this.saved.clear();
					for (const [name, value] of saved) this.saved.set(name, value);
				}
			}
		);
		this.#storedWatermarks = ['calendar', 'calendar-copy'].map((name) =>
			documents.open(`${name}-${mode}`, v.number(), { paired: (mark) => (this.watermark = mark) })
		);
	}

	async load(): Promise<void> {
		this.saved = new Map(await this.#storedVariables.read());
		const copies = await Promise.all(this.#storedWatermarks.map((copy) => copy.read()));
		const read = copies.filter((copy) => copy !== undefined);
		this.watermark = read.length > 0 ? Math.max(...read) : undefined;
	}

	keep(engine: Engine, effects: Effects): void {
		if (effects.savedVariablesChanged) this.#storedVariables.write([...this.saved]);
		const { watermark } = engine.calendar;
		if (watermark === this.watermark || watermark === undefined) return;
		this.watermark = watermark;
		for (const copy of this.#storedWatermarks) copy.write(watermark);
	}
}
