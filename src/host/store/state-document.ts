import { createHash } from 'node:crypto';
import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import * as v from 'valibot';
import { inTurn, writeDurably } from './durable';

const FORMAT = 1;
const SAVES_KEPT = 3;
const OWNER_ONLY = 0o600;
const SAVE = v.object({ format: v.number(), sha256: v.string(), value: v.unknown() });

const digest = (json: string) => createHash('sha256').update(json).digest('hex');

/** One key of a state store. Each save is a new file, `key.N.json`: none is ever written twice. */
export class StateDocument {
	readonly inTurn = inTurn();
	#opened = false;
	#json: string | undefined;
	#newest = 0;
	/** Saves that may be removed as they age. A damaged one, and all before it, stay for a person. */
	#removable: number[] = [];

	constructor(
		private readonly folder: string,
		private readonly name: string,
		private readonly warn: (text: string) => void
	) {}

	async read(): Promise<unknown> {
		await this.#open();
		return this.#json === undefined ? undefined : JSON.parse(this.#json);
	}

	async write(json: string): Promise<void> {
		await this.#open();
		if (json === this.#json) return;
		const save = `{"format":${FORMAT},"sha256":"${digest(json)}","value":${json}}\n`;
		await writeDurably(this.#path(++this.#newest), save, OWNER_ONLY);
		this.#json = json;
		this.#removable.push(this.#newest);
		for (const old of this.#removable.splice(0, this.#removable.length - SAVES_KEPT)) {
			await rm(this.#path(old), { force: true });
		}
	}

	#path(save: number): string {
		return join(this.folder, `${this.name}.${save}.json`);
	}

	async #open(): Promise<void> {
		if (this.#opened) return;
		const saves = (await readdir(this.folder).catch(() => []))
			.map((file) => /^(.*)\.(\d+)\.json$/.exec(file))
			.flatMap((match) => (match?.[1] === this.name ? [Number(match[2])] : []))
			.sort((a, b) => a - b);
		let loaded: number | undefined;
		for (const save of saves) {
			const json = await this.#load(save);
			this.#removable = json === undefined ? [] : [...this.#removable, save];
			if (json !== undefined) [this.#json, loaded] = [json, save];
		}
		this.#newest = saves.at(-1) ?? 0;
		this.#opened = true;
		if (saves.length > 0 && loaded !== this.#newest) {
			const instead =
				loaded === undefined
					? 'There is no earlier one, so it starts empty'
					: `The one before, ${this.name}.${loaded}.json, is loaded instead`;
			this.warn(`The save ${this.#path(this.#newest)} is damaged. ${instead}.`);
		}
	}

	/** Nothing, if the save is damaged. */
	async #load(save: number): Promise<string | undefined> {
		const content = await readFile(this.#path(save), 'utf8')
			.then((text) => v.parse(SAVE, JSON.parse(text)))
			.catch(() => undefined);
		if (!content) return undefined;
		if (content.format > FORMAT) {
			throw new Error(`${this.#path(save)} is from a newer Cuewright. Update this one to use it.`);
		}
		const json = JSON.stringify(content.value);
		return digest(json) === content.sha256 ? json : undefined;
	}
}
