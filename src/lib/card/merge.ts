import { InputError } from '$lib/text/problem';
import type { Steps } from '$lib/text/steps';
import { CARD_LIMITS, kindOfFile, pathKey, type Card } from './card';
import { digestOf, listInSteps, type Listing } from './digest';
import { mergeXml, type Clash, type Side } from './merge-xml';

/** New content by path; `undefined` deletes. */
export type CardChanges = ReadonlyMap<string, Uint8Array | undefined>;
export type Versions = Record<'base' | Side, Uint8Array | undefined>;

export interface MergedFile {
	bytes: Uint8Array | undefined;
	/** Absent if all is reconciled. Empty if the files as a whole cannot be. */
	clashes?: Clash[];
}

const CONFLICTS_FOLDER = 'conflicts/';

/** Whether changes to different parts of this file can both be kept. */
export function mergesByPart(path: string): boolean {
	return ['schedule', 'manifest'].includes(kindOfFile(path));
}

/** The files that differ between the sides, and who changed each since `base`. Paths are as `theirs` spells them. */
export function compareCards(base: Listing, mine: Listing, theirs: Listing) {
	const byKey = (listing: Listing) =>
		new Map([...listing].map(([path, digest]) => [pathKey(path), digest]));
	const [was, a, b] = [byKey(base), byKey(mine), byKey(theirs)];
	const paths = new Map([...mine.keys(), ...theirs.keys()].map((path) => [pathKey(path), path]));
	return [...paths].flatMap(([key, path]) => {
		const digests = { base: was.get(key) ?? '', mine: a.get(key) ?? '', theirs: b.get(key) ?? '' };
		if (digests.mine === digests.theirs) return [];
		const by: Side | 'both' =
			digests.mine === digests.base ? 'theirs' : digests.theirs === digests.base ? 'mine' : 'both';
		return { path, by, digests };
	});
}

/** For a file that both sides changed. Where they clash, the `preferred` side stands. */
export function mergeFile(path: string, versions: Versions, preferred: Side): MergedFile {
	const { base, mine, theirs } = versions;
	if (base && mine && theirs && mergesByPart(path)) {
		try {
			const { text, clashes } = mergeXml([base, mine, theirs], preferred);
			const bytes = new TextEncoder().encode(text);
			return clashes.length > 0 ? { bytes, clashes } : { bytes };
		} catch (error) {
			if (!(error instanceof InputError)) throw error;
		}
	}
	return { bytes: versions[preferred], clashes: [] };
}

/** What to change in `theirs` so that it also has what `mine` changed since `base`. Mine stands at a clash. */
export function* mergeCards(base: Card, mine: Card, theirs: Card) {
	const listings = {
		base: yield* listInSteps(base),
		mine: yield* listInSteps(mine),
		theirs: yield* listInSteps(theirs)
	};
	const changes = new Map<string, Uint8Array | undefined>();
	const conflicts: { path: string; clashes: Clash[] }[] = [];
	const [inBase, inMine] = [readerOf(base), readerOf(mine)];
	for (const { path, by } of compareCards(listings.base, listings.mine, listings.theirs)) {
		if (by === 'mine') changes.set(path, inMine(path));
		if (by !== 'both') continue;
		const versions = { base: inBase(path), mine: inMine(path), theirs: theirs.get(path) };
		const { bytes, clashes } = mergeFile(path, versions, 'mine');
		changes.set(path, bytes);
		if (clashes) conflicts.push({ path, clashes });
		yield;
	}
	return { changes, conflicts };
}

/** Reads many files of one card, however their paths are spelt. */
export function readerOf(card: Card): (path: string) => Uint8Array | undefined {
	const files = new Map([...card].map(([path, bytes]) => [pathKey(path), bytes]));
	return (path) => files.get(pathKey(path));
}

export function withChanges(card: Card, changes: CardChanges): Card {
	const files = new Map(card);
	for (const [path, bytes] of changes) {
		if (bytes) files.set(path, bytes);
		else files.delete(path);
	}
	return files;
}

/** What turns one card into the other. */
export function* changesBetween(from: Card, to: Card): Steps<CardChanges> {
	return (yield* mergeCards(from, to, from)).changes;
}

export function isKeptAside(path: string): boolean {
	return path.startsWith(CONFLICTS_FOLDER);
}

/** Where the side that lost a conflict is kept. Its ending keeps it from being run or served. */
export function conflictPath(path: string, bytes: Uint8Array): string {
	const name = path.replaceAll('/', '-').slice(-(CARD_LIMITS.pathLength - 40));
	return `${CONFLICTS_FOLDER}${name.replace(/^[. ]+/, '')}.${digestOf(bytes).slice(0, 8)}.kept`;
}

/** Both sides of the first clash, as a sentence; '' if there is none to show. */
export function describeClash(clashes: readonly Clash[], names: Record<Side, string>): string {
	const [first] = clashes;
	if (!first) return '';
	const side = (which: Side) =>
		first[which] ? `${names[which]} has ${first[which]}` : `${names[which]} deleted it`;
	const more = clashes.length > 1 ? ` (and ${clashes.length - 1} more)` : '';
	return ` ${side('mine')}; ${side('theirs')}${more}.`;
}
