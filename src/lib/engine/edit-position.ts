import type { Row } from '$lib/script/model';
import type { Symbols } from './compile/symbols';
import { builtInEventOf } from './events/table';
import type { CompiledRow, CompiledSequence } from './program';
import type { Run } from './run';

interface Position {
	next: number;
	/** Rows from `next` on that have had their turn in this pass. */
	spent: number[];
}

const NEW = -1;
const action = ({ device, event, data }: Row) => JSON.stringify([device, event, data]);
/** Ever looser ways to know a row again. */
const LIKENESSES = [(row: Row) => row, (row: Row) => row.time + action(row), action];

/** No row runs twice, and a row that is added in the past does not run in this pass. */
export function positionAfterEdit(
	run: Run,
	{ rows }: CompiledSequence,
	symbols: Symbols
): Position {
	if (run.state === 'stopped') return { next: 0, spent: [] };
	const old = run.sequence.rows;
	const { next: oldNext, clock } = run.position();
	// A row that is overdue was being held, so the clock says nothing of where the sequence is.
	const held = run.sequence.source.clock === 'logical' || (old[oldNext]?.time ?? clock) < clock;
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
	return { next, spent };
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

/** Where each row was before the edit. With `loosely`, a row that was rewritten counts as the same row. */
function findOrigins(
	old: readonly CompiledRow[],
	rows: readonly CompiledRow[],
	loosely: boolean
): number[] {
	// This runs inside a frame, so the rows that an edit left alone at each end are not searched for.
	const shorter = Math.min(old.length, rows.length);
	let [head, tail] = [0, 0];
	while (head < shorter && old[head]?.source === rows[head]?.source) head++;
	while (head + tail < shorter && old.at(-1 - tail)?.source === rows.at(-1 - tail)?.source) tail++;
	const grown = rows.length - old.length;
	const origins = rows.map((_, at) =>
		at < head ? at : at < rows.length - tail ? NEW : at - grown
	);
	const edited = old.slice(head, old.length - tail);
	const unclaimed = new Map(edited.map(({ source }, at) => [head + at, source]));
	function match(likeness: (row: Row) => unknown): void {
		const alike = new Map<unknown, number[]>();
		for (const [at, row] of [...unclaimed].reverse()) {
			const key = likeness(row);
			if (!alike.get(key)?.push(at)) alike.set(key, [at]);
		}
		rows.forEach(({ source }, at) => {
			const from = origins[at] === NEW ? alike.get(likeness(source))?.pop() : undefined;
			if (from !== undefined && unclaimed.delete(from)) origins[at] = from;
		});
	}
	LIKENESSES.forEach(match);
	if (loosely && grown === 0) match(() => true);
	return origins;
}
