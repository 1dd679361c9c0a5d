import { messageOf } from '$lib/text/problem';
import {
	formatWatch,
	LIVE,
	parseLookup,
	parseMessage,
	resourceKey,
	type LiveMessage,
	type Resource
} from '../live/messages';
import { DONE, isErrorReply } from '../syntax';
import { Refused, type CommandClient } from './client';

const BEAT_EVERY = 1000;
/** Beats with no word from the unit, after which the session is opened again. */
const MOST_SILENT_BEATS = 4;

export interface LiveListener {
	message(message: LiveMessage): void;
	/** The unit has fallen silent, and does not answer a new request either. */
	silent(reason: string): void;
}

/** Keeps a Live Mode session open, with its watches, across the unit's reboots and time-outs. */
export class LiveClient {
	readonly #watches = new Map<string, Resource>();
	readonly #stopListening: () => void;
	readonly #timer = setInterval(() => this.#tick(), BEAT_EVERY);
	#beatAt = 0;
	#silentBeats = 0;
	#closed = false;
	#opening: Promise<void> | undefined;

	constructor(
		private readonly client: CommandClient,
		private readonly listener: LiveListener
	) {
		this.#stopListening = client.on('message', (line) => {
			this.#silentBeats = 0;
			// A hidden page's timers are slowed, but its messages are not.
			if (performance.now() - this.#beatAt > 1.5 * BEAT_EVERY) this.#beat();
			const message = parseMessage(line);
			if (message) listener.message(message);
		});
	}

	open(): Promise<void> {
		return (this.#opening ??= this.#open().finally(() => (this.#opening = undefined)));
	}

	/** Whether the unit accepts it. */
	async watch(resource: Resource): Promise<boolean> {
		const key = resourceKey(resource);
		if (this.#watches.has(key)) return true;
		this.#watches.set(key, resource);
		const accepted = await this.#request(resource);
		if (!accepted) this.#watches.delete(key);
		return accepted;
	}

	async lookUp(name: string): Promise<Resource | undefined> {
		return parseLookup(await this.client.request(`${name}NL`));
	}

	close(): void {
		this.#closed = true;
		clearInterval(this.#timer);
		this.#stopListening();
		this.client.tellUnsure(LIVE.close).catch(() => {});
	}

	async #open(): Promise<void> {
		const reply = await this.client.tellUnsure(LIVE.open);
		if (reply !== undefined && isErrorReply(reply)) throw new Refused(reply);
		this.#silentBeats = 0;
		await Promise.all([...this.#watches.values()].map((resource) => this.#request(resource)));
	}

	async #request(resource: Resource): Promise<boolean> {
		// A watch that followed the close would open the session again.
		if (this.#closed) return false;
		return (await this.client.request(formatWatch(resource, true), { hurried: true })) === DONE;
	}

	#tick(): void {
		this.#beat();
		if (++this.#silentBeats <= MOST_SILENT_BEATS || this.#opening) return;
		this.open().catch((error) => this.listener.silent(messageOf(error)));
	}

	#beat(): void {
		this.#beatAt = performance.now();
		this.client.tell(LIVE.clientBeat);
	}
}
