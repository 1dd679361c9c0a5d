import { nameKey } from '$lib/text/names';
import { formatLabel } from '$lib/time/label';
import type { Rate } from '$lib/time/rate';
import { framesIn } from '$lib/time/read';
import type { Marker, Row } from '../model';

export interface MovedMarker {
	name: string;
	from: number;
	to: number;
}

/** How a new list of markers differs from a sequence's own. */
export interface Revision {
	moved: MovedMarker[];
	added: Marker[];
	/** Markers of the sequence that the list lacks. */
	missing: Marker[];
	/** The sequence's markers, with those that moved in their new places. */
	kept: Marker[];
	/** By a row's present time, where it should go. A time whose markers part ways has no entry. */
	follow: Map<number, number>;
}

/** Markers are known by name. Of those that share one, any that stayed are paired first, and the rest in order. */
export function reviseMarkers(
	before: readonly Marker[],
	after: readonly Marker[],
	rate: Rate
): Revision {
	const frameOf = ({ time }: Marker) => framesIn(time, rate) ?? -1;
	const inOrder = (markers: readonly Marker[]) =>
		markers
			.map((marker) => ({ marker, frame: frameOf(marker) }))
			.sort((a, b) => a.frame - b.frame)
			.map(({ marker }) => marker);
	const [old, unpaired] = [inOrder(before), new Set(inOrder(after))];
	const pairs = new Map<Marker, Marker>();
	const byName = (marker: Marker) => nameKey(marker.name);
	for (const keyOf of [(marker: Marker) => `${frameOf(marker)} ${byName(marker)}`, byName]) {
		const alike = new Map<string, Marker[]>();
		for (const marker of [...unpaired].reverse())
			if (!alike.get(keyOf(marker))?.push(marker)) alike.set(keyOf(marker), [marker]);
		for (const marker of old) {
			const match = pairs.has(marker) ? undefined : alike.get(keyOf(marker))?.pop();
			if (match && unpaired.delete(match)) pairs.set(marker, match);
		}
	}

	const moved: MovedMarker[] = [];
	const follow = new Map<number, number>();
	const parted = new Set<number>();
	for (const marker of old) {
		const match = pairs.get(marker);
		if (!match) continue;
		const [from, to] = [frameOf(marker), frameOf(match)];
		if (from !== to) moved.push({ name: marker.name, from, to });
		if ((follow.get(from) ?? to) !== to) parted.add(from);
		follow.set(from, to);
	}
	for (const [from, to] of follow)
		if (from === to || from < 0 || parted.has(from)) follow.delete(from);
	return {
		moved,
		added: [...unpaired],
		missing: old.filter((marker) => !pairs.has(marker)),
		kept: old.map((marker) => ({ ...marker, time: (pairs.get(marker) ?? marker).time })),
		follow
	};
}

/**
 * Moves the rows that sat on markers. Rows run in list order, so with `mayReorder` they are then put
 * in the order of their times; a row with no time stays behind the one above it.
 */
export function followMarkers(
	rows: readonly Row[],
	{ follow }: Revision,
	rate: Rate,
	mayReorder: boolean
): { rows: Row[]; moved: number; outOfOrder: boolean } {
	let [moved, before, after] = [0, 0, 0];
	const timed = rows.map((row) => {
		const from = framesIn(row.time, rate);
		const to = from === undefined ? undefined : follow.get(from);
		if (to !== undefined) moved++;
		[before, after] = [from ?? before, to ?? from ?? after];
		return { row: to === undefined ? row : { ...row, time: formatLabel(to, rate) }, before, after };
	});
	const ordered = (when: 'before' | 'after') =>
		timed.every((entry, index) => entry[when] >= (timed[index - 1]?.[when] ?? 0));
	const upset = moved > 0 && !ordered('after');
	const sorts = upset && mayReorder && ordered('before');
	if (sorts) timed.sort((a, b) => a.after - b.after);
	return { rows: timed.map(({ row }) => row), moved, outOfOrder: upset && !sorts };
}
