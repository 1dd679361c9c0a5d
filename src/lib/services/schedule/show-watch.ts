import type { Note } from '$lib/engine/effects';
import type { CompiledRow } from '$lib/engine/program';
import type { Run } from '$lib/engine/run';
import type { Core } from '$lib/runtime/core';
import { nameKey, wordKey } from '$lib/text/names';
import type { HistoryItem } from './api';
import { describeLength } from './explain';
import type { History } from './history';

/** Rows that decide or comment, and give an audience nothing. */
const IDLE_EVENT = /^(|if.*|else.*|endif|goto|nop|logmessage|display)$/;

interface Watched {
	item: HistoryItem;
	startedAt: number;
	frame: number;
	/** The first error in one of its rows. */
	error: string;
}

/** Follows each show that the schedule started to its end, since starting is not the same as running. */
export class ShowWatch {
	readonly #watched = new Map<string, Watched>();

	constructor(
		private readonly core: Core,
		private readonly history: History
	) {}

	/** Call it before `hear`, in the frame in which the show starts. Returns its line for the history. */
	follow(item: HistoryItem): HistoryItem {
		const { wall, sequences, effects } = this.core.engine;
		const source = sequences.find(item.sequence)?.sequence.source;
		// A loop is there to be stopped, and a timecode sequence has no end of its own.
		if (item.period || !source || source.loop || source.clock === 'timecode') return item;
		const earlier = this.#watched.get(nameKey(item.sequence));
		if (earlier) this.#cutShort(earlier, 'when it was started again');
		const watched = { item, startedAt: wall, frame: effects.frame, error: '' };
		this.#watched.set(nameKey(item.sequence), watched);
		return { ...item, run: 'running' };
	}

	forgetAll(): void {
		this.#watched.clear();
		this.history.markInterrupted();
	}

	hear(notes: readonly Note[]): void {
		if (this.#watched.size === 0) return;
		if (!this.core.started) return this.forgetAll();
		for (const [index, note] of notes.entries()) {
			const key = nameKey(note.subject);
			const watched = this.#watched.get(key);
			if (!watched) continue;
			if (note.level === 'error' && note.source)
				watched.error ||= ` Row ${note.source.row + 1} had an error: ${note.text}`;
			if (note.kind !== 'sequence' || note.text !== 'stopped') continue;
			// A copy that a Call ran may end while the show itself goes on.
			const own = this.core.engine.sequences.find(note.subject);
			if (own && own.state !== 'stopped' && note.source?.sequence === own.sequence.index) continue;
			// A Reset may come just before the start, in the same frame.
			const started = notes.slice(0, index).some((each) => each.subject === note.subject);
			if (watched.frame === this.core.engine.effects.frame && !started) continue;
			this.#watched.delete(key);
			this.#ended(watched, note);
		}
	}

	#ended(watched: Watched, { source, cause }: Note): void {
		const { sequences, effects } = this.core.engine;
		const run = sequences.find(watched.item.sequence);
		if (!run) return this.#cutShort(watched, 'when it was taken out of the show');
		if (source?.sequence !== run.sequence.index && run.sequence.rows.length > 0)
			return this.#cutShort(watched, `by ${cause}`);
		const exit = earlyExit(run, source?.row, watched.frame === effects.frame);
		if (!exit) {
			const reason = watched.item.reason + watched.error;
			return this.history.amend(watched.item, { reason, run: undefined });
		}
		const { event, data } = exit.source;
		const row = `row ${exit.index + 1} (${[event, data[0]].join(' ').trim()})`;
		const reason = `It started, but left at ${row} without running the rest.${watched.error}`;
		this.history.amend(watched.item, { outcome: 'failed', run: 'left', reason });
	}

	#cutShort({ item, startedAt, error }: Watched, how: string): void {
		const length = describeLength(Math.max(0, this.core.engine.wall - startedAt));
		const reason = `It was stopped after ${length}, ${how}.${error}`;
		this.history.amend(item, { outcome: 'failed', run: 'stopped', reason });
	}
}

/** The row that took a sequence past all its work. A branch between two versions of a show is no exit. */
function earlyExit(
	run: Run,
	lastRow: number | undefined,
	atOnce: boolean
): CompiledRow | undefined {
	const { rows } = run.sequence;
	const works = ({ source }: CompiledRow) => !IDLE_EVENT.test(wordKey(source.event));
	const last = rows.findIndex(({ index }) => index === lastRow);
	const resetItself = last >= 0 && last < rows.length - 1 && rows[last]?.jumps === false;
	const { from, to } = (resetItself ? { from: last, to: rows.length } : run.lastJump) ?? {};
	if (from === undefined || rows.slice(to).some(works)) return undefined;
	const passed = rows.slice(from + 1, to);
	const didNothing = passed.some(works) && !rows.slice(0, from).some(works);
	return didNothing || (atOnce && passed.some(({ time }) => time > 0)) ? rows[from] : undefined;
}
