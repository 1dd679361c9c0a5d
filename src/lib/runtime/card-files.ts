import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import {
	CARD_LIMITS,
	checkCardPath,
	findPath,
	MANIFEST_PATH,
	readManifest,
	writeManifest,
	type Card,
	type CardStore,
	type Manifest
} from '$lib/card/card';
import { InputError, quote } from '$lib/text/problem';
import { TaskQueue } from './task-queue';

/** Hashing more than this would hold up a frame, so a larger file's revision is a serial number. */
const LARGEST_HASHED = 256 * 1024;

/** The controller's card, held in memory. Writes go through to the store, one at a time. */
export class CardFiles {
	files: Card = new Map();
	manifest: Manifest = { script: '', schedule: '' };
	readonly #revisions = new WeakMap<Uint8Array, string>();
	#serial: number;
	readonly #listeners = new Set<() => void>();
	readonly #queue = new TaskQueue();

	constructor(
		readonly store: CardStore,
		seed: number
	) {
		this.#serial = seed;
	}

	/** Reads the store again: the editor saves the script there directly. */
	reload(): Promise<void> {
		return this.#queue.run(async () => this.#take(await this.store.read()));
	}

	read(path: string): Uint8Array | undefined {
		return this.files.get(findPath(this.files, path) ?? '');
	}

	/** Changes whenever the file does; '' when there is no such file. */
	revision(path: string): string {
		const bytes = this.read(path);
		if (!bytes) return '';
		const revision =
			this.#revisions.get(bytes) ??
			(bytes.length > LARGEST_HASHED
				? String(++this.#serial)
				: bytesToHex(sha256(bytes)).slice(0, 16));
		this.#revisions.set(bytes, revision);
		return revision;
	}

	/** `undefined` deletes. With `expected`, refuses unless that is still the file's revision. */
	write(given: string, bytes: Uint8Array | undefined, expected?: string): Promise<string> {
		return this.#queue.run(async () => {
			checkCardPath(given);
			const path = findPath(this.files, given) ?? given;
			if (expected !== undefined && expected !== this.revision(path)) {
				throw new InputError(
					`${quote(path)} was changed by someone else meanwhile. Look at it again before you save.`
				);
			}
			const files = new Map(this.files);
			if (bytes) files.set(path, bytes);
			else files.delete(path);
			const size = [...files.values()].reduce((sum, file) => sum + file.length, 0);
			if (files.size > CARD_LIMITS.files || size > CARD_LIMITS.bytes)
				throw new InputError(`The card has no room for ${quote(path)}.`);
			readManifest(files);
			await this.store.write(path, bytes);
			this.#take(files);
			return this.revision(path);
		});
	}

	replace(card: Card): Promise<void> {
		return this.#queue.run(async () => {
			await this.store.replace(card);
			this.#take(card);
		});
	}

	async activate(change: Partial<Manifest>): Promise<void> {
		const manifest = { ...this.manifest };
		for (const kind of ['script', 'schedule'] as const) {
			const path = change[kind];
			if (path && !this.read(path))
				throw new InputError(`There is no ${kind} ${quote(path)} on the card.`);
			manifest[kind] = path ?? manifest[kind];
		}
		await this.write(MANIFEST_PATH, writeManifest(manifest));
	}

	/** Returns a function that stops it. */
	onChange(listener: () => void): () => void {
		this.#listeners.add(listener);
		return () => this.#listeners.delete(listener);
	}

	#take(files: Card): void {
		this.files = files;
		this.manifest = readManifest(files);
		for (const listener of this.#listeners) listener();
	}
}
