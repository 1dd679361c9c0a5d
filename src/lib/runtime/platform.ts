import type { CardStore } from '$lib/card/card';
import type { OpenLink } from '$lib/devices/link';
import type { MediaStore } from '$lib/media/files';
import type { Zone } from '$lib/time/zone';

/** What a runtime needs from the place where it runs: a worker, Node, or a simulation. */
export interface Platform {
	kind: 'browser' | 'host' | 'simulation';
	clock: Clock;
	/** The machine's zone, for a script and settings that name none. */
	zone: Zone;
	seed: number;
	state: StateStore;
	card: CardStore;
	media?: MediaStore;
	/** Opens whatever link no service has claimed. */
	openLink: OpenLink;
}

export interface Clock {
	/** Milliseconds that never go back, from any origin. */
	now(): number;
	/** The machine's milliseconds since 1970. */
	wall(): number;
	/** Returns a function that cancels the timer. */
	after(milliseconds: number, run: () => void): () => void;
	/** Blocks until `now()` reaches the time. Only for the last few milliseconds before a frame. `step` is how coarse the timers are. */
	waitUntil(time: number, step?: number): void;
	/** Milliseconds between the ticks of the system's timers, where they are known to be coarse. */
	timerStep?: number;
}

/** Whose a document is. A host has one show, and so keeps both kinds together. */
export type Scope = 'show' | 'controller';

/** Small JSON documents that outlive a restart. Each write is atomic, and durable once it resolves. */
export interface StateStore {
	/** `undefined` if nothing was stored. The caller validates what it gets. */
	read(key: string, scope?: Scope): Promise<unknown>;
	write(key: string, value: unknown, scope?: Scope): Promise<void>;
}
