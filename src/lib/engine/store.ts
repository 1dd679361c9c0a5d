import type { Value } from '$lib/values/types';
import type { Symbols } from './compile/symbols';
import type { Resource } from './program';

const NONE: number[] = [];

/** Long lists of long strings could otherwise take all the memory that there is. */
export const MOST_TEXT_BYTES = 128 * 1024 * 1024;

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
		return this.#values[slot] as Value;
	}

	ownerOf(slot: number): Resource {
		return this.#owners[slot] as Resource;
	}

	/** The value must already be of the slot's type, and in its range. `Engine.assign` sees to that. */
	set(slot: number, value: Value): void {
		if (this.forced.size > 0 && this.forced.has(slot)) this.forced.set(slot, value);
		else if (this.#values[slot] !== value) this.#write(slot, value);
	}

	/** Whether the slot can take this text, with all the strings together within their limit. */
	hasRoomFor(slot: number, text: string): boolean {
		const growth = this.#growth(slot, text);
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
		this.#watched.fill(1, resource.slot, resource.slot + (resource.size || 1));
	}

	/** The slots written since the last call. */
	takeChanged(): number[] {
		const changed = this.#changed;
		if (changed.length === 0) return NONE;
		this.#changed = [];
		this.version++;
		return changed;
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
		if (this.#watched[slot] === 1) this.touched.add(this.ownerOf(slot));
		if (this.versions[slot] === this.version) return;
		this.versions[slot] = this.version;
		this.#changed.push(slot);
	}
}
