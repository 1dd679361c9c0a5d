import { diffArrays } from 'diff';
import type { Script } from './model';

/** Past this many differences in one list, its changed part counts as replaced whole. */
const MOST_MATCHED = 1000;

type Fields = Record<string, unknown>;

/** What one side did to a list, by the earlier list's indexes. */
interface Changes {
	/** What each item has become; nothing if it was removed. */
	items: unknown[];
	/** What was put in before each index. */
	added: Map<number, unknown[]>;
}

export interface Merged {
	script: Script;
	/** Both changed the same thing, and `script` has my version of it. */
	clashed: boolean;
}

/** Joins two scripts that were edited from one. What I left alone is their own object. */
export function mergeScripts(base: Script, mine: Script, theirs: Script): Merged {
	const merger = new Merger();
	return { script: merger.value(base, mine, theirs) as Script, clashed: merger.clashed };
}

export function isSame(one: unknown, other: unknown): boolean {
	if (one === other) return true;
	if (Array.isArray(one) && Array.isArray(other))
		return one.length === other.length && one.every((item, at) => isSame(item, other[at]));
	if (!isFields(one) || !isFields(other)) return false;
	for (const key in one) if (!isSame(one[key], other[key])) return false;
	for (const key in other) if (!(key in one) && other[key] !== undefined) return false;
	return true;
}

function isFields(value: unknown): value is Fields {
	return typeof value === 'object' && value !== null && !Array.isArray(value);
}

class Merger {
	clashed = false;

	value(base: unknown, mine: unknown, theirs: unknown): unknown {
		if (isSame(mine, base) || isSame(mine, theirs)) return theirs;
		if (theirs === base) return mine;
		if (Array.isArray(base) && Array.isArray(mine) && Array.isArray(theirs))
			return this.#list(base, mine, theirs);
		if (isFields(base) && isFields(mine) && isFields(theirs))
			return this.#fields(base, mine, theirs);
		return isSame(theirs, base) ? mine : this.#clash(mine);
	}

	#clash<Value>(mine: Value): Value {
		this.clashed = true;
		return mine;
	}

	#fields(base: Fields, mine: Fields, theirs: Fields): Fields {
		const merged: Fields = {};
		for (const key in { ...theirs, ...mine }) {
			const value =
				key === 'data'
					? this.#cells(base, mine, theirs)
					: this.value(base[key], mine[key], theirs[key]);
			if (value !== undefined) merged[key] = value;
		}
		// A cell means something else under another event.
		const recast = (one: Fields, other: Fields) =>
			one.event !== base.event && other.event !== one.event && !isSame(other.data, base.data);
		return recast(mine, theirs) || recast(theirs, mine) ? this.#clash(mine) : merged;
	}

	#cells(...rows: [Fields, Fields, Fields]): unknown[] {
		const [base = [], mine = [], theirs = []] = rows.map(({ data }) => data as string[]);
		const cells = Array.from({ length: Math.max(mine.length, theirs.length) }, (_, at) =>
			this.value(base[at] ?? '', mine[at] ?? '', theirs[at] ?? '')
		);
		while (cells.at(-1) === '') cells.pop();
		return cells;
	}

	#list(base: unknown[], myList: unknown[], theirList: unknown[]): unknown[] {
		const [mine, theirs] = [changesTo(base, myList), changesTo(base, theirList)];
		const merged: unknown[] = [];
		for (let at = 0; at <= base.length; at++) {
			const [was, my, their] = [base[at], mine.items[at], theirs.items[at]];
			const [myNew = [], theirNew = []] = [mine.added.get(at), theirs.added.get(at)];
			const bothRemoved = at < base.length && my === undefined && their === undefined;
			const alike = isSame(myNew, theirNew);
			// Each replaced or moved the same item, in its own way.
			if (bothRemoved && !alike && (myNew.length > 0 || theirNew.length > 0)) this.clashed = true;
			else if (!alike) for (const item of theirNew) merged.push(item);
			for (const item of myNew) merged.push(item);
			const item = this.value(was, my, their);
			if (item !== undefined) merged.push(item);
		}
		return merged;
	}
}

/** What has a name is known by it, whatever else has changed. */
function isSameItem(one: unknown, other: unknown): boolean {
	return isFields(one) && isFields(other) && one.name
		? one.name === other.name
		: isSame(one, other);
}

function changesTo(base: unknown[], list: unknown[]): Changes {
	const shorter = Math.min(base.length, list.length);
	let head = 0;
	while (head < shorter && isSameItem(base[head], list[head])) head++;
	let tail = 0;
	while (tail < shorter - head && isSameItem(base.at(-1 - tail), list.at(-1 - tail))) tail++;
	const [before, after] = [
		base.slice(head, base.length - tail),
		list.slice(head, list.length - tail)
	];
	const parts = diffArrays(before, after, {
		comparator: isSameItem,
		maxEditLength: MOST_MATCHED
	}) ?? [
		{ removed: true, added: false, count: before.length },
		{ removed: false, added: true, count: after.length }
	];

	const changes: Changes = { items: list.slice(0, head), added: new Map() };
	let [taken, removed, added] = [head, 0, 0];
	const keep = (count: number) => {
		for (let left = count; left > 0; left--) changes.items.push(list[taken++]);
	};
	// As many in as out were edited in place.
	const endRun = () => {
		if (removed === added) keep(added);
		else {
			changes.added.set(changes.items.length, list.slice(taken, (taken += added)));
			changes.items.length += removed;
		}
		removed = added = 0;
	};
	for (const part of parts) {
		if (part.removed) removed += part.count;
		else if (part.added) added += part.count;
		else {
			endRun();
			keep(part.count);
		}
	}
	endRun();
	keep(tail);
	return changes;
}
