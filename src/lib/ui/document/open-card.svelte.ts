/* eslint-disable svelte/prefer-svelte-reactivity -- these collections are replaced whole, never watched by key */
import { kindOfFile, type Card } from '$lib/card/card';
import { productsOnCard } from '$lib/card/scripts';
import type { Controller } from '$lib/runtime/controller';
import { encodeUtf8, toBytes, toByteString } from '$lib/text/bytes';
import { decodeText } from '$lib/text/decode';

const DECLARED_ENCODING = /(?<=^<\?xml[^>]{0,40}encoding=["'])[^"']*/;

type Revisions = ReadonlyMap<string, number | string>;

/** The open show's files, but for its scripts, as they now stand. */
export class OpenCard {
	#files: Card = $state.raw(new Map());
	#revisions: Revisions = new Map();

	constructor(
		readonly showId: string,
		private readonly scriptPath: string,
		/** The one that holds this card, whichever the switch has chosen. */
		readonly controller: Pick<Controller, 'call'>,
		private readonly read: (path: string) => Promise<Uint8Array | undefined>
	) {}

	get files(): Card {
		return this.#files;
	}

	findProduct(name: string): string | undefined {
		return productsOnCard(this.#files, this.scriptPath)(name);
	}

	/** Reads again each file whose revision has changed. */
	async refresh(revisions: Revisions): Promise<void> {
		const files: [string, Uint8Array][] = [];
		for (const [path, revision] of revisions) {
			if (kindOfFile(path) === 'script') continue;
			const known = this.#revisions.get(path) === revision ? this.#files.get(path) : undefined;
			const bytes = known ?? (await this.read(path));
			if (bytes) files.push([path, bytes]);
		}
		this.#revisions = revisions;
		const same =
			files.length === this.#files.size &&
			files.every(([path, bytes]) => this.#files.get(path) === bytes);
		if (!same) this.#files = new Map(files);
	}

	/** Goes through the controller, which holds the card in memory. `null` deletes. */
	async write(path: string, bytes: Uint8Array | null): Promise<void> {
		const revision = (await this.controller.call('card.read', { path }))?.revision ?? '';
		await this.controller.call('card.write', {
			path,
			bytes: bytes && toByteString(bytes),
			revision
		});
	}

	async rewrite(path: string, change: (text: string) => string): Promise<void> {
		const file = await this.controller.call('card.read', { path });
		if (!file) return;
		const text = decodeText(toBytes(file.bytes));
		const changed = change(text);
		if (changed !== text)
			await this.controller.call('card.write', {
				path,
				bytes: encodeUtf8(changed.replace(DECLARED_ENCODING, 'UTF-8')),
				revision: file.revision
			});
	}
}
