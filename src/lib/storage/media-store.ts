import * as v from 'valibot';
import { Catalogue, mediaInCard } from '$lib/media/catalogue';
import { digestOf } from '$lib/media/digest';
import {
	checkMediaName,
	describeSize,
	mediaKey,
	mediaNameOf,
	mediaType,
	type MediaFile,
	type MediaStore,
	type Transfer
} from '$lib/media/files';
import { probeMedia, type Readable } from '$lib/media/probe';
import { InputError, quote } from '$lib/text/problem';
import { openCardStore } from './card-store';
import { database } from './database';

// A show's media lies in the origin's private file system, and its list in IndexedDB. A file is
// written under a new name and listed last, so a crash leaves the list whole. Copies of a show share files.

const KEY = 'media-files';
const CHANNEL = 'cuewright-media';
const VERSION = 1;
/** Left free for the shows themselves. */
const RESERVE = 50e6;

const LIST = v.object({
	version: v.literal(VERSION),
	data: v.array(
		v.looseObject({ name: v.string(), size: v.number(), stamp: v.string(), id: v.string() })
	)
});
/** Its `stamp` is its digest, and `id` is its name in the file system. */
type Listed = MediaFile & { id: string };

/** A plain `http://` page has no private file system. */
export const canStoreMedia = () => typeof navigator.storage?.getDirectory === 'function';

const folder = async () =>
	(await navigator.storage.getDirectory()).getDirectoryHandle('media', { create: true });

async function listed(showId: string): Promise<Listed[]> {
	const stored = (await database.state.get([showId, KEY]))?.value;
	if (stored === undefined) return [];
	if (v.is(LIST, stored)) return stored.data;
	throw new InputError("A newer Cuewright stored this show's media. Update this one.");
}

async function change(showId: string, edit: (files: Listed[]) => Listed[]): Promise<void> {
	await database.transaction('rw', database.state, async () => {
		const value = { version: VERSION, data: edit(await listed(showId)) };
		await database.state.put({ scope: showId, key: KEY, value });
	});
	const channel = new BroadcastChannel(CHANNEL);
	channel.postMessage(showId);
	channel.close();
}

const without = (name: string) => (files: Listed[]) =>
	files.filter((file) => mediaKey(file.name) !== mediaKey(name));

export function openMediaStore(showId: string): Required<MediaStore> {
	return {
		list: async () => (await listed(showId)).map(({ id, ...file }) => file),
		watch(changed) {
			const channel = new BroadcastChannel(CHANNEL);
			channel.onmessage = ({ data }) => data === showId && changed();
			return () => channel.close();
		}
	};
}

/** All of a show's files, with the small ones that are inside its card. */
export async function listMedia(showId: string): Promise<readonly MediaFile[]> {
	const inCard = await mediaInCard(await openCardStore(showId).read());
	return new Catalogue([...inCard, ...(await openMediaStore(showId).list())]).files;
}

/** A file on disk, not in memory; or one of the small ones inside the card. */
export async function readMedia(showId: string, name: string): Promise<Blob> {
	const type = mediaType(name);
	const isWanted = (other = '') => mediaKey(other) === mediaKey(name);
	const file = (await listed(showId)).find((each) => isWanted(each.name));
	if (file) {
		const blob = await (await (await folder()).getFileHandle(file.id)).getFile();
		return blob.slice(0, blob.size, type);
	}
	const keys = await database.files.where({ showId }).primaryKeys();
	const key = keys.find(([, path]) => isWanted(mediaNameOf(path)));
	const held = key && (await database.files.get(key));
	if (!held) throw new InputError(`There is no media file ${quote(name)}.`);
	return new Blob([new Uint8Array(held.bytes)], { type });
}

/** Copies a file in, piece by piece, in place of any of its name. */
export async function addMedia(
	showId: string,
	name: string,
	source: Readable,
	transfer: Transfer = {}
): Promise<void> {
	checkMediaName(name);
	const { quota = Infinity, usage = 0 } = await navigator.storage.estimate();
	const full = new InputError(
		`This browser has no room for ${quote(name)}, which is ${describeSize(source.size)}. Remove some media, or free some of the disk.`
	);
	if (source.size > quota - usage - RESERVE) throw full;

	const id = crypto.randomUUID();
	try {
		// The lock keeps another tab's sweep away from a file that is not listed yet.
		await navigator.locks.request(CHANNEL, { mode: 'shared' }, async () => {
			const facts = await probeMedia(name, source);
			const stamp = await copyIn(id, source, transfer);
			const file = { ...facts, name, size: source.size, stamp, id };
			await change(showId, (files) => [...without(name)(files), file]);
		});
	} catch (error) {
		throw error instanceof DOMException && error.name === 'QuotaExceededError' ? full : error;
	} finally {
		await sweepMedia();
	}
}

async function copyIn(
	id: string,
	source: Readable,
	{ progress, signal }: Transfer
): Promise<string> {
	const writable = await (
		await (await folder()).getFileHandle(id, { create: true })
	).createWritable();
	try {
		const digest = await digestOf(source, async (piece, end) => {
			signal?.throwIfAborted();
			await writable.write(piece);
			progress?.(end);
		});
		await writable.close();
		return digest;
	} catch (error) {
		await writable.abort().catch(() => {});
		throw error;
	}
}

export async function removeMedia(showId: string, name: string): Promise<void> {
	await change(showId, without(name));
	await sweepMedia();
}

export async function shareMedia(fromShow: string, toShow: string): Promise<void> {
	const files = await listed(fromShow);
	if (files.length > 0) await change(toShow, () => files);
}

/** Deletes the files that no show lists. While one is being copied in, it waits for the next sweep. */
export async function sweepMedia(): Promise<void> {
	if (!canStoreMedia()) return;
	await navigator.locks
		.request(CHANNEL, { ifAvailable: true }, async (lock) => {
			if (!lock) return;
			const lists = await Promise.all((await database.shows.toArray()).map(({ id }) => listed(id)));
			const kept = new Set(lists.flat().map(({ id }) => id));
			const files = await folder();
			for await (const id of files.keys()) if (!kept.has(id)) await files.removeEntry(id);
		})
		.catch(() => {});
}
