import { matchesPin } from '$lib/panels/pin';
import type { Caller } from '$lib/runtime/controller';
import type { Clock } from '$lib/runtime/platform';
import { InputError } from '$lib/text/problem';
import type { CardPanel } from './card-panels';

const FREE_TRIES = 5;
const WAIT = 30_000;

/** Which connections have given which panels' PINs. Every connection begins locked. */
export class Locks {
	readonly #versions = new WeakMap<Caller, number>();
	/** The hash that was matched, so that a new PIN locks everyone again. */
	readonly #opened = new WeakMap<Caller, Map<string, string>>();
	/** By panel and not by connection, since connecting again is free. */
	readonly #wrong = new Map<string, { count: number; at: number }>();

	constructor(private readonly clock: Clock) {}

	/** Counts the changes that one connection must hear of. */
	versionFor(caller: Caller): number {
		return this.#versions.get(caller) ?? 0;
	}

	isLocked({ path, pin }: CardPanel, caller: Caller): boolean {
		return pin !== '' && this.#opened.get(caller)?.get(path) !== pin;
	}

	unlock({ path, pin: stored }: CardPanel, pin: string, caller: Caller): void {
		const { count = 0, at = 0 } = this.#wrong.get(path) ?? {};
		const wait = at + WAIT - this.clock.now();
		if (count >= FREE_TRIES && wait > 0) {
			throw new InputError(`Too many wrong PINs. Try again in ${Math.ceil(wait / 1000)} seconds.`);
		}
		if (stored !== '' && !matchesPin(pin, stored)) {
			this.#wrong.set(path, { count: count + 1, at: this.clock.now() });
			throw new InputError('That is not the PIN.');
		}
		this.#wrong.delete(path);
		this.#opened.set(caller, (this.#opened.get(caller) ?? new Map()).set(path, stored));
		this.#versions.set(caller, this.versionFor(caller) + 1);
	}

	lock(path: string, caller: Caller): void {
		if (this.#opened.get(caller)?.delete(path))
			this.#versions.set(caller, this.versionFor(caller) + 1);
	}
}
