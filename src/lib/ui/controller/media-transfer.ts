import { mediaKey, type MediaFile } from '$lib/media/files';
import { blobReader } from '$lib/media/probe';
import { callHost } from '$lib/remote/host/host-calls';
import { digestWith, hostReader, uploadMedia } from '$lib/remote/host/media';
import { addMedia, canStoreMedia, listMedia, readMedia } from '$lib/storage/media-store';
import { messageOf } from '$lib/text/problem';
import { toast } from '$lib/ui/kit/toast.svelte';
import { transferEach } from './transfer-list.svelte';
import type { PageService } from './worker';

const RETRY_AFTER = 30_000;

/** A stored file's stamp is its digest. One inside the card is small, and is hashed now. */
async function digestFor(showId: string, { name, stamp }: MediaFile): Promise<string> {
	return stamp.startsWith('card-') ? digestWith(blobReader(await readMedia(showId, name))) : stamp;
}

/** Those of a show's files that the host lacks, or has differently. */
export async function mediaToSend(showId: string): Promise<MediaFile[]> {
	const lacking: MediaFile[] = [];
	for (const file of (await listMedia(showId)).filter(({ size }) => size > 0)) {
		const offer = { name: file.name, size: file.size, digest: await digestFor(showId, file) };
		if ((await callHost('media.offer', offer)).offset !== null) lacking.push(file);
	}
	return lacking;
}

export function sendMedia(showId: string, files: readonly MediaFile[]): Promise<void> {
	return transferEach('Sending', files, async (file, transfer) =>
		uploadMedia(
			file.name,
			await readMedia(showId, file.name),
			await digestFor(showId, file),
			transfer
		)
	);
}

/** Copies the host's media into a show in this browser. */
export async function fetchMedia(showId: string): Promise<void> {
	if (!canStoreMedia()) return;
	const { files } = await callHost('media.list', {});
	await transferEach('Fetching', files, (file, transfer) =>
		addMedia(showId, file.name, hostReader(file), transfer)
	);
}

/**
 * Keeps a copy of the show's media on `cuewright serve`, for the screens that reach the show through
 * it. Nothing is copied until one does, since a window of this browser reads the files where they are.
 */
export const mediaOnPage: PageService = ({ showId, controller }) => {
	let files: readonly MediaFile[] = [];
	let mirrored: typeof files | undefined;
	let wanted = false;
	let busy = false;

	async function mirror(): Promise<void> {
		const latest = files;
		if (busy || !wanted || latest === mirrored) return;
		busy = true;
		try {
			const kept = new Set(latest.map(({ name }) => mediaKey(name)));
			for (const { name } of (await callHost('media.list', {})).files)
				if (!kept.has(mediaKey(name))) await callHost('media.remove', { name });
			await sendMedia(showId, await mediaToSend(showId));
			mirrored = latest;
		} catch (error) {
			toast(`The screens on other machines lack some media. ${messageOf(error)}`, 'danger');
			await new Promise((resume) => setTimeout(resume, RETRY_AFTER));
		}
		busy = false;
		void mirror();
	}

	const stops = [
		controller.watch('media', (latest) => {
			files = latest;
			void mirror();
		}),
		controller.watch('screens.relayed', (relayed) => {
			// The host may have been started again, with other files.
			if (relayed && !wanted) mirrored = undefined;
			wanted = relayed;
			void mirror();
		})
	];
	return () => {
		wanted = false;
		for (const stop of stops) stop();
	};
};
