import * as v from 'valibot';
import type { CalendarMemory, CalendarRecord } from '$lib/engine/calendar-memory';
import type { Mode } from '$lib/runtime/api';
import type { Core } from '$lib/runtime/core';

const RECORD = v.object({
	watermark: v.number(),
	floor: v.optional(v.number()),
	gap: v.optional(v.object({ from: v.number(), to: v.number() })),
	fired: v.array(v.object({ key: v.string(), due: v.number(), at: v.number() }))
});

/** Keeps what the calendar has fired lately across a restart, for each mode apart. */
export class StoredCalendar {
	readonly #records: Partial<Record<Mode, CalendarRecord>> = {};
	readonly #stored;
	#kept: { memory?: CalendarMemory; version: number } = { version: 0 };

	constructor(private readonly core: Core) {
		const open = (mode: Mode) => core.documents.open(`calendar-fired-${mode}`, RECORD);
		this.#stored = { live: open('live'), simulated: open('simulated') };
	}

	async load(): Promise<void> {
		for (const mode of ['live', 'simulated'] as const)
			this.#records[mode] = await this.#stored[mode].read();
	}

	recall(): void {
		this.core.engine.calendar.memory.recall(this.#records[this.core.mode]);
	}

	keep(): void {
		const { engine, mode } = this.core;
		const { memory } = engine.calendar;
		if (memory === this.#kept.memory && memory.version === this.#kept.version) return;
		this.#kept = { memory, version: memory.version };
		const record = memory.version > 0 && memory.record();
		if (record) this.#stored[mode].write((this.#records[mode] = record));
	}
}
