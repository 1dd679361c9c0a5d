import { createHash, randomInt } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { IncomingMessage } from 'node:http';
import * as v from 'valibot';
import type { StateStore } from '$lib/runtime/platform';
import { nameKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import { peerAddress } from '../../access/origin';
import { RateLimit } from '../../access/rate-limit';
import { HttpError } from '../../server/http';

const KEY = 'host-screen-keys';
const MOST_KEYS = 500;
/** With none that looks like another, since a key may be typed on a television. 80 bits in all. */
const LETTERS = 'ABCDEFGHJKLMNPQRSTUVWXYZ23456789';
const GROUPS = 4;

const DOCUMENT = v.object({
	format: v.literal(1),
	keys: v.array(v.object({ hash: v.string(), screen: v.string(), created: v.number() }))
});
type Stored = v.InferOutput<typeof DOCUMENT>['keys'];

const hashOf = (key: string) =>
	createHash('sha256').update(key.toUpperCase().replace(/[\s-]/g, '')).digest('hex');

/** The keys that let a page show one screen, and do nothing else. Only their hashes are kept. */
export class ScreenKeys extends EventEmitter<{ revoked: [] }> {
	readonly #tries = new RateLimit('wrong keys', 30, 60);

	/** With no `keys`, a newer Cuewright stored them, and they are left alone. */
	private constructor(
		private readonly store: StateStore,
		private keys: Stored | undefined
	) {
		super();
	}

	static async open(store: StateStore): Promise<ScreenKeys> {
		const stored = (await store.read(KEY)) ?? { format: 1, keys: [] };
		return new ScreenKeys(store, v.is(DOCUMENT, stored) ? stored.keys : undefined);
	}

	get list(): { screen: string; created: number }[] {
		return (this.keys ?? []).map(({ screen, created }) => ({ screen, created }));
	}

	/** The name of the screen that a key is for. */
	screenOf(key: string): string | undefined {
		const wanted = hashOf(key);
		return this.keys?.find(({ hash }) => hash === wanted)?.screen;
	}

	/** Throws unless the key is known and, given a `screen`, is that screen's. */
	admit(request: IncomingMessage, key: string, screen?: string): void {
		if (key === '') throw new HttpError(401, 'Log in first, or pair this screen.');
		const own = this.screenOf(key);
		if (own === undefined) {
			this.#tries.take(peerAddress(request));
			throw new HttpError(401, 'That key is not known. Make a new one under Media, in the editor.');
		}
		if (screen !== undefined && nameKey(own) !== nameKey(screen))
			throw new HttpError(403, `That key is for another screen than ${quote(screen)}.`);
	}

	async create(screen: string): Promise<string> {
		const keys = this.keys ?? [];
		if (keys.length >= MOST_KEYS)
			throw new InputError(`A host keeps ${MOST_KEYS} screen keys. Unpair a screen first.`);
		const group = () =>
			Array.from({ length: 4 }, () => LETTERS[randomInt(LETTERS.length)]).join('');
		const key = Array.from({ length: GROUPS }, group).join('-');
		await this.#save([...keys, { hash: hashOf(key), screen, created: Date.now() }]);
		return key;
	}

	async revoke(screen: string): Promise<void> {
		await this.#save((this.keys ?? []).filter((key) => nameKey(key.screen) !== nameKey(screen)));
		this.emit('revoked');
	}

	async #save(keys: Stored): Promise<void> {
		if (!this.keys)
			throw new InputError('The screen keys are from a newer Cuewright. Update this one.');
		this.keys = keys;
		await this.store.write(KEY, { format: 1, keys });
	}
}
