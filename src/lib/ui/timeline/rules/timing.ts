import type { Rate } from '$lib/time/rate';
import { framesIn } from '$lib/time/read';
import type { Row, Sequence } from '$lib/script/model';
import { eventOf, flowOf, type Flow } from './flow';

/** When a row runs, in frames. A row waits for the one above, so this is not always its own time. */
export interface RowTiming {
	/** Its own time; 0 if it has none. */
	written: number;
	/** By the quickest way through the branches before it. */
	earliest: number;
	/** By the slowest way, which is where the timeline draws it. */
	latest: number;
}

function delayOf(row: Row, rate: Rate): number {
	if (eventOf(row)?.name !== 'Delay') return 0;
	return framesIn(row.data[0], rate) ?? 0;
}

export function timeRows(
	{ rows, clock }: Pick<Sequence, 'rows' | 'clock'>,
	rate: Rate,
	flow: Flow = flowOf(rows)
): RowTiming[] {
	const reached = new Map<number, { earliest: number; latest: number }>();
	return rows.map((row, index) => {
		const written = clock === 'logical' ? 0 : (framesIn(row.time, rate) ?? 0);
		const ready = reached.get(index) ?? { earliest: 0, latest: 0 };
		const earliest = Math.max(written, ready.earliest);
		const latest = Math.max(written, ready.latest);

		const delay = delayOf(row, rate);
		const done = row.disabled ? ready : { earliest: earliest + delay, latest: latest + delay };
		for (const next of flow.next[index] ?? []) {
			const other = reached.get(next) ?? done;
			reached.set(next, {
				earliest: Math.min(other.earliest, done.earliest),
				latest: Math.max(other.latest, done.latest)
			});
		}
		return { written, earliest, latest };
	});
}
