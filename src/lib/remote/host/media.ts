import { digestOf, PIECE } from '$lib/media/digest';
import type { MediaFile, Transfer } from '$lib/media/files';
import type { Readable } from '$lib/media/probe';
import { hostUrl } from './discovery';
import { callHost } from './host-calls';
import { HOST_SILENT } from './socket';

const TRIES = 4;
const PAUSE = 1000;
const LONGEST_PIECE = 60_000;

export function hostMediaUrl(name: string, query: Record<string, string> = {}): string {
	const path = name.split('/').map(encodeURIComponent).join('/');
	return hostUrl(`_host/media/${path}?${new URLSearchParams(query)}`).href;
}

/** One of the host's files, read by ranges. */
export function hostReader({ name, size }: MediaFile): Readable {
	return {
		size,
		async read(start, end) {
			const response = await fetch(hostMediaUrl(name), {
				headers: { range: `bytes=${start}-${end - 1}` }
			});
			const whole = response.headers.get('content-range')?.endsWith(`/${size}`);
			if (!whole) throw new Error(`${name} changed on the host meanwhile. Try again.`);
			return new Uint8Array(await response.arrayBuffer());
		}
	};
}

/** A short break in the network is waited out. A refusal is not. */
async function putPiece(url: string, body: Blob, signal?: AbortSignal): Promise<void> {
	for (let tries = 1; ; tries++) {
		signal?.throwIfAborted();
		const options = { method: 'PUT', body, signal: AbortSignal.timeout(LONGEST_PIECE) };
		const response = await fetch(url, options).catch(() => undefined);
		const answer = await response?.json().catch(() => undefined);
		if (response?.ok) return;
		if (answer?.error) throw new Error(answer.error);
		if (tries === TRIES)
			throw new Error(`${HOST_SILENT} Send again, and it goes on where it stopped.`);
		await new Promise((resume) => setTimeout(resume, tries * PAUSE));
	}
}

/** Sends what the host lacks of a file. Resolves to false if it had it all. */
export async function uploadMedia(
	name: string,
	blob: Blob,
	digest: string,
	{ progress, signal }: Transfer = {}
): Promise<boolean> {
	const { size } = blob;
	const { offset } = await callHost('media.offer', { name, size, digest });
	for (let start = offset ?? size; start < size; start += PIECE) {
		progress?.(start);
		const url = hostMediaUrl(name, { size: String(size), digest, offset: String(start) });
		await putPiece(url, blob.slice(start, start + PIECE), signal);
	}
	progress?.(size);
	return offset !== null;
}

export function digestWith(file: Readable, { progress, signal }: Transfer = {}): Promise<string> {
	return digestOf(file, (_, end) => {
		signal?.throwIfAborted();
		progress?.(end);
	});
}
