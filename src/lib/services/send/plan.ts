import * as v from 'valibot';
import {
	kindOfFile,
	MANIFEST_PATH,
	pathKey,
	readManifest,
	writeManifest,
	type Card
} from '$lib/card/card';
import { digestInSteps, digestOf, listInSteps } from '$lib/card/digest';
import {
	compareCards,
	conflictPath,
	mergeFile,
	mergesByPart,
	readerOf,
	withChanges,
	type MergedFile
} from '$lib/card/merge';
import type { Clash, Side } from '$lib/card/merge-xml';
import type { Controller } from '$lib/runtime/controller';
import { inSlices } from '$lib/runtime/slices';
import { systemClock } from '$lib/runtime/system-clock';
import { joinBytes, toBytes, toByteString } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';
import type { Steps } from '$lib/text/steps';
import { LARGEST_PART, type CardList } from './api';

// The sender's half of Send.

/** The card as the sender last fetched or sent it: each file's digest, and the content of those that merge. */
export const BASE = v.array(v.tuple([v.string(), v.string(), v.optional(v.string(), '')]));
export type Base = v.InferOutput<typeof BASE>;

export interface PlannedFile {
	path: string;
	/** `kept` was changed only on the controller; `merged` and `conflict`, on both sides. */
	kind: 'added' | 'changed' | 'deleted' | 'merged' | 'kept' | 'conflict';
	/** The digest of the controller's file. */
	was: string;
	/** What the file will be, if that side is chosen. */
	outcomes: Record<Side, Uint8Array | undefined>;
	/** For a conflict: each side's file, and the parts that clash, where the file has parts. */
	sides?: Record<Side, Uint8Array | undefined>;
	clashes: Clash[];
}

const between = <Result>(steps: Steps<Result>) => inSlices(systemClock(), steps);

/** A card with no note means the same as one whose note names what is active. */
function withPlainNote(card: Card): Card {
	const files = [...card].filter(([path]) => kindOfFile(path) !== 'manifest');
	return withChanges(new Map(files), new Map([[MANIFEST_PATH, writeManifest(readManifest(card))]]));
}

export async function baseOf(given: Card): Promise<Base> {
	const card = withPlainNote(given);
	return Array.from(await between(listInSteps(card)), ([path, digest]) => {
		const bytes = mergesByPart(path) ? card.get(path) : undefined;
		return [path, digest, bytes ? toByteString(bytes) : ''];
	});
}

export async function readListed(
	controller: Controller,
	{ path, size, digest }: CardList['files'][number]
): Promise<Uint8Array> {
	const parts: Uint8Array[] = [];
	for (let offset = 0; offset < size; offset += LARGEST_PART)
		parts.push(toBytes(await controller.call('card.readPart', { path, digest, offset })));
	return joinBytes(parts);
}

/** Every file in which the sender's card and the controller's differ, and what Send will do about it. */
export async function planSend(
	controller: Controller,
	list: CardList,
	given: Card,
	base: Base
): Promise<PlannedFile[]> {
	const card = withPlainNote(given);
	const inMine = readerOf(card);
	const inBase = readerOf(
		new Map(base.flatMap(([path, , text]) => (text ? [[path, toBytes(text)] as const] : [])))
	);
	const listed = new Map(list.files.map((file) => [pathKey(file.path), file]));
	const note = writeManifest(list.manifest);
	const theirs = new Map(
		list.files.flatMap(({ path, digest }) =>
			kindOfFile(path) === 'manifest' ? [] : [[path, digest] as const]
		)
	);
	theirs.set(MANIFEST_PATH, digestOf(note));
	const was = new Map(base.map(([path, digest]) => [path, digest]));
	// A show that has never been sent becomes the active one.
	if (base.length === 0) was.set(MANIFEST_PATH, digestOf(note));

	const planned: PlannedFile[] = [];
	for (const { path, by } of compareCards(was, await between(listInSteps(card)), theirs)) {
		const file = listed.get(pathKey(path));
		const mine = inMine(path);
		const plain = {
			path,
			was: file?.digest ?? '',
			outcomes: { mine, theirs: undefined },
			clashes: []
		};
		if (by === 'theirs') planned.push({ ...plain, kind: 'kept' });
		if (by === 'mine')
			planned.push({ ...plain, kind: !mine ? 'deleted' : theirs.has(path) ? 'changed' : 'added' });
		if (by !== 'both') continue;
		const sides = {
			mine,
			theirs: path === MANIFEST_PATH ? note : file && (await readListed(controller, file))
		};
		const merge = (side: Side): MergedFile =>
			mergeFile(path, { base: inBase(path), ...sides }, side);
		const { bytes, clashes } = merge('mine');
		const outcomes = { mine: bytes, theirs: merge('theirs').bytes };
		planned.push(
			clashes
				? { ...plain, kind: 'conflict', outcomes, sides, clashes }
				: { ...plain, kind: 'merged', outcomes }
		);
	}
	return planned.sort((a, b) => a.path.localeCompare(b.path));
}

export interface SendOptions {
	/** By path. A conflict needs one; `mine` for a file that would be kept overwrites it. */
	choices?: Record<string, Side | undefined>;
	restart?: boolean;
	/** From 0 to 1. */
	onProgress?(done: number): void;
}

/** Sends only what the plan changes. The side that loses a conflict is kept on the card, beside the other. */
export async function sendPlanned(
	controller: Controller,
	plan: readonly PlannedFile[],
	{ choices = {}, restart, onProgress }: SendOptions = {}
) {
	const writes = new Map<string, { was: string; bytes: Uint8Array | undefined }>();
	for (const { path, kind, was, outcomes, sides } of plan) {
		const side = kind === 'kept' || kind === 'conflict' ? choices[path] : 'mine';
		if (kind === 'conflict' && !side) throw new InputError(`Choose a side for ${quote(path)}.`);
		if (!side || (kind === 'kept' && side === 'theirs')) continue;
		if (outcomes[side] !== sides?.theirs || side === 'mine')
			writes.set(path, { was, bytes: outcomes[side] });
		const lost = sides?.[side === 'mine' ? 'theirs' : 'mine'];
		const kept = lost && conflictPath(path, lost);
		if (kept)
			writes.set(kept, { was: plan.find((file) => file.path === kept)?.was ?? '', bytes: lost });
	}

	const total = [...writes.values()].reduce((sum, { bytes }) => sum + (bytes?.length ?? 0), 1);
	const changes = [];
	let done = 0;
	for (const [path, { was, bytes }] of writes) {
		const digest = await between(digestInSteps(bytes));
		if (digest === was) continue;
		changes.push({ path, was, now: digest });
		for (let offset = 0; bytes && (offset === 0 || offset < bytes.length); offset += LARGEST_PART) {
			const part = bytes.subarray(offset, offset + LARGEST_PART);
			await controller.call('card.stage', {
				digest,
				size: bytes.length,
				offset,
				bytes: toByteString(part)
			});
			onProgress?.((done += part.length) / total);
		}
	}
	return controller.call('card.commit', { changes, restart });
}
