import type { Caller } from '$lib/runtime/controller';
import type { Script, Sequence } from '$lib/script/model';
import { diffScripts, type SequencePatch } from '$lib/script/patch';
import type { ScriptStep } from './api';

/** Versions share all that an edit left alone, so these cost little. */
const REMEMBERED = 30;
/** An answer with more rows than this would take a frame's time to encode. */
const ROWS_A_STEP = 1500;

/** Names the versions of a script, and brings a caller from any recent one to the newest. */
export class Revisions {
	readonly #recent = new Map<string, Script>();
	readonly #parts = new WeakMap<Caller, { revision: string; script: Script }>();
	#newest: { revision: string; script: Script } | undefined;
	#count = 0;

	/** `run` must differ each time that the controller starts. */
	constructor(private readonly run: string) {}

	nameOf(script: Script): string {
		if (this.#newest?.script !== script) {
			this.#newest = { revision: this.#nextName(), script };
			this.#recent.set(this.#newest.revision, script);
			for (const old of [...this.#recent.keys()].slice(0, -REMEMBERED)) this.#recent.delete(old);
		}
		return this.#newest.revision;
	}

	step(have: string, newest: Script, caller: Caller): Omit<ScriptStep, 'path'> {
		const part = this.#parts.get(caller);
		const known = part?.revision === have ? part.script : this.#recent.get(have);
		const script = toward(known, newest);
		const complete = script === newest;
		const revision = complete ? this.nameOf(newest) : this.#nextName();
		if (complete) this.#parts.delete(caller);
		else this.#parts.set(caller, { revision, script });
		return { revision, continues: Boolean(known), patch: diffScripts(known, script), complete };
	}

	#nextName(): string {
		return `${this.run}.${++this.#count}`;
	}
}

/** `newest`, or as much of it as one step can add to `known`. */
function toward(known: Script | undefined, newest: Script): Script {
	const entries = diffScripts(known, newest).sequences;
	const sequences: Sequence[] = [];
	let room = ROWS_A_STEP;
	for (const [index, sequence] of newest.sequences.entries()) {
		const entry = entries[index] ?? 0;
		if (typeof entry === 'number') sequences.push(sequence);
		else if (room >= 0) {
			const head = (entry as Partial<SequencePatch>).keeps?.head ?? 0;
			const fits = entry.rows.length < room;
			sequences.push(fits ? sequence : { ...sequence, rows: sequence.rows.slice(0, head + room) });
			room -= entry.rows.length + 1;
		}
	}
	return room < 0 ? { ...newest, sequences } : newest;
}
