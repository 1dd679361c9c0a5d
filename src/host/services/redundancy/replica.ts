import * as v from 'valibot';
import { pathKey, type Card } from '$lib/card/card';
import { digestInSteps, digestOf, listInSteps, type Listing } from '$lib/card/digest';
import { compareCards, withChanges, type CardChanges, type Versions } from '$lib/card/merge';
import { CardChanged } from '$lib/runtime/card-files';
import type { Core } from '$lib/runtime/core';
import { inSlices } from '$lib/runtime/slices';
import { toBytes, toByteString } from '$lib/text/bytes';
import { messageOf } from '$lib/text/problem';
import type { Steps } from '$lib/text/steps';
import { Interrupted } from './courier';
import type { Edition, Holding } from './messages';

/** An edition stays on offer this long after the next, so that a fetch of it can finish. */
const OFFERED_FOR = 3000;
const REST_AFTER_FAULT = 2000;
const STORE_AFTER = 300;

const PAIRS = v.array(v.tuple([v.string(), v.string()]));
const BASE = v.object({ from: v.string(), turn: v.number(), files: PAIRS, texts: PAIRS });
type Base = v.InferOutput<typeof BASE>;
/** `next` is written before the files change, and is the base if they then have that `mark`. */
const RECORD = v.object({
	version: v.literal(1),
	id: v.string(),
	base: BASE,
	next: v.optional(v.object({ base: BASE, mark: v.string() }))
});

export interface Difference {
	path: string;
	by: 'mine' | 'theirs' | 'both';
	/** Fetches what is not at hand. `base` is there only for a file that `keepsBase`. */
	read(): Promise<Versions>;
}

/** A set of files that a pair keeps alike. */
export interface FileSet {
	/** The same object until something changes. */
	files(): Card;
	keepsBase(path: string): boolean;
	/** Whether a crash between a change and the record of it could be mistaken for an edit. */
	needsJournal: boolean;
	/** What to change here. `strangers` have no past in common, and `leads` is true on the master. */
	settle(
		differences: Difference[],
		meeting: { leads: boolean; strangers: boolean }
	): Promise<CardChanges>;
	apply(changes: CardChanges, seen: Card): Promise<void>;
}

const encode = (value: unknown) => new TextEncoder().encode(JSON.stringify(value));
const markOf = (listing: Listing) =>
	digestOf(encode([...listing].map(([path, digest]) => `${pathKey(path)} ${digest}`).sort()));

/**
 * One controller's half of keeping a set of files alike. The two take turns to merge in the other's files. What
 * was taken last is something that both have seen, and so is the base of the next three-way merge.
 */
export class Replica {
	/** When the two were last alike, or an exchange ended. */
	movedAt = -Infinity;
	#id = '';
	#base: Base = { from: '', turn: 0, files: [], texts: [] };
	#baseEdition: Edition = { mark: '', list: '' };
	#has: { files: Card; listing: Listing; edition: Edition } | undefined;
	#listing = false;
	#busy = false;
	#fault = { text: '', at: -Infinity };
	#storing = false;
	#offers: { blobs: Map<string, Uint8Array>; until: number }[] = [];
	#baseBlobs = new Map<string, Uint8Array>();
	/** Kept through an exchange that is interrupted, so that a large file travels once. */
	readonly #fetched = new Map<string, Uint8Array>();

	constructor(
		private readonly core: Core,
		private readonly key: string,
		private readonly fileSet: FileSet
	) {}

	async load(): Promise<void> {
		const { state, seed, clock } = this.core.platform;
		const stored = await state.read(this.key).catch(() => undefined);
		await this.#list();
		if (!v.is(RECORD, stored)) {
			this.#id = `${seed}-${Math.round(clock.wall())}`;
			return this.#store();
		}
		this.#id = stored.id;
		const finished = stored.next?.mark === this.#has?.edition.mark ? stored.next : undefined;
		this.#setBase((finished ?? stored).base);
		if (stored.next) await this.#store();
	}

