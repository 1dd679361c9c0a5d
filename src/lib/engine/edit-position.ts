import type { Row } from '$lib/script/model';
import { atOnce, type Steps } from '$lib/text/steps';
import type { Symbols } from './compile/symbols';
import { builtInEventOf } from './events/table';
import type { CompiledRow, CompiledSequence, Program } from './program';
import type { Run } from './run';

interface Position {
	next: number;
	/** Rows from `next` on that have had their turn in this pass. */
	spent: number[];
	/** Where the row that ran last is now; -1 if it has gone. */
	last: number;
}

const NEW = -1;
const ROWS_IN_A_STEP = 200;
const action = ({ device, event, data }: Row) => JSON.stringify([device, event, data]);
/** Ever looser ways to know a row again. */
const LIKENESSES = [(row: Row) => row, (row: Row) => row.time + action(row), action];

/** No row runs twice, and a row that is added in the past does not run in this pass. */
export function positionAfterEdit(
	run: Run,
	{ rows }: CompiledSequence,
	symbols: Symbols
): Position {
	if (run.state === 'stopped') return { next: 0, spent: [], last: NEW };
	const old = run.sequence.rows;
	const { next: oldNext, clock } = run.position();
	// A row that is overdue was being held, so the clock says nothing of where the sequence is.
	const held =
		run.held !== undefined ||
		run.sequence.source.clock === 'logical' ||
		(old[oldNext]?.time ?? clock) < clock;
	const origins = findOrigins(old, rows, held);
	const ran = origins.map((from) =>
		from === NEW ? undefined : from < oldNext || run.spent.has(from)
	);

	const steers = (row: Row) => {
		const flow = builtInEventOf(row, symbols)?.flow;
		return flow !== undefined && flow !== 'endIf';
	};
	let next = bestDivide(ran);
	// A timecode sequence has run the rows at its present time, unless this frame's are still to come.
	const now = run.chases() && run.wakeAt === Infinity ? clock + 1 : clock;
	const isPast = (at: number) => {
		const [row, before] = [rows[at], old[origins[at] ?? NEW]];
		return row && row.time < now && (!before || (before.time !== row.time && !steers(row.source)));
	};
	while (!held && isPast(next)) next++;

	const spent: number[] = [];
	rows.forEach(({ source }, at) => {
		if (at >= next && ran[at] && !steers(source)) spent.push(at);
	});
	return { next, spent, last: oldNext > 0 ? origins.indexOf(oldNext - 1) : NEW };
}

/** Does ahead of time what would make the edit's own frame late. It changes nothing. */
export function* prepareEdit(runs: readonly Run[], program: Program): Steps<void> {
	for (const { sequence: old } of runs.filter((run) => run.state !== 'stopped')) {
		const named = program.symbols.find(old.source.name);
		const edited = program.sequences[named?.kind === 'sequence' ? named.index : old.index];
		if (edited && edited !== old) yield* matchRows(old.rows, edited.rows);
	}
}

/** The first place that leaves the fewest rows on the wrong side of it. */
function bestDivide(ran: readonly (boolean | undefined)[]): number {
	let [best, lowest, misplaced] = [0, 0, 0];
	ran.forEach((hasRun, at) => {
		if (hasRun !== undefined) misplaced += hasRun ? -1 : 1;
		if (misplaced < lowest) [best, lowest] = [at + 1, misplaced];
	});
	return best;
}

type Rows = readonly CompiledRow[];
/** By the new rows. The old ones are held weakly, or each version would keep all those before it. */
const matched = new WeakMap<Rows, WeakMap<Rows, number[]>>();

/** Where each row was before the edit. With `loosely`, a row that was rewritten counts as the same row. */
function findOrigins(old: Rows, rows: Rows, loosely: boolean): number[] {
	const origins = atOnce(matchRows(old, rows));
	if (!loosely || rows.length !== old.length) return origins;
	const claimed = new Uint8Array(old.length);
	for (const from of origins) if (from !== NEW) claimed[from] = 1;
	let unclaimed = -1;
	return origins.map((from) =>
		from === NEW ? (unclaimed = claimed.indexOf(0, unclaimed + 1)) : from
	);
}

/** The slow part of an edit. Its result is remembered, so it can be done ahead of the edit's frame. */
function* matchRows(old: Rows, rows: Rows): Steps<number[]> {
	const known = matched.get(rows)?.get(old);
	if (known) return known;
	// The rows that an edit left alone at each end are not searched for.
	const shorter = Math.min(old.length, rows.length);
	let [head, tail] = [0, 0];
	while (head < shorter && old[head]?.source === rows[head]?.source) head++;
	while (head + tail < shorter && old.at(-1 - tail)?.source === rows.at(-1 - tail)?.source) tail++;
	const grown = rows.length - old.length;
	const origins = rows.map((_, at) =>
		at < head ? at : at < rows.length - tail ? NEW : at - grown
	);
	const claimed = new Uint8Array(old.length);
	for (const likeness of LIKENESSES) {
		const alike = new Map<unknown, number[]>();
		for (let at = old.length - tail - 1; at >= head; at--) {
			if (at % ROWS_IN_A_STEP === 0) yield;
			const row = claimed[at] ? undefined : old[at];
			if (!row) continue;
			const key = likeness(row.source);
			if (!alike.get(key)?.push(at)) alike.set(key, [at]);
		}
		for (let at = head; at < rows.length - tail && alike.size > 0; at++) {
			if (at % ROWS_IN_A_STEP === 0) yield;
			const row = origins[at] === NEW ? rows[at] : undefined;
			const from = row && alike.get(likeness(row.source))?.pop();
			if (from !== undefined) [origins[at], claimed[from]] = [from, 1];
		}
	}
	matched.set(rows, new WeakMap([[old, origins]]));
	return origins;
}
