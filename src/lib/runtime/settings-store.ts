import * as v from 'valibot';
import { nameKey } from '$lib/text/names';
import { InputError } from '$lib/text/problem';
import type { Documents } from './documents';
import { SETTINGS_SCHEMA, type Settings, type SettingsChange } from './settings';

/** The controller's settings and passwords. A change holds at once, and is stored soon after. */
export class SettingsStore {
	values: Settings = v.parse(SETTINGS_SCHEMA, {});
	#secrets = new Map<string, string>();
	readonly #listeners = new Set<(before: Settings) => void>();
	readonly #stored;
	readonly #storedSecrets;

	constructor(documents: Documents) {
		this.#stored = documents.open('settings', SETTINGS_SCHEMA, { scope: 'controller' });
		this.#storedSecrets = documents.open('secrets', v.array(v.tuple([v.string(), v.string()])), {
			scope: 'controller'
		});
	}

	async load(): Promise<void> {
		this.values = (await this.#stored.read()) ?? this.values;
		this.#secrets = new Map(await this.#storedSecrets.read());
	}

	/** Throws an `InputError`, and changes nothing, if any value will not do. */
	change(change: SettingsChange): void {
		const before = this.values;
		const result = v.safeParse(SETTINGS_SCHEMA, { ...before, ...change });
		if (!result.success)
			throw new InputError(`${v.getDotPath(result.issues[0])}: ${result.issues[0].message}.`);
		this.values = result.output;
		this.#stored.write(this.values);
		for (const listener of this.#listeners) listener(before);
	}

	/** Hears changes of settings and of secrets. Returns a function that stops it. */
	onChange(listener: (before: Settings) => void): () => void {
		this.#listeners.add(listener);
		return () => this.#listeners.delete(listener);
	}

	secret(name: string): string {
		return this.#secrets.get(nameKey(name)) ?? '';
	}

	/** In lower case. */
	secretNames(): string[] {
		return [...this.#secrets.keys()];
	}

	setSecret(name: string, value: string): void {
		if (value === '') this.#secrets.delete(nameKey(name));
		else this.#secrets.set(nameKey(name), value);
		this.#storedSecrets.write([...this.#secrets]);
		for (const listener of this.#listeners) listener(this.values);
	}
}
