import { widgetsOf } from '$lib/panels/model';
import { readingKey } from '$lib/panels/widgets';
import type { Core } from '$lib/runtime/core';
import type { PanelReadings, Reading } from './api';
import { gaugeFor, type Gauge } from './gauges';
import type { CardPanel } from './card-panels';

const BEAT_EVERY = 1000;

interface Line {
	gauge: Gauge;
	reading: Reading | null;
	json: string;
	/** The readingSet's version when it last changed. */
	version: number;
}

/** The readings for one set of panels. They are taken once a frame, however many kiosks watch. */
export class ReadingsFeed {
	#lines = new Map<string, Line>();
	#version = 0;
	#builtFor: unknown[] = [];
	#takenAt = { frame: -1, time: -Infinity };

	constructor(
		private readonly core: Core,
		private readonly panels: () => CardPanel[]
	) {}

	reader(): () => PanelReadings | undefined {
		let lines: Map<string, Line> | undefined;
		let seen = 0;
		let beat = -Infinity;
		return () => {
			const now = this.core.platform.clock.now();
			this.#take(now);
			const whole = lines !== this.#lines;
			if (!whole && seen === this.#version && now - beat < BEAT_EVERY) return undefined;
			const changed = [...this.#lines].filter(([, line]) => whole || line.version > seen);
			[lines, seen, beat] = [this.#lines, this.#version, now];
			return {
				beat,
				whole,
				readings: Object.fromEntries(changed.map(([key, line]) => [key, line.reading]))
			};
		};
	}

	#take(time: number): void {
		const { engine, card, state } = this.core;
		const sources = [this.panels(), engine, engine.program, card.files, state];
		if (sources.some((source, index) => source !== this.#builtFor[index])) {
			this.#builtFor = sources;
			this.#build();
		} else if (engine.frame === this.#takenAt.frame && time - this.#takenAt.time < BEAT_EVERY)
			return;
		this.#takenAt = { frame: engine.frame, time };

		const version = this.#version + 1;
		for (const line of this.#lines.values()) {
			const reading = line.gauge();
			const json = JSON.stringify(reading);
			if (json === line.json) continue;
			Object.assign(line, { reading, json, version });
			this.#version = version;
		}
	}

	#build(): void {
		this.#lines = new Map();
		for (const widget of this.panels().flatMap(widgetsOf)) {
			const key = readingKey(widget);
			if (key === '' || this.#lines.has(key)) continue;
			this.#lines.set(key, {
				gauge: gaugeFor(this.core, widget),
				reading: null,
				json: '',
				version: 0
			});
		}
	}
}
