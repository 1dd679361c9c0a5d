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
import { digestInSteps, digestOf } from '$lib/card/digest';
import {
	conflictPath,
	describeClash,
	mergeFile,
	mergesByPart,
	withChanges,
	type CardChanges
} from '$lib/card/merge';
import { OutsideEdits } from '$lib/card/outside-edits';
import { InputError, messageOf, quote } from '$lib/text/problem';
import type { Steps } from '$lib/text/steps';
import type { Platform } from './platform';
import { inSlices } from './slices';
import { TaskQueue } from './task-queue';

/** A larger file is hashed only when a transfer needs that, so its revision is a serial number. */
const LARGEST_HASHED = 256 * 1024;
const MOST_EARLIER = 20;

/** What something else did to the store. `notes` tell of edits that it had not seen, by path. */
export interface OutsideChange {
	before: Card;
	wasActive: Manifest;
	notes: Map<string, string>;
}

/** A write was made against a version that is no longer the card's. */
export class CardChanged extends InputError {
	constructor(path: string, detail = '') {
		super(
			`${quote(path)} was changed by someone else meanwhile.${detail} Look at it again before you save.`
		);
	}
}

/** The controller's card, held in memory. Writes go through to the store, one at a time. */
export class CardFiles {
	files: Card = new Map();
	manifest: Manifest = { script: '', schedule: '' };
	/** Why the note of what is active cannot be read; '' when it can. */
	noteFault = '';
	readonly store: CardStore;
	onOutsideChange: (change: OutsideChange) => void = () => {};
	/** A write is answered only after this, which a pair uses to copy it. It never rejects. */
	whenSafe: () => Promise<void> = async () => {};
	readonly #revisions = new WeakMap<Uint8Array, string>();
	#serial: number;
	/** Recent versions of the files that merge, by revision. */
	readonly #earlier = new Map<string, Uint8Array>();
	readonly #outside = new OutsideEdits();
	readonly #listeners = new Set<() => void>();
	readonly #queue = new TaskQueue();

	constructor(private readonly platform: Platform) {
		this.store = platform.card;
		this.#serial = platform.seed;
	}

