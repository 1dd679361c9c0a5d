import type { Engine } from '$lib/engine/engine';
import type { Program } from '$lib/engine/program';
import type { Core } from '$lib/runtime/core';
import type { ByteString } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import type { Peer } from '../peer';
import {
	formatMessage,
	LIVE,
	plainResource,
	resourceKey,
	type LiveState,
	type Resource
} from './messages';
import { liveState, reportsOf, statusOf } from './reports';
import { elementsOf } from './resources';

const MOST_WATCHES = 2000;
/** A client beats at least every 2 s. This allows for one lost beat. */
const SILENCE_LIMIT = 5000;
const BEAT_AFTER = 1000;
const MOST_REPORTS_IN_A_FRAME = 50;
/** How many milliseconds a serial line may lag before changes are merged, and reports dropped. */
const BACKLOG = { merge: 200, drop: 1500 };

interface Watch {
	resource: Resource;
	/** The status last sent. */
	told?: ByteString;
}

/** What one client watches, and what it has been told. */
export class LiveSession {
	#isOpen = false;
	readonly #watches = new Map<string, Watch>();
	/** The state last sent for each sequence; nothing until the client has asked with `1LV`. */
	#states: (LiveState | undefined)[] | undefined;
	#statesMayDiffer = false;
	#seen: { engine: Engine; program: Program; frame: number } | undefined;
	#heardAt = 0;
	#spokeAt = 0;
	#lineFreeAt = 0;

	constructor(
		private readonly core: Core,
		private readonly peer: Peer
	) {}

	open(): void {
		this.#begin();
		this.#states = [];
		this.#statesMayDiffer = true;
	}

	close(): void {
		this.#isOpen = false;
		this.#states = undefined;
		this.#watches.clear();
	}

	heard(): void {
		this.#heardAt = this.core.platform.clock.now();
	}

	/** A watch needs no `1LV` before it. */
	watch(asked: Resource, on: boolean): void {
		const { engine } = this.core;
		const resources = elementsOf(engine.program.symbols, asked);
		if (!statusOf(engine, resources[0] ?? asked)) {
			throw new InputError('The script has no resource with those numbers.');
		}
		const added = resources.filter((resource) => !this.#watches.has(resourceKey(resource)));
		if (on && this.#watches.size + added.length > MOST_WATCHES) {
			throw new InputError(`A client may watch at most ${MOST_WATCHES} things.`);
		}
		if (on) this.#begin();
		for (const resource of resources) {
			if (on) this.#watches.set(resourceKey(resource), { resource });
			else this.#watches.delete(resourceKey(resource));
		}
	}

	afterScan(): void {
		if (!this.#isOpen) return;
		const { engine, platform, state } = this.core;
		const now = platform.clock.now();
		if (now - this.#heardAt > SILENCE_LIMIT || state === 'standby') return this.close();

		const seen = this.#seen;
		this.#seen = { engine, program: engine.program, frame: engine.frame };
		const reloaded = seen?.engine !== engine || seen.program !== engine.program;
		const scanned = seen?.engine !== engine || seen.frame !== engine.frame;
		if (reloaded && this.#states) this.open();

		this.#tellStates(engine, scanned);
		this.#tellWatches(engine);
		if (scanned && !this.#lagsBy(BACKLOG.drop)) this.#tellReports(engine);
		if (now - this.#spokeAt >= BEAT_AFTER) this.#say(LIVE.controllerBeat);
	}

	#begin(): void {
		if (!this.#isOpen) this.#spokeAt = this.core.platform.clock.now();
		this.#isOpen = true;
	}

	#tellStates(engine: Engine, scanned: boolean): void {
		const { runs } = engine.sequences;
		// The notes show even a sequence that began and ended within the frame.
		for (const { kind, subject, text } of scanned ? engine.effects.notes : []) {
			const run = kind === 'sequence' ? engine.sequences.find(subject) : undefined;
			if (run) this.#tellState(engine, run.sequence.index, liveState(text));
		}
		if (!this.#statesMayDiffer) return;
		this.#statesMayDiffer = false;
		runs.forEach((run, index) => this.#tellState(engine, index, liveState(run.state)));
	}

	/** On a line that lags, those that were told go to the back, so that each gets its turn. */
	#tellWatches(engine: Engine): void {
		const served: [string, Watch][] = [];
		for (const entry of this.#watches) {
			if (this.#lagsBy(BACKLOG.merge)) break;
			this.#tellWatched(engine, entry[1]);
			served.push(entry);
		}
		if (served.length === this.#watches.size) return;
		for (const [key, watch] of served) {
			this.#watches.delete(key);
			this.#watches.set(key, watch);
		}
	}

	#lagsBy(milliseconds: number): boolean {
		return (
			Boolean(this.peer.baud) && this.#lineFreeAt - this.core.platform.clock.now() > milliseconds
		);
	}

	#tellState(engine: Engine, index: number, state: LiveState): void {
		if (!this.#states || this.#states[index] === state) return;
		if (this.#lagsBy(BACKLOG.merge)) return void (this.#statesMayDiffer = true);
		this.#states[index] = state;
		const watch = this.#watchOf('s', index);
		if (watch && liveState(engine.sequences.runs[index]?.state ?? '') === state) {
			watch.told = undefined;
			return this.#tellWatched(engine, watch);
		}
		this.#say(formatMessage({ kind: 'sequence', index, state, frame: 0, rows: [] }));
	}

	#tellWatched(engine: Engine, watch: Watch): void {
		const status = statusOf(engine, watch.resource);
		const line = status && formatMessage(status);
		if (line && line !== watch.told) this.#say(line);
		watch.told = line;
	}

	#tellReports(engine: Engine): void {
		const reports = reportsOf(engine, (device) => this.#watchOf('c', device) !== undefined);
		for (const report of reports.slice(0, MOST_REPORTS_IN_A_FRAME))
			this.#say(formatMessage(report));
	}

	#watchOf(type: Resource['type'], index: number): Watch | undefined {
		return this.#watches.get(resourceKey(plainResource(type, index)));
	}

	#say(line: ByteString): void {
		const { baud, notify, send } = this.peer;
		this.#spokeAt = this.core.platform.clock.now();
		// Ten bits carry each byte.
		const takes = baud ? ((line.length + 1) * 10_000) / baud : 0;
		this.#lineFreeAt = Math.max(this.#lineFreeAt, this.#spokeAt) + takes;
		(notify ?? send)(`${line}\r`);
	}
}
