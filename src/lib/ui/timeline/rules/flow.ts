import type { EventDefinition } from '$lib/engine/events/definition';
import { findEvent } from '$lib/engine/events/table';
import { CONTROLLER_MODELS } from '$lib/script/controllers';
import { findWord, nameKey } from '$lib/text/names';
import type { Row } from '$lib/script/model';

/** The rows after `from` and before `to` are skipped or repeated because of row `branch`. */
export interface Span {
	branch: number;
	from: number;
	to: number;
}

/** The ways through a sequence. It is worked out from the text, so a half-written row is no obstacle. */
export interface Flow {
	/** For each row, the later rows that can run straight after it. */
	next: number[][];
	spans: Span[];
	/** Rows that branch, or that a branch leads to. No row passes one without changing the logic. */
	fences: Set<number>;
	/** Fences that do nothing but end a branch: Else, End If, and a Nop that is jumped to. */
	joins: Set<number>;
}

/** The built-in event that a row names; nothing for a device's command. */
export function eventOf(row: Row): EventDefinition | undefined {
	const builtIn = row.device === '' || findWord(row.device, CONTROLLER_MODELS);
	return builtIn ? findEvent(row.event) : undefined;
}

function partOf(row: Row | undefined): EventDefinition['flow'] {
	return row && !row.disabled ? eventOf(row)?.flow : undefined;
}

/** Whether the row holds its sequence's clock, for a time that the timeline cannot know. */
export function holds(row: Row): boolean {
	const name = row.disabled ? undefined : eventOf(row)?.name;
	return name === 'Call' || name === 'Wait Until';
}

function labelJumpedTo(row: Row): string {
	const cell = eventOf(row)?.parameters.findIndex(({ names }) => names.includes('label'));
	return row.data[cell ?? -1] ?? '';
}

export function flowOf(rows: readonly Row[]): Flow {
	const flow: Flow = {
		next: rows.map((_, index) => [index + 1]),
		spans: [],
		fences: new Set(),
		joins: new Set()
	};
	const labelled = new Map(rows.map((row, index) => [nameKey(row.label), index]));
	/** `last` is the block's latest If, Else If or Else; `exits` are the rows that leave for its End If. */
	const open: { last: number; exits: number[] }[] = [];

	rows.forEach((row, index) => {
		const part = partOf(row);
		const label = row.disabled ? '' : nameKey(labelJumpedTo(row));
		// A row that is dragged past a Wait Until would run on the other side of the wait.
		if (!part && !label && !(holds(row) && eventOf(row)?.name !== 'Call')) return;
		const ends = part === 'else' || part === 'endIf';
		flow.fences.add(index);
		if (ends) flow.joins.add(index);

		const block = open.at(-1);
		if (label) {
			const target = labelled.get(label);
			if (target !== undefined) addJump(flow, rows, index, target);
		} else if (part === 'if') {
			open.push({ last: index, exits: [] });
		} else if ((ends || part === 'elseIf') && block) {
			const from = block.last;
			flow.spans.push({ branch: from, from, to: index });
			if (part === 'elseIf') block.exits.push(...cutWaysInto(flow, from, index));
			if (partOf(rows[from]) === 'else') flow.next[from] = [];
			else flow.next[from]?.push(part === 'else' ? index + 1 : index);
			block.last = index;
			if (part === 'else') block.exits.push(index);
			if (part === 'endIf')
				for (const exit of open.pop()?.exits ?? []) flow.next[exit]?.push(index);
		}
	});
	return flow;
}

/** The rows of the branch above an Else If never go on to its test. Gives those that led to it. */
function cutWaysInto(flow: Flow, from: number, elseIf: number): number[] {
	const cut: number[] = [];
	for (let row = from; row < elseIf; row++) {
		const next = flow.next[row] ?? [];
		flow.next[row] = next.filter((to) => to !== elseIf);
		if (next.includes(elseIf)) cut.push(row);
	}
	return cut;
}

function addJump(flow: Flow, rows: readonly Row[], branch: number, target: number): void {
	const landing = rows[target];
	const idle = landing && (landing.event === '' || eventOf(landing)?.name === 'Nop');
	const forward = target > branch ? [target] : [];
	flow.next[branch] = partOf(rows[branch]) === 'goto' ? forward : [branch + 1, ...forward];
	flow.spans.push({ branch, from: Math.min(branch, target), to: Math.max(branch, target) });
	flow.fences.add(target);
	if (target > branch && idle) flow.joins.add(target);
}

/** The branches that decide whether, or how often, a row put just before row `gap` would run. */
export function branchesOver(flow: Flow, gap: number): number[] {
	return flow.spans.filter(({ from, to }) => from < gap && gap <= to).map((span) => span.branch);
}

/** The rows that can run in the same pass as this one, before it or after. */
export function rowsOnPathOf(flow: Flow, index: number): Set<number> {
	const found = new Set([index]);
	for (let row = index - 1; row >= 0; row--) {
		if (flow.next[row]?.some((next) => found.has(next))) found.add(row);
	}
	for (let row = index; row < flow.next.length; row++) {
		if (found.has(row)) flow.next[row]?.forEach((next) => found.add(next));
	}
	return found;
}
