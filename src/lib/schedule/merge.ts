import { applyEdit, contentOf, isSame, venueOf, type SingleEdit } from './edits';
import type { Days, Item, Schedule } from './model';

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

/** Lays what `mine` changed since `base` over `theirs`. Throws an `InputError` if both changed one item. */
export function mergeSchedules(base: Schedule, mine: Schedule, theirs: Schedule): Schedule {
	const keyOf = ({ before, after }: SingleEdit) =>
		contentOf({ sides: [before ?? {}, after ?? {}] });
	const target = withIdsOf(base, theirs, 't');
	const done = new Set(editsBetween(base, target).map(keyOf));
	const edits = editsBetween(base, withIdsOf(base, mine, 'm')).filter(
		(edit) => !done.has(keyOf(edit))
	);
	return applyEdit(target, { kind: 'batch', edits, restores: true });
}

/**
 * Hand-written items are numbered as they are read, so a line added above them renumbers them. They
 * take back the ids that they had in `base`, and a new one takes an id that the other side cannot have.
 */
function withIdsOf(base: Schedule, schedule: Schedule, side: string): Schedule {
	function match<Thing extends Item & { id: string }>(old: Thing[], things: Thing[]): Thing[] {
		const numbered = ({ id }: Thing) => /^[epg]\d+$/.test(id);
		const bare = (thing: Thing) => contentOf(thing).replace(/id="[epg]\d+",?/g, '');
		const free = old.filter(numbered);
		const take = (test: (thing: Thing) => boolean) => {
			const index = free.findIndex(test);
			return index < 0 ? undefined : free.splice(index, 1)[0];
		};
		const contents = new Map(free.map((thing) => [thing, bare(thing)]));
		const twins = things.map((thing) => {
			const content = bare(thing);
			return numbered(thing) ? take((each) => contents.get(each) === content) : thing;
		});
		return things.map((thing, index) => {
			const twin = twins[index];
			if (twin) return isSame(twin, thing) ? thing : { ...twin, remarks: thing.remarks };
			const id = take(({ id }) => id === thing.id)?.id ?? unusedId(`${thing.id}${side}`, things);
			return { ...thing, id };
		});
	}
	return {
		...schedule,
		periods: match(base.periods, schedule.periods),
		entries: match(base.entries, schedule.entries),
		programmes: match(base.programmes, schedule.programmes)
	};
}

function unusedId(id: string, things: readonly { id: string }[]): string {
	return things.some((thing) => thing.id === id) ? unusedId(`${id}x`, things) : id;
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
