import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import {
	findPath,
	kindOfFile,
	MANIFEST_PATH,
	readManifest,
	writeManifest,
	type Card,
	type CardStore
} from '$lib/card/card';
import { messageOf } from '$lib/text/problem';
import type { HostContext } from '../context';
import { diskFault } from './disk-fault';
import { inTurn, makeFolder } from './durable';
import { folderStore, realPlace } from './folder-store';

const KEY = 'host-card-source';
/** The files that the copy began from, with a hash of each. */
const SOURCE_NOTE = v.object({ format: v.literal(1), files: v.record(v.string(), v.string()) });

function hashesOf(card: Card): Record<string, string> {
	const hash = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');
	return Object.fromEntries([...card].map(([path, bytes]) => [path, hash(bytes)]));
}

function withChanges(copy: Card, source: Card, changed: readonly string[]): Card {
	const merged = new Map(copy);
	const { script } = readManifest(source);
	// The script comes with its product files, even if another card was sent in between.
	const products = [...source.keys()].filter((path) => kindOfFile(path) === 'product');
	for (const path of changed.includes(script) ? [...changed, ...products] : changed) {
		merged.delete(findPath(merged, path) ?? path);
		const bytes = source.get(path);
		if (bytes) merged.set(path, bytes);
	}
	if (changed.includes(script)) {
		const manifest = writeManifest({ ...readManifest(merged), script });
		merged.set(findPath(merged, MANIFEST_PATH) ?? MANIFEST_PATH, manifest);
	}
	return merged;
}

/**
 * A lone script or a zip is never written to. The first change makes a copy of the card in the
 * state folder, and that runs from then on. A source file that is edited later wins over its copy.
 */
export async function copyStore(
	source: Card,
	sourceModified: number,
	host: Pick<HostContext, 'state' | 'stateFolder' | 'warn'>
): Promise<CardStore> {
	const folder = join(realPlace(host.stateFolder), 'card');
	const copy = folderStore(folder);
	const files = hashesOf(source);
	const note = await host.state.read(KEY);
	let copied = v.is(SOURCE_NOTE, note);
	let uncopied = source;

	async function replace(card: Card): Promise<void> {
		await makeFolder(folder).catch((error: unknown) => {
			throw diskFault(error, 'the state folder');
		});
		await copy.replace(card);
		await host.state.write(KEY, { format: 1, files });
		copied = true;
	}

	if (v.is(SOURCE_NOTE, note)) {
		const kept: Card = existsSync(folder) ? await copy.read() : new Map();
		const changed = Object.keys({ ...note.files, ...files }).filter(
			(path) => note.files[path] !== files[path]
		);
		if (kept.size === 0) copied = false;
		else if (changed.length > 0) {
			uncopied = withChanges(kept, source, changed);
			// If it cannot be stored, it runs from memory.
			await replace(uncopied).catch((error: unknown) => {
				copied = false;
				host.warn(messageOf(error));
			});
		}
		const but =
			changed.length > 0
				? `, but for ${changed.join(', ')}, which the source now has differently`
				: '';
		if (copied) host.warn(`The card as it was last changed, in ${folder}, is running${but}.`);
	}

	const queue = inTurn();
	return {
		read: () => queue(async () => (copied ? copy.read() : uncopied)),
		write: (path, bytes) =>
			queue(async () => {
				if (!copied) await replace(uncopied);
				await copy.write(path, bytes);
			}),
		change: (changes) =>
			queue(async () => {
				if (!copied) await replace(uncopied);
				await copy.change?.(changes);
			}),
		hasChanged: (path) => queue(async () => copied && Boolean(await copy.hasChanged?.(path))),
		modified: (path) => (copied ? copy.modified?.(path) : sourceModified),
		replace: (card) => queue(() => replace(card))
	};
}
