import type { Value } from '$lib/values/types';
import type { Symbols } from './compile/symbols';
import { NO_LOCALS } from './locals';
import type { Resource } from './program';

const NONE: number[] = [];

/** Long lists of long strings could otherwise take all the memory that there is. */
export const MOST_TEXT_BYTES = 128 * 1024 * 1024;

/** Who wants to hear that a slot has changed. */
const [TRIGGERS, WAITS] = [1, 2];

/** Every value of a running script, by slot. */
export class Store {
	/** Counts the scans that changed something. */
	version = 1;
	/** The `version` at which each slot last changed, so that any number of viewers can catch up. */
	readonly versions: Float64Array;
	/** Watched resources that have changed since the triggers last looked. */
	readonly touched = new Set<Resource>();
	/** For each forced slot, the value that it would have if it were not. */
	readonly forced = new Map<number, Value>();
	/** Those of the sequence whose rows are running. */
	locals = NO_LOCALS;
	/** Hears at once of each change to a resource that `report` was given. */
	onChange: (resource: Resource) => void = () => {};
	readonly #values: Value[] = [];
	readonly #owners: Resource[] = [];
	readonly #watched: Uint8Array;
	#changed: number[] = [];
	#textBytes = 0;

	constructor(symbols: Symbols) {
		for (const resource of symbols.resources) {
			for (let offset = 0; offset < (resource.size || 1); offset++) {
				this.#values.push(resource.initials?.[offset] ?? resource.initial);
				this.#owners.push(resource);
			}
		}
		this.versions = new Float64Array(symbols.slots);
		this.#watched = new Uint8Array(symbols.slots);
	}

	get(slot: number): Value {
		return (slot < 0 ? this.locals.values[~slot] : this.#values[slot]) as Value;
	}

	ownerOf(slot: number): Resource {
		return (slot < 0 ? this.locals.holders[~slot] : this.#owners[slot]) as Resource;
	}

	/** The value must already be of the slot's type, and in its range. `Engine.assign` sees to that. */
	set(slot: number, value: Value): void {
		if (slot < 0) this.locals.values[~slot] = value;
		else if (this.forced.size > 0 && this.forced.has(slot)) this.forced.set(slot, value);
		else if (this.#values[slot] !== value) this.#write(slot, value);
	}

	/** Whether the slot can take this text, with all the strings together within their limit. */
	hasRoomFor(slot: number, text: string): boolean {
		const growth = slot < 0 ? 0 : this.#growth(slot, text);
		return growth <= 0 || this.#textBytes + growth <= MOST_TEXT_BYTES;
	}

	force(slot: number, value: Value): void {
		if (!this.forced.has(slot)) this.forced.set(slot, this.get(slot));
		this.#write(slot, value);
	}

	release(slot: number): void {
		const value = this.forced.get(slot);
		if (value === undefined) return;
		this.forced.delete(slot);
		this.#write(slot, value);
	}

	watch(resource: Resource): void {
		this.#mark(resource, TRIGGERS);
	}

	report(resource: Resource): void {
		this.#mark(resource, WAITS);
	}

	/** What `read` gives if these slots had these values. Nothing is changed. */
	supposing<Result>(values: readonly [number, Value][], read: () => Result): Result {
		const before = values.map(([slot]) => this.get(slot));
		for (const [slot, value] of values) if (!this.forced.has(slot)) this.#values[slot] = value;
		try {
			return read();
		} finally {
			values.forEach(([slot], place) => (this.#values[slot] = before[place] as Value));
		}
	}

	/** The slots written since `takeChanged` was last called. */
	get changed(): readonly number[] {
		return this.#changed;
	}

	/** The slots written since the last call. */
	takeChanged(): number[] {
		const changed = this.#changed;
		if (changed.length === 0) return NONE;
		this.#changed = [];
		this.version++;
		return changed;
	}

	#mark({ slot, size }: Resource, listener: number): void {
		const marks = this.#watched[slot];
		if (marks !== undefined && (marks & listener) === 0)
			this.#watched.fill(marks | listener, slot, slot + (size || 1));
	}

	/** An initial value costs nothing, since a list's elements share it. */
	#growth(slot: number, text: string): number {
		const owner = this.ownerOf(slot);
		const initial = owner.initials?.[slot - owner.slot] ?? owner.initial;
		const size = (value: Value) => (value === initial ? 0 : String(value).length);
		return size(text) - size(this.get(slot));
	}

	#write(slot: number, value: Value): void {
		if (typeof value === 'string') this.#textBytes += this.#growth(slot, value);
		this.#values[slot] = value;
		const marks = this.#watched[slot] as number;
		if (marks & TRIGGERS) this.touched.add(this.ownerOf(slot));
		if (marks & WAITS) this.onChange(this.ownerOf(slot));
		if (this.versions[slot] === this.version) return;
		this.versions[slot] = this.version;
		this.#changed.push(slot);
	}
}
