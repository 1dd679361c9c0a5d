import * as v from 'valibot';
import type { Card } from '$lib/card/card';
import type { Core } from '$lib/runtime/core';
import type { Stamped } from '$lib/runtime/documents';
import { Interrupted } from './courier';
import type { FileSet } from './replica';

const STAMPED = v.object({ stamp: v.number(), data: v.unknown() });

const encode = ({ stamp, data }: Stamped) =>
	new TextEncoder().encode(JSON.stringify({ stamp, data }));
const decode = (bytes: Uint8Array) => v.parse(STAMPED, JSON.parse(new TextDecoder().decode(bytes)));

/** A list takes the changes of both sides, and a pair in it goes by its name. Otherwise the master's stands. */
export function mergeData(base: unknown, master: unknown, other: unknown): unknown {
	if (typeof master === 'number' && typeof other === 'number') return Math.max(master, other);
	if (!Array.isArray(master) || !Array.isArray(other)) return master;
	const byKey = (items: unknown[]) =>
		new Map(items.map((item) => [JSON.stringify(Array.isArray(item) ? item[0] : item), item]));
	const [was, first, second] = [
		byKey(Array.isArray(base) ? base : []),
		byKey(master),
		byKey(other)
	];
	return [...new Set([...first.keys(), ...second.keys()])].flatMap((key) => {
		const untouched = JSON.stringify(first.get(key)) === JSON.stringify(was.get(key));
		const item = (untouched ? second : first).get(key);
		return item === undefined ? [] : [item];
	});
}

/** The documents that are marked `paired`: saved variables, history, and how far the calendar has got. */
export function stateFiles({ documents }: Core): FileSet {
	const encoded = new WeakMap<Stamped, Uint8Array>();
	/** What a newer partner has, and this version does not know. */
	const foreign = new Map<string, Uint8Array>();
	let view: Card = new Map();

	function files(): Card {
		const now = new Map(foreign);
		for (const [key, { held }] of documents.paired) {
			if (!held) continue;
			const bytes = encoded.get(held) ?? encode(held);
			encoded.set(held, bytes);
			now.set(key, bytes);
		}
		if ([...now].some(([key, bytes]) => view.get(key) !== bytes)) view = now;
		return view;
	}

	return {
		files,
		needsJournal: false,
		keepsBase: () => true,
		async settle(differences, { leads }) {
			const changes = new Map<string, Uint8Array>();
			for (const { path, read } of differences) {
				const versions = await read();
				if (!versions.theirs) continue;
				const theirs = decode(versions.theirs);
				const [base, mine] = [versions.base, versions.mine].map((bytes) => bytes && decode(bytes));
				// One that is no newer than the base has not changed. It may have gone back, after a crash.
				const changed = ({ stamp }: Stamped) => stamp > (base?.stamp ?? -1);
				if (mine && changed(mine) && changed(theirs)) {
					const [master, other] = leads ? [mine, theirs] : [theirs, mine];
					const stamp = Math.max(mine.stamp, theirs.stamp) + 1;
					changes.set(
						path,
						encode({ stamp, data: mergeData(base?.data, master.data, other.data) })
					);
				} else if (!mine || theirs.stamp >= mine.stamp) changes.set(path, versions.theirs);
			}
			return changes;
		},
		async apply(changes, seen) {
			const present = files();
			for (const key of changes.keys())
				if (present.get(key) !== seen.get(key) || documents.isAhead(key)) throw new Interrupted();
			for (const [key, bytes] of changes) {
				const document = documents.paired.get(key);
				if (bytes && document) document.take(decode(bytes));
				else if (bytes) foreign.set(key, bytes);
			}
		}
	};
}
