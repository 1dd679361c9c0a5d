import { mediaKey, type MediaFile } from '$lib/media/files';
import type { PageReport } from '$lib/services/screens/api';
import type { MediaSource } from './sources';

/** A file of up to this many bytes is fetched whole, and then plays on if the network fails. */
export const SMALL = 48e6;
export const RETRY_AFTER = 2000;
export const UNREACHABLE =
	'Its page could not fetch it. Check the network, and send the file again.';

export const idOf = ({ name, stamp }: MediaFile) => `${mediaKey(name)}\n${stamp}`;

interface Entry {
	/** Where it can be streamed from, until `blob` has come. */
	remote?: string;
	blob?: Promise<Blob>;
	local?: string;
	failedAt?: number;
}

/** The files that one page has at hand, and what is wrong with any. */
export class Files {
	source: MediaSource | undefined;
	readonly #entries = new Map<string, Entry>();
	readonly #faults = new Map<string, { file: string; cause: string; lasting: boolean }>();

	get faults(): PageReport['faults'] {
		return [...this.#faults.values()].map(({ file, cause }) => ({ file, cause }));
	}

	/** Nothing while it is on its way. With `hurry`, a small file is streamed sooner than waited for. */
	url(file: MediaFile, hurry: boolean): string | undefined {
		const entry = this.#entry(file);
		if (file.size <= SMALL || !entry.remote) this.blob(file).catch(() => {});
		return entry.local ?? (hurry || file.size > SMALL ? entry.remote : undefined);
	}

	blob(file: MediaFile): Promise<Blob> {
		const entry = this.#entry(file);
		if (performance.now() - (entry.failedAt ?? Infinity) > RETRY_AFTER)
			entry.blob = entry.failedAt = undefined;
		return (entry.blob ??= this.#fetch(file, entry));
	}

	/** A fault that is not `lasting` ends when the file next loads. */
	blame(file: MediaFile, cause: string, lasting = false): void {
		this.#faults.set(idOf(file), { file: file.name, cause, lasting });
	}

	excuse(file: MediaFile): void {
		if (!this.#faults.get(idOf(file))?.lasting) this.#faults.delete(idOf(file));
	}

	keepOnly(files: readonly MediaFile[]): void {
		const kept = new Set(files.map(idOf));
		for (const id of this.#faults.keys()) if (!kept.has(id)) this.#faults.delete(id);
		for (const [id, { local }] of this.#entries) {
			if (kept.has(id)) continue;
			this.#entries.delete(id);
			if (local) URL.revokeObjectURL(local);
		}
	}

	#entry(file: MediaFile): Entry {
		let entry = this.#entries.get(idOf(file));
		if (!entry) {
			const place = this.source?.(file);
			entry = typeof place === 'string' ? { remote: place } : {};
			if (typeof place === 'object') entry.blob = this.#fetch(file, entry, place);
			entry.blob?.catch(() => {});
			this.#entries.set(idOf(file), entry);
		}
		return entry;
	}

	async #fetch(file: MediaFile, entry: Entry, place = this.source?.(file) ?? ''): Promise<Blob> {
		try {
			const blob = await (typeof place === 'string' ? download(place) : place);
			if (this.#entries.get(idOf(file)) === entry) entry.local = URL.createObjectURL(blob);
			this.excuse(file);
			return blob;
		} catch (error) {
			entry.failedAt = performance.now();
			this.blame(file, UNREACHABLE);
			throw error;
		}
	}
}

async function download(url: string): Promise<Blob> {
	const response = await fetch(url, { priority: 'low' });
	if (!response.ok) throw new Error(response.statusText);
	return response.blob();
}
