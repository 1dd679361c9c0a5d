import { contentOf, isSame, venueOf, type SingleEdit } from './edits';
import type { Days, Schedule } from './model';

/** The edits that turn one schedule into another. */
export function editsBetween(from: Schedule, to: Schedule): SingleEdit[] {
	const venue = { kind: 'venue', before: venueOf(from), after: venueOf(to) } as const;
	const closure = (before: Days | null, after: Days | null) =>
		({ kind: 'closure', before, after }) as const;
	return [
		...(isSame(venue.before, venue.after) ? [] : [venue]),
		...changes('period', from.periods, to.periods),
		...changes('entry', from.entries, to.entries),
		...changes('programme', from.programmes, to.programmes),
		...without(from.closed, to.closed).map((gone) => closure(gone, null)),
		...without(to.closed, from.closed).map((added) => closure(null, added))
	];
}

function changes<Kind extends string, Thing extends { id: string }>(
	kind: Kind,
	from: readonly Thing[],
	to: readonly Thing[]
) {
	const [old, kept] = [
		new Map(from.map((each) => [each.id, each])),
		new Set(to.map(({ id }) => id))
	];
	const edits: { kind: Kind; before: Thing | null; after: Thing | null; index: number }[] = [];
	// From the end, so that each index still holds when the edit is undone.
	for (const [index, before] of [...from.entries()].reverse()) {
		if (!kept.has(before.id)) edits.push({ kind, before, after: null, index });
	}
	for (const [index, after] of to.entries()) {
		const before = old.get(after.id) ?? null;
		if (!before || !isSame(before, after)) edits.push({ kind, before, after, index });
	}
	return edits;
}

function without(list: readonly Days[], others: readonly Days[]): Days[] {
	const counts = new Map<string, number>();
	for (const key of others.map(contentOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
	return list.filter((days) => {
		const count = counts.get(contentOf(days)) ?? 0;
		counts.set(contentOf(days), count - 1);
		return count <= 0;
	});
}
