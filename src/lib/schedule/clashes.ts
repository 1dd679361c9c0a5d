import { nameKey } from '$lib/text/names';
import { agenda } from './agenda';
import type { CompiledSchedule } from './compile';
import { DAY } from './days';
import { openingState } from './opening-hours';
import { spans } from './periods';

/** A little over a year, so that each yearly rule comes round. */
const DAYS_CHECKED = 380;
const MOST_CHECKED = 20_000;

/** A show that begins while `other` runs, begins outside opening hours, or runs past closing. */
export interface Clash {
	kind: 'overlap' | 'outside' | 'overrun';
	sequence: string;
	other: string;
	instant: number;
}

/** `lengths` are in milliseconds, by `nameKey`. What is marked for closed days is meant to run out of hours. */
export function findClashes(
	schedule: CompiledSchedule,
	lengths: ReadonlyMap<string, number>,
	from: number
): { clashes: Clash[]; checkedTo: number } {
	const to = from + DAYS_CHECKED * DAY;
	const state = openingState(schedule);
	const open = state?.periods.length ? spans(state, from, to) : undefined;
	const clashes: Clash[] = [];
	let busy = { sequence: '', until: -Infinity };
	let [span, count] = [0, 0];
	for (const { instant, entry } of agenda({ ...schedule, states: [] }, from, to)) {
		if (++count > MOST_CHECKED) return { clashes, checkedTo: instant };
		const { sequence } = entry;
		const until = instant + (lengths.get(nameKey(sequence)) ?? 0);
		if (until > instant && instant < busy.until)
			clashes.push({ kind: 'overlap', sequence, other: busy.sequence, instant });
		if (until > Math.max(instant, busy.until)) busy = { sequence, until };

		if (!open || entry.whenClosed) continue;
		while ((open[span]?.to.instant ?? Infinity) <= instant) span++;
		const hours = open[span];
		if (!hours || instant < hours.from.instant)
			clashes.push({ kind: 'outside', sequence, other: '', instant });
		else if (until > hours.to.instant)
			clashes.push({ kind: 'overrun', sequence, other: '', instant });
	}
	return { clashes, checkedTo: to };
}

/** The clashes that a change would bring: the first of each kind, and how many there are like it. */
export function newClashes(
	before: ReturnType<typeof findClashes>,
	after: ReturnType<typeof findClashes>
): (Clash & { count: number })[] {
	const kindOf = ({ kind, sequence, other }: Clash) => `${kind}\n${sequence}\n${other}`;
	const known = new Set(before.clashes.map((clash) => kindOf(clash) + clash.instant));
	const kinds = new Map<string, Clash & { count: number }>();
	for (const clash of after.clashes) {
		if (clash.instant >= before.checkedTo || known.has(kindOf(clash) + clash.instant)) continue;
		const first = kinds.get(kindOf(clash)) ?? { ...clash, count: 0 };
		kinds.set(kindOf(clash), { ...first, count: first.count + 1 });
	}
	return [...kinds.values()];
}
