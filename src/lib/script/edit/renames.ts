import { nameKey } from '$lib/text/names';
import type { Script, Sequence } from '../model';

export interface Renamed {
	kind: 'sequence' | 'variable' | 'device' | 'input' | 'button' | 'output';
	from: string;
	to: string;
}

/** What has one name in `before` and another in `after`. Where that is not plain, it is left out. */
export function renamesBetween(before: Script, after: Script): Renamed[] {
	const found = [
		...pair('sequence', before.sequences, after.sequences, sameRows),
		...pair(
			'variable',
			before.variables,
			after.variables,
			(a, b, inPlace) => inPlace && a.type === b.type && a.size === b.size
		),
		...pair(
			'device',
			before.devices,
			after.devices,
			(a, b) => a.product === b.product && a.port === b.port && a.host === b.host
		)
	];
	for (const kind of ['input', 'button', 'output'] as const) {
		const [old, fresh] = [before, after].map((script) => pointNames(script, kind));
		for (const [plain, from] of old ?? []) {
			const to = fresh?.get(plain) ?? plain;
			const moved = [...(fresh?.values() ?? [])].some((name) => nameKey(name) === nameKey(from));
			if (!moved) found.push({ kind, from, to });
		}
	}
	return found;
}

/** Each named point, by the name that it has always. */
function pointNames(script: Script, kind: 'input' | 'button' | 'output'): Map<string, string> {
	const named = script[`${kind}s`].filter(({ name }) => name !== '');
	return new Map(
		named.map((point) => {
			const device = 'device' in point && point.device ? `${point.device}.` : '';
			return [`${device}${kind}${point.number}`, point.name];
		})
	);
}

/** Pairs the items that only one list names. `inPlace` is whether both follow the same shared item equally far. */
function pair<Item extends { name: string }>(
	kind: Renamed['kind'],
	before: readonly Item[],
	after: readonly Item[],
	alike: (a: Item, b: Item, inPlace: boolean) => boolean
): Renamed[] {
	const lone = (items: readonly Item[], others: readonly Item[]) => {
		const shared = new Set(others.map(({ name }) => nameKey(name)));
		let [anchor, distance] = ['', 0];
		return items.flatMap((item) => {
			if (!shared.has(nameKey(item.name))) return { item, place: `${distance++} ${anchor}` };
			[anchor, distance] = [nameKey(item.name), 0];
			return [];
		});
	};
	const open = new Set(lone(after, before));
	return lone(before, after).flatMap(({ item, place }) => {
		const likely = [...open].filter((other) => alike(item, other.item, other.place === place));
		const match = likely.length === 1 ? likely[0] : likely.find((other) => other.place === place);
		if (!match || !item.name || !match.item.name) return [];
		open.delete(match);
		return { kind, from: item.name, to: match.item.name };
	});
}

/** In its place, half of its rows will do; elsewhere, it must have them all. */
function sameRows(a: Sequence, b: Sequence, inPlace: boolean): boolean {
	const keys = ({ rows }: Sequence) => rows.map(({ time, event }) => `${time} ${event}`);
	const others = new Set(keys(b));
	const shared = keys(a).filter((key) => others.has(key)).length;
	const most = Math.max(a.rows.length, b.rows.length);
	return inPlace
		? shared * 2 >= Math.min(a.rows.length, b.rows.length)
		: shared === most && most > 0;
}
