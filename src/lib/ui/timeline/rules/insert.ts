import type { Rate } from '$lib/time/rate';
import type { Sequence } from '$lib/script/model';
import { branchesOver, flowOf } from './flow';
import { timeRows } from './timing';

export interface Insertion {
	/** The new row's index. */
	index: number;
	/** The branch rows that will decide whether it runs. */
	branches: number[];
}

/** Where a new row at this time belongs: after every row that is not later, so outside any block that has ended. */
export function insertionForTime(sequence: Sequence, time: number, rate: Rate): Insertion {
	const flow = flowOf(sequence.rows);
	const timing = timeRows(sequence, rate, flow);
	const firstLater = timing.findIndex(({ earliest }) => earliest > time);
	const index = firstLater < 0 ? timing.length : firstLater;
	return { index, branches: branchesOver(flow, index) };
}