	/** Reads the store again: the editor saves the script there directly. */
	reload(): Promise<void> {
		return this.#queue.run(async () => {
			if (this.files.size > 0) await this.#refresh();
			await this.#take(await this.store.read(), true);
		});
	}

	/** Takes in what something else has done to the store. */
	refresh(): Promise<void> {
		return this.#queue.run(() => this.#refresh());
	}

	read(path: string): Uint8Array | undefined {
		return this.files.get(findPath(this.files, path) ?? '');
	}

	/** Changes whenever the file does; '' when there is no such file. */
	revision(path: string): string {
		const bytes = this.read(path);
		if (!bytes || bytes.length <= LARGEST_HASHED) return digestOf(bytes);
		const revision = this.#revisions.get(bytes) ?? String(++this.#serial);
		this.#revisions.set(bytes, revision);
		return revision;
	}

	/**
	 * `undefined` deletes. With `expected`, refuses unless that is still the file's revision. A schedule is
	 * merged instead where it can be: with `merge`, or if it was changed on disk just now.
	 */
	async write(
		given: string,
		bytes: Uint8Array | undefined,
		expected?: string,
		merge = false
	): Promise<string> {
		const revision = await this.#queue.run(async () => {
			checkCardPath(given);
			const seemedFresh = expected === this.revision(given);
			await this.#refresh(findPath(this.files, given) ?? given);
			const path = findPath(this.files, given) ?? given;
			if (expected !== undefined && expected !== this.revision(path)) {
				if (!merge && !seemedFresh) throw new CardChanged(path);
				const versions = {
					base: this.#earlier.get(expected),
					mine: bytes,
					theirs: this.read(path)
				};
				const merged = mergeFile(path, versions, 'mine');
				if (merged.clashes)
					throw new CardChanged(
						path,
						describeClash(merged.clashes, { mine: 'Yours', theirs: 'theirs' })
					);
				bytes = merged.bytes;
			}
			await this.#change(new Map([[path, bytes]]));
			return this.revision(path);
		});
		await this.whenSafe();
		return revision;
	}

	/** Makes all of the changes or none. Refuses unless each of those files is still as it is in `seen`. */
	change(changes: CardChanges, seen: Card): Promise<void> {
		return this.#queue.run(async () => {
			await this.#refresh();
			for (const path of changes.keys()) {
				checkCardPath(path);
				if (this.files.get(path) !== seen.get(path)) throw new CardChanged(path);
			}
			if (changes.size > 0) await this.#change(changes);
		});
	}

	/** With `seen`, refuses unless the card is still that one. */
	replace(card: Card, seen?: Card): Promise<void> {
		return this.#queue.run(async () => {
			await this.#refresh();
			const paths = seen ? [...seen.keys(), ...this.files.keys()] : [];
			const moved = paths.find((path) => this.files.get(path) !== seen?.get(path));
			if (moved) throw new CardChanged(moved);
			await this.store.replace(card);
			this.#outside.forget();
			await this.#take(card, true);
		});
	}

	async activate(change: Partial<Manifest>): Promise<void> {
		await this.refresh();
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

	async #change(changes: CardChanges): Promise<void> {
		const files = withChanges(this.files, changes);
		const [[path, bytes] = ['']] = changes;
		const size = [...files.values()].reduce((sum, file) => sum + file.length, 0);
		if (files.size > CARD_LIMITS.files || size > CARD_LIMITS.bytes)
			throw new InputError(`The card has no room for ${quote(path)}.`);
		if (changes.has(findPath(files, MANIFEST_PATH) ?? '')) readManifest(files);
		if (changes.size === 1) await this.store.write(path, bytes);
		else await (this.store.change?.(changes) ?? this.store.replace(files));
		for (const [each, after] of changes) this.#outside.wrote(each, this.files.get(each), after);
		await this.#take(files);
	}

	async #refresh(only?: string): Promise<void> {
		if (!(await this.store.hasChanged?.(only))) return;
		const change: OutsideChange = {
			before: this.files,
			wasActive: this.manifest,
			notes: new Map()
		};
		const files = new Map(await this.store.read());
		for (const [path, saved] of [...files]) {
			const ours = this.files.get(path);
			if (!ours || ours === saved) continue;
			const merged = this.#outside.reconcile(path, saved);
			if (!merged?.bytes) continue;
			const keep = (at: string, bytes: Uint8Array) =>
				this.store.write(at, bytes).then(() => files.set(at, bytes));
			const kept = conflictPath(path, ours);
			let note = `${quote(path)} was saved on disk without changes that had been made on the controller.`;
			try {
				if (merged.clashes) await keep(kept, ours);
				if (merged.bytes !== saved) await keep(path, merged.bytes);
				if (merged.bytes !== saved) this.#outside.wrote(path, saved, merged.bytes);
				note += merged.clashes
					? ` What was saved stands, and the version before it is kept as ${quote(kept)}.` +
						describeClash(merged.clashes, { mine: 'The saved file', theirs: 'the version before' })
					: ' They have been put back: open the file again before you edit it.';
			} catch (error) {
				note += ` ${messageOf(error)}`;
			}
			change.notes.set(path, note);
		}
		await this.#take(files);
		this.onOutsideChange(change);
	}

	/** Unless `afresh`, a file that arrives on a card with no note never displaces the active one. */
	async #take(files: Card, afresh = false): Promise<void> {
		await inSlices(this.platform.clock, hashSmallFiles(files));
		for (const [path, bytes] of this.files) {
			if (files.get(path) === bytes || !mergesByPart(path)) continue;
			this.#earlier.set(this.revision(path), bytes);
			for (const old of [...this.#earlier.keys()].slice(0, -MOST_EARLIER))
				this.#earlier.delete(old);
		}
		const note = findPath(files, MANIFEST_PATH) ?? '';
		let manifest: Manifest;
		try {
			[manifest, this.noteFault] = [readManifest(files), ''];
		} catch (error) {
			manifest = readManifest(withChanges(files, new Map([[note, undefined]])));
			this.noteFault = messageOf(error);
		}
		if (this.noteFault || (!note && !afresh)) {
			for (const kind of ['script', 'schedule'] as const)
				if (files.has(this.manifest[kind])) manifest[kind] = this.manifest[kind];
		}
		[this.files, this.manifest] = [files, manifest];
		for (const listener of this.#listeners) listener();
	}
}

/** So that asking for every revision at once costs a frame nothing. */
function* hashSmallFiles(files: Card): Steps<void> {
	for (const bytes of files.values())
		if (bytes.length <= LARGEST_HASHED) yield* digestInSteps(bytes);
}
