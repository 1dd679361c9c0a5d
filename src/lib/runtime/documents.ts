import * as v from 'valibot';
import { InputError, messageOf } from '$lib/text/problem';
import type { Log } from './log';
import type { Clock, Scope, StateStore } from './platform';

const ENVELOPE = v.object({
	version: v.number(),
	data: v.unknown(),
	stamp: v.optional(v.number(), 0)
});
type Envelope = v.InferInput<typeof ENVELOPE>;
const RETRY_AFTER = 2000;

/** One versioned document in the state store. */
export interface StoredDocument<Data> {
	/** `undefined` when there is none, or it cannot be read. */
	read(): Promise<Data | undefined>;
	/** Returns at once. Writes never overlap, and only the newest data is written. */
	write(data: Data): void;
}

export interface DocumentOptions<Data> {
	version?: number;
	/** `controller` is for what describes the machine, which every show in a browser shares. */
	scope?: Scope;
	/**
	 * Keeps it the same on both controllers of a pair, and hears what the partner has changed. Where
	 * both changed it, a list has the changes of both, and a number is the greater.
	 */
	paired?(data: Data): void;
}

export interface Stamped {
	stamp: number;
	data: unknown;
}

/** A document that a pair keeps alike. */
export interface PairedDocument {
	/** What was last stored, or could not be. A later change has a greater `stamp`. */
	held: Stamped | undefined;
	take(newer: Stamped): void;
}

/** The controller's stored state. A write that fails is reported and tried again. */
export class Documents {
	readonly paired = new Map<string, PairedDocument>();
	readonly #scopes = new Map<string, Scope>();
	readonly #faults = new Map<string, string>();
	readonly #writing = new Map<string, Promise<void>>();
	readonly #waiting = new Map<string, Envelope>();
	/** Of each paired document's newest data, stored or not. */
	readonly #stamps = new Map<string, number>();
	/** Written by a newer Cuewright, so never overwritten. */
	readonly #newer = new Set<string>();

	constructor(
		private readonly store: StateStore,
		private readonly clock: Clock,
		private readonly log: Log
	) {}

	/** Why something could not be stored; '' when all is well. */
	get fault(): string {
		return [...new Set(this.#faults.values())].join(' ');
	}

	open<Data>(
		key: string,
		schema: v.GenericSchema<unknown, Data>,
		{ version = 1, scope = 'show', paired }: DocumentOptions<Data> = {}
	): StoredDocument<Data> {
		const store = (document: Envelope) => {
			if (this.#newer.has(key)) return;
			this.#waiting.set(key, document);
			this.#drain(key);
		};
		const copy: PairedDocument = {
			held: undefined,
			take: (newer) => {
				copy.held = newer;
				const parsed = v.safeParse(schema, newer.data);
				if (!parsed.success) return;
				this.#stamps.set(key, newer.stamp);
				store({ version, ...newer });
				paired?.(parsed.output);
			}
		};
		this.#scopes.set(key, scope);
		if (paired) this.paired.set(key, copy);
		return {
			read: () => this.#read(key, schema, version),
			write: (data) => {
				if (!paired) return store({ version, data });
				const stamp = Math.max((this.#stamps.get(key) ?? 0) + 1, Math.floor(this.clock.wall()));
				this.#stamps.set(key, stamp);
				store({ version, data, stamp });
			}
		};
	}

	/** Resolves once every write so far has been tried. */
	async settled(): Promise<void> {
		while (this.#writing.size > 0) await Promise.all(this.#writing.values());
	}

	/** As `settled`, but rejects if one of those writes failed. It is still tried again. */
	async stored(): Promise<void> {
		const keys = [...this.#writing.keys()];
		await this.settled();
		const fault = keys.map((key) => this.#faults.get(key)).find(Boolean);
		if (fault) throw new Error(`${fault} The change holds until the controller stops.`);
	}

	async #read<Data>(key: string, schema: v.GenericSchema<unknown, Data>, version: number) {
		try {
			const stored = await this.store.read(key, this.#scopes.get(key));
			if (stored === undefined) return undefined;
			const envelope = v.parse(ENVELOPE, stored);
			if (envelope.version <= version) {
				const data = v.parse(schema, envelope.data);
				this.#stamps.set(key, Math.max(envelope.stamp, this.#stamps.get(key) ?? 0));
				this.#hold(key, envelope);
				return data;
			}
			this.#newer.add(key);
			this.#report(
				key,
				`A newer Cuewright stored "${key}", so this one can neither read nor change it.`
			);
		} catch (error) {
			this.log.system('warning', `The stored "${key}" could not be read: ${messageOf(error)}`);
		}
		return undefined;
	}

	#drain(key: string): void {
		const document = this.#waiting.get(key);
		if (this.#writing.has(key) || !document) return;
		this.#waiting.delete(key);
		const written = this.store.write(key, document, this.#scopes.get(key)).then(
			() => {
				this.#writing.delete(key);
				this.#hold(key, document);
				this.#faults.delete(key);
				this.#drain(key);
			},
			(error: unknown) => {
				this.#writing.delete(key);
				this.#hold(key, document);
				// A full disk fails every document alike, and is said once.
				const plain = error instanceof InputError;
				this.#report(
					key,
					plain ? error.message : `"${key}" could not be stored: ${messageOf(error)}`
				);
				if (!this.#waiting.has(key)) this.#waiting.set(key, document);
				this.clock.after(RETRY_AFTER, () => this.#drain(key));
			}
		);
		this.#writing.set(key, written);
	}

	#hold(key: string, { stamp = 0, data }: Envelope): void {
		const copy = this.paired.get(key);
		if (copy && stamp > (copy.held?.stamp ?? -1)) copy.held = { stamp, data };
	}

	/** Whether a paired document has a change that its `held` does not show yet. */
	isAhead(key: string): boolean {
		return (this.#stamps.get(key) ?? 0) > (this.paired.get(key)?.held?.stamp ?? 0);
	}

	#report(key: string, fault: string): void {
		if (!this.#faults.has(key) && !this.fault.includes(fault)) this.log.system('error', fault);
		this.#faults.set(key, fault);
	}
}