	/** Nothing, for the moment in which a change is being listed. */
	holding(): Holding | undefined {
		if (this.#has?.files !== this.fileSet.files() && !this.#listing) void this.#list();
		if (!this.#has) return undefined;
		const { from, turn } = this.#base;
		const base = { ...this.#baseEdition, from, turn };
		const busy = this.#busy || this.#listing;
		return { id: this.#id, has: this.#has.edition, base, busy, fault: this.#fault.text };
	}

	/** Whether the partner has the files as they are now, if perhaps with changes of its own. */
	reached(theirs: Holding | undefined): boolean {
		const mark = this.#has?.files === this.fileSet.files() ? this.#has.edition.mark : undefined;
		return (
			mark !== undefined &&
			(theirs?.has.mark === mark ||
				(theirs?.base.mark === mark && theirs.base.turn > this.#base.turn))
		);
	}

	alike(theirs: Holding | undefined): boolean {
		return this.reached(theirs) && theirs?.has.mark === this.#has?.edition.mark;
	}

	find(digest: string): Uint8Array | undefined {
		return (
			this.#baseBlobs.get(digest) ??
			this.#offers.find(({ blobs }) => blobs.has(digest))?.blobs.get(digest)
		);
	}

	/** Begins an exchange, if there is anything to take and it is this controller's turn. */
	heard(theirs: Holding, leads: boolean, fetch: (digest: string) => Promise<Uint8Array>): void {
		const now = this.core.platform.clock.now();
		const mine = this.holding();
		if (!mine) return;
		const alike = mine.has.mark === theirs.has.mark;
		if (alike) [this.movedAt, this.#fault.text] = [now, ''];
		if (mine.busy || theirs.busy || now - this.#fault.at < REST_AFTER_FAULT) return;

		const turnOf = (one: Holding, other: Holding) =>
			one.base.from === other.id ? one.base.turn : 0;
		const [myTurn, theirTurn] = [turnOf(mine, theirs), turnOf(theirs, mine)];
		const tookLast = myTurn === theirTurn ? leads : myTurn > theirTurn;
		const latest = tookLast ? mine : theirs;
		const turn = Math.max(myTurn, theirTurn);
		// Whoever took last has either something of its own to give, or more to take.
		const hasMore = turn === 0 || latest.has.mark !== latest.base.mark;
		if (hasMore ? tookLast : alike || !tookLast) return;

		this.#busy = true;
		this.#exchange(theirs, turn === 0 ? undefined : latest.base.list, turn + 1, leads, fetch)
			.catch((error: unknown) => {
				if (error instanceof Interrupted || error instanceof CardChanged) return;
				this.#fault = { text: messageOf(error), at: this.core.platform.clock.now() };
			})
			.finally(() => (this.#busy = false));
	}

	async #exchange(
		partner: Holding,
		baseList: string | undefined,
		turn: number,
		leads: boolean,
		fetch: (digest: string) => Promise<Uint8Array>
	): Promise<void> {
		if (!this.#has) return;
		const { files: seen, listing: mine } = this.#has;
		const get = async (digest: string) => {
			if (digest === '') return undefined;
			const bytes = this.find(digest) ?? this.#fetched.get(digest) ?? (await fetch(digest));
			this.#fetched.set(digest, bytes);
			return bytes;
		};
		const getListing = async (digest = '') => {
			const bytes = await get(digest);
			return new Map(bytes && v.parse(PAIRS, JSON.parse(new TextDecoder().decode(bytes))));
		};
		const [theirs, base] = [await getListing(partner.has.list), await getListing(baseList)];
		const spellings = new Map([...seen.keys()].map((path) => [pathKey(path), path]));
		const differences = compareCards(base, mine, theirs).map(({ path, by, digests }) => ({
			path: spellings.get(pathKey(path)) ?? path,
			by,
			read: async () => ({
				mine: await get(digests.mine),
				theirs: await get(digests.theirs),
				base: this.fileSet.keepsBase(path) ? await get(digests.base) : undefined
			})
		}));
		const texts: Base['texts'] = [];
		for (const [path, digest] of theirs) {
			const bytes = this.fileSet.keepsBase(path) ? await get(digest) : undefined;
			if (bytes) texts.push([digest, this.#textOf(digest) ?? toByteString(bytes)]);
		}
		const next = { from: partner.id, turn, files: [...theirs], texts };
		const changes = await this.fileSet.settle(differences, {
			leads,
			strangers: baseList === undefined
		});

		if (changes.size > 0 && this.fileSet.needsJournal) {
			const result = await this.#between(listInSteps(withChanges(seen, changes)));
			await this.#store({ base: next, mark: markOf(result) });
		}
		if (changes.size > 0) await this.fileSet.apply(changes, seen);
		this.#setBase(next);
		this.#fetched.clear();
		this.#fault.text = '';
		this.movedAt = this.core.platform.clock.now();
		await this.#list();
		if (this.fileSet.needsJournal) return this.#store();
		// A variable may be saved in every frame.
		if (this.#storing) return;
		this.#storing = true;
		this.core.platform.clock.after(STORE_AFTER, () => {
			this.#storing = false;
			void this.#store();
		});
	}

	#textOf(digest: string): string | undefined {
		return this.#base.texts.find(([known]) => known === digest)?.[1];
	}

	#setBase(base: Base): void {
		const list = encode(base.files);
		const blobs = base.texts.map(
			([digest, text]) => [digest, this.find(digest) ?? toBytes(text)] as const
		);
		this.#base = base;
		this.#baseEdition = { mark: markOf(new Map(base.files)), list: digestOf(list) };
		this.#baseBlobs = new Map([...blobs, [digestOf(list), list]]);
	}

	async #list(): Promise<void> {
		this.#listing = true;
		const files = this.fileSet.files();
		const listing = await this.#between(listInSteps(files));
		const list = encode([...listing]);
		const blobs = new Map([...files.values()].map((bytes) => [digestOf(bytes), bytes]));
		const edition = { mark: markOf(listing), list: await this.#between(digestInSteps(list)) };
		const now = this.core.platform.clock.now();
		for (const offer of this.#offers) offer.until = Math.min(offer.until, now + OFFERED_FOR);
		const current = { blobs: blobs.set(edition.list, list), until: Infinity };
		this.#offers = [current, ...this.#offers.filter(({ until }) => until > now)];
		this.#has = { files, listing, edition };
		this.#listing = false;
	}

	/** A record that cannot be stored leaves an older base, from which a merge is still safe. */
	async #store(next?: { base: Base; mark: string }): Promise<void> {
		const { state } = this.core.platform;
		await state
			.write(this.key, { version: 1, id: this.#id, base: this.#base, next })
			.catch(() => {});
	}

	#between<Result>(steps: Steps<Result>): Promise<Result> {
		return inSlices(this.core.platform.clock, steps);
	}
}
