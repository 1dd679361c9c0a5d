import { ForeignClock } from '$lib/time/foreign-clock';
import type { MidiDevices } from './api';

// Only a page has Web MIDI, so it carries messages for the worker. Times are the page's own.
// Under `run`, the host's own interfaces take the page's place.

export type ToPage =
	| { type: 'request' }
	| { type: 'listen'; inputs: string[] }
	| { type: 'send'; output: string; messages: { bytes: Uint8Array; time?: number }[] };

export type FromPage = { now: number } & (
	| { type: 'tick' }
	| { type: 'devices'; devices: MidiDevices }
	| { type: 'message'; input: string; bytes: Uint8Array; time: number }
);

interface Listener {
	input: string;
	hear(bytes: Uint8Array, time: number): void;
}

/** The worker's end. Ports go by their ids, and times are on the worker's clock. */
export class MidiBridge {
	devices: MidiDevices = { access: 'off', fault: '', inputs: [], outputs: [] };
	readonly #now: () => number;
	readonly #pageClock = new ForeignClock();
	readonly #listeners = new Set<Listener>();
	readonly #watchers = new Set<() => void>();
	#post: ((message: ToPage) => void) | undefined;
	#needed = false;

	constructor(now: () => number) {
		this.#now = now;
	}

	/** Returns what takes the page's messages. */
	attach(post: (message: ToPage) => void): (message: FromPage) => void {
		this.#post = post;
		if (this.#needed) this.request();
		return (message) => {
			this.#pageClock.note(message.now, this.#now());
			if (message.type === 'devices') {
				this.devices = message.devices;
				for (const changed of [...this.#watchers]) changed();
			} else if (message.type === 'message') {
				const time = this.#pageClock.toOurs(message.time);
				for (const { input, hear } of this.#listeners) {
					if (input === message.input) hear(message.bytes, time);
				}
			}
		};
	}

	/** Asks the browser for MIDI, unless that has been done. */
	need(): void {
		if (!this.#needed) this.request();
	}

	request(): void {
		this.#needed = true;
		this.#post?.({ type: 'request' });
	}

	/** Hears when access changes, or a port comes or goes. Returns a function that stops it. */
	watch(changed: () => void): () => void {
		this.#watchers.add(changed);
		return () => this.#watchers.delete(changed);
	}

	/** Returns a function that stops it. */
	listen(input: string, hear: Listener['hear']): () => void {
		const listener = { input, hear };
		this.#listeners.add(listener);
		this.#announceInputs();
		return () => {
			this.#listeners.delete(listener);
			this.#announceInputs();
		};
	}

	/** A message with no time leaves at once. */
	send(output: string, messages: readonly { bytes: Uint8Array; time?: number }[]): void {
		const timed = messages.map(({ bytes, time }) => ({
			bytes,
			time: time && this.#pageClock.toTheirs(time)
		}));
		if (timed.length > 0) this.#post?.({ type: 'send', output, messages: timed });
	}

	/** Windows gives a port to one program at a time, so only those in use are opened. */
	#announceInputs(): void {
		this.#post?.({ type: 'listen', inputs: [...this.#listeners].map(({ input }) => input) });
	}
}
