import { newSequence, newTrigger } from './create';
import type { Script, Sequence } from './model';

/**
 * A script as its differences from an earlier one. An edit to a large script crosses to the
 * controller this way, and what it left alone keeps its identity there, so is not compiled again.
 */
export interface ScriptPatch {
	changed: Partial<Omit<Script, 'sequences'>>;
	/** A number is the index of an unchanged sequence in the earlier script. */
	sequences: (Sequence | SequencePatch | number)[];
}

/** A sequence that begins and ends with rows of an earlier one. Its `rows` are only those between. */
export interface SequencePatch extends Sequence {
	keeps: { from: number; head: number; tail: number };
}

export function diffScripts(before: Script | undefined, after: Script): ScriptPatch {
	const { sequences, ...rest } = after;
	const indexes = new Map(before?.sequences.map((sequence, index) => [sequence, index]));
	const changed = Object.entries(rest).filter(
		([key, value]) => before?.[key as keyof Script] !== value
	);
	return {
		changed: Object.fromEntries(changed),
		sequences: sequences.map(
			(sequence, index) =>
				indexes.get(sequence) ?? diffRows(before?.sequences[index], sequence, index)
		)
	};
}

function diffRows(
	before: Sequence | undefined,
	after: Sequence,
	from: number
): Sequence | SequencePatch {
	if (!before) return after;
	const { rows } = after;
	const shorter = Math.min(before.rows.length, rows.length);
	let head = 0;
	while (head < shorter && before.rows[head] === rows[head]) head++;
	let tail = 0;
	while (tail < shorter - head && before.rows.at(-1 - tail) === rows.at(-1 - tail)) tail++;
	return { ...after, rows: rows.slice(head, rows.length - tail), keeps: { from, head, tail } };
}

export function patchScript(before: Script, patch: ScriptPatch): Script {
	const sequences = patch.sequences.flatMap((entry) => {
		if (typeof entry === 'number') return before.sequences[entry] ?? [];
		return completed('keeps' in entry ? patchRows(before, entry) : entry);
	});
	return { ...before, ...patch.changed, sequences };
}

/** A sender that was written for an earlier version leaves out the fields that it does not know. */
function completed(sequence: Sequence): Sequence {
	if (sequence.params) return sequence;
	return newSequence({ ...sequence, triggers: sequence.triggers.map(newTrigger) });
}

function patchRows(before: Script, { keeps, ...sequence }: SequencePatch): Sequence {
	const old = before.sequences[keeps.from]?.rows ?? [];
	const rows = old.slice(0, keeps.head).concat(sequence.rows, old.slice(old.length - keeps.tail));
	return { ...sequence, rows };
}

/** Names a script's file, so that two ends that have read the same one need not send it. Not for security. */
export function fingerprint(file: Uint8Array): string {
	let hash = 0x811c9dc5;
	for (let at = 0; at < file.length; at++) hash = Math.imul(hash ^ (file[at] ?? 0), 0x01000193);
	return `${file.length}-${hash >>> 0}`;
}
