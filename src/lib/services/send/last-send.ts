import * as v from 'valibot';
import type { Card } from '$lib/card/card';
import type { CardChanges } from '$lib/card/merge';
import type { Core } from '$lib/runtime/core';
import { toBytes, toByteString } from '$lib/text/bytes';
import type { LastSend } from './api';

/** A larger Send can be taken back only until the controller stops. */
const LARGEST_STORED = 256 * 1024;

const FILES = v.array(v.tuple([v.string(), v.string()]));
const STORED = v.object({
	takenBack: v.string(),
	send: v.nullable(
		v.object({ id: v.string(), time: v.number(), by: v.string(), before: FILES, after: FILES })
	)
});

/** The files that a Send touched, as they were before it and as it left them. */
interface Undoable extends Omit<LastSend, 'paths'> {
	before: Card;
	after: Card;
}

/** Remembers the last Send, so that it can be taken back. */
export class SendRecord {
	last: Undoable | undefined;
	takenBack = '';
	readonly #stored;

	constructor(private readonly core: Core) {
		this.#stored = core.documents.open('last-send', STORED);
	}

	async load(): Promise<void> {
		const { send, takenBack = '' } = (await this.#stored.read()) ?? {};
		const cardOf = (files: [string, string][]) =>
			new Map(files.map(([path, bytes]) => [path, toBytes(bytes)]));
		this.takenBack = takenBack;
		if (send) this.last = { ...send, before: cardOf(send.before), after: cardOf(send.after) };
	}

	describe(): LastSend | null {
		if (!this.last) return null;
		const { before, after, ...send } = this.last;
		return { ...send, paths: [...new Set([...after.keys(), ...before.keys()])] };
	}

	/** Gives the Send's id. */
	sent(card: Card, changes: CardChanges, by: string): string {
		const present = (files: [string, Uint8Array | undefined][]): Card =>
			new Map(files.flatMap(([path, bytes]) => (bytes ? [[path, bytes] as const] : [])));
		const time = this.core.now();
		this.last = {
			id: `${time}-${this.core.log.lastId}`,
			time,
			by,
			before: present([...changes.keys()].map((path) => [path, card.get(path)])),
			after: present([...changes])
		};
		this.takenBack = '';
		this.#store();
		return this.last.id;
	}

	undone(): void {
		[this.takenBack, this.last] = [this.last?.id ?? '', undefined];
		this.#store();
	}

	#store(): void {
		const { last, takenBack } = this;
		const files = last ? [...last.before.values(), ...last.after.values()] : [];
		const fits = files.reduce((size, bytes) => size + bytes.length, 0) <= LARGEST_STORED;
		const listOf = (card: Card) =>
			Array.from(card, ([path, bytes]): [string, string] => [path, toByteString(bytes)]);
		const send =
			last && fits ? { ...last, before: listOf(last.before), after: listOf(last.after) } : null;
		this.#stored.write({ takenBack, send });
	}
}
