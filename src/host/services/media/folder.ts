import { readdirSync } from 'node:fs';
import { open, readdir, realpath, stat, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { isLitter } from '$lib/card/gather';
import {
	isMediaName,
	MEDIA_FOLDER,
	mediaKey,
	type MediaFile,
	type MediaStore
} from '$lib/media/files';
import { probeMedia, type Readable } from '$lib/media/probe';
import { codeOf } from '../../network';
import { isInside } from '../../store/card-folder';
import { inTurn } from '../../store/durable';

/** Milliseconds between looks at the folder. A watcher would miss changes on a network drive. */
const LOOK_EVERY = 2000;
const MOST_FILES = 10_000;

export interface FoundFile {
	name: string;
	path: string;
	size: number;
	modified: number;
	stamp: string;
}

/** A card's media folder, in whichever letter case it has. */
export function mediaFolderIn(root: string): string {
	try {
		return join(root, readdirSync(root).find((name) => /^media$/i.test(name)) ?? MEDIA_FOLDER);
	} catch {
		return join(root, MEDIA_FOLDER);
	}
}

export const mediaBeside = (scriptFile: string) => mediaFolderIn(dirname(scriptFile));

export async function withFile<Result>(
	path: string,
	use: (file: Readable) => Promise<Result>
): Promise<Result> {
	const handle = await open(path, 'r');
	try {
		const { size } = await handle.stat();
		return await use({ size, read: (start, end) => readPiece(handle, start, end) });
	} finally {
		await handle.close();
	}
}

async function readPiece(handle: FileHandle, start: number, end: number) {
	const piece = new Uint8Array(end - start);
	const { bytesRead } = await handle.read(piece, 0, piece.length, start);
	if (bytesRead < piece.length) throw new Error('The file changed while it was read.');
	return piece;
}

/** The folder itself may be a link, to a larger drive. A link in it that leads out is left out. */
async function filesUnder(folder: string): Promise<FoundFile[]> {
	const root = await realpath(folder).catch(() => undefined);
	if (!root || !(await stat(root)).isDirectory()) return [];
	const found: FoundFile[] = [];
	async function walk(at: string, prefix: string): Promise<void> {
		for (const entry of await readdir(at, { withFileTypes: true })) {
			const name = prefix + entry.name;
			if (isLitter(entry.name) || found.length >= MOST_FILES) continue;
			try {
				if (entry.isDirectory()) await walk(join(at, entry.name), `${name}/`);
				else if (isMediaName(name)) {
					const path = await realpath(join(at, entry.name));
					const facts = await stat(path);
					const { size, mtimeMs: modified } = facts;
					const stamp = `${size}-${Math.round(modified)}`;
					if (facts.isFile() && isInside(root ?? '', path))
						found.push({ name, path, size, modified, stamp });
				}
			} catch (error) {
				// Staff may move a file at any moment.
				if (!['ENOENT', 'EACCES', 'EPERM', 'ELOOP'].includes(codeOf(error))) throw error;
			}
		}
	}
	await walk(root, '');
	return found;
}

/** A host's media files. Sent files go to `own`; those in `beside` are only read. The newer of two counts. */
export class MediaFolder implements MediaStore {
	#found = new Map<string, FoundFile>();
	#described = new Map<string, MediaFile>();
	readonly #listeners = new Set<() => void>();
	readonly #queue = inTurn();

	constructor(
		readonly own: string,
		private readonly beside: readonly string[] = []
	) {}

	/** Looks at the folder again, and tells the watchers if anything has changed. */
	look(): Promise<FoundFile[]> {
		return this.#queue(async () => {
			const lists = await Promise.all([this.own, ...this.beside].map(filesUnder));
			const files = lists.flat().sort((a, b) => a.modified - b.modified);
			const before = this.#found;
			this.#found = new Map(files.map((file) => [mediaKey(file.name), file]));
			const same = ([key, { stamp }]: [string, FoundFile]) => before.get(key)?.stamp === stamp;
			if (before.size !== this.#found.size || ![...this.#found].every(same))
				for (const listener of this.#listeners) listener();
			return [...this.#found.values()];
		});
	}

	async find(name: string): Promise<FoundFile | undefined> {
		if (!this.#found.has(mediaKey(name))) await this.look();
		return this.#found.get(mediaKey(name));
	}

	async list(): Promise<MediaFile[]> {
		const described = new Map<string, MediaFile>();
		for (const { name, path, size, stamp } of await this.look()) {
			const id = `${name}:${stamp}`;
			const facts =
				this.#described.get(id) ??
				(await withFile(path, (file) => probeMedia(name, file)).catch(() => ({
					fault: 'The file cannot be read. Check its permissions, and copy it again.'
				})));
			described.set(id, { ...facts, name, size, stamp });
		}
		this.#described = described;
		return [...described.values()];
	}

	watch(changed: () => void): () => void {
		this.#listeners.add(changed);
		const timer = setInterval(() => this.look().catch(changed), LOOK_EVERY).unref();
		return () => {
			clearInterval(timer);
			this.#listeners.delete(changed);
		};
	}
}
