import { assign, createActor, fromCallback, setup, type EventObject } from 'xstate';
import type { Link, LinkEvents, LinkSpec, OpenLink } from '$lib/devices/link';
import { messageOf } from '$lib/text/problem';
import { actorClock } from './actor-clock';
import type { Clock } from './platform';

const FIRST_RETRY = 250;
const LONGEST_RETRY = 4000;
/** A peer that accepts and then hangs up at once must not reset the back-off. */
const STEADY_AFTER = 2000;
/** After a hang-up, the device counts as offline only if the next connection takes longer than this. */
const QUIET_FOR = 1000;

type LinkEvent = { type: 'opened' } | { type: 'retry' } | { type: 'failed'; wait?: number };
type Attempt = (report: (event: LinkEvent) => void) => () => void;

function backOff(failures: number): number {
	return Math.min(FIRST_RETRY * 2 ** (failures - 1), LONGEST_RETRY);
}

const linkMachine = setup({
	types: {} as {
		context: { attempt: Attempt; failures: number; wait: number };
		input: Attempt;
		events: LinkEvent;
	},
	actors: {
		attempt: fromCallback<EventObject, { attempt: Attempt }>(({ input, sendBack }) =>
			input.attempt(sendBack)
		)
	},
	delays: { backOff: ({ context }) => context.wait }
}).createMachine({
	id: 'link',
	context: ({ input }) => ({ attempt: input, failures: 0, wait: 0 }),
	initial: 'trying',
	states: {
		trying: {
			invoke: { src: 'attempt', input: ({ context }) => context },
			on: {
				failed: {
					target: 'waiting',
					actions: assign(({ context, event }) => {
						const failures = event.wait === undefined ? context.failures + 1 : 0;
						return { failures, wait: event.wait ?? backOff(failures) };
					})
				}
			},
			initial: 'opening',
			states: {
				opening: { on: { opened: 'open' } },
				open: { after: { [STEADY_AFTER]: { actions: assign({ failures: 0 }) } } }
			}
		},
		waiting: {
			after: { backOff: 'trying' },
			on: {
				retry: 'trying',
				// A refusal and the peer's own hang-up come in either order.
				failed: {
					guard: ({ event }) => Boolean(event.wait),
					target: 'waiting',
					reenter: true,
					actions: assign({ wait: ({ event }) => event.wait ?? 0 })
				}
			}
		}
	}
});

export interface KeptLinkEvents extends Omit<LinkEvents, 'closed'> {
	/** Called when it comes up, goes down, or stays down for a new reason. */
	changed(up: boolean, reason: string): void;
	/** With this, a peer that hangs up and takes the next connection stays online, and only this is called. */
	redialled?(up: boolean): void;
}

/** A link that opens itself again, with back-off, whenever it fails. */
export class KeptLink {
	state: 'connecting' | 'online' | 'offline' = 'connecting';
	reason = '';
	/** Why the far end seems dead although the link is open; '' when it does not. */
	trouble = '';
	#link: Link | undefined;
	/** A port cannot be opened until its last user has let go of it. */
	#released: Promise<unknown>;
	/** What has happened on the present connection. */
	#use = { since: 0, heard: false, replied: false, needed: false };
	#triedAt = -Infinity;
	#restUntil = -Infinity;
	#hungUpFor = '';
	readonly #actor;

	constructor(
		readonly spec: LinkSpec,
		private readonly open: OpenLink,
		private readonly events: KeptLinkEvents,
		private readonly clock: Clock,
		after: Promise<unknown> = Promise.resolve()
	) {
		this.#released = after;
		this.#actor = createActor(linkMachine, {
			input: this.#attempt.bind(this),
			clock: actorClock(clock)
		}).start();
	}

	get isOpen(): boolean {
		return this.#link !== undefined;
	}

	/** While the link is down, bytes are dropped: a cue must never arrive minutes late. */
	send(bytes: Uint8Array): boolean {
		this.#link?.send(bytes);
		return this.isOpen;
	}

	/** Closes it, and opens it again after the back-off, or after `rest` milliseconds that no cue cuts short. */
	drop(reason: string, rest?: number): void {
		if (rest) this.#restUntil = this.clock.now() + rest;
		this.#actor.send({ type: 'failed', wait: rest });
		this.#become('offline', reason);
	}

	/** Takes a new connection at once, and stays online if that opens. */
	redial(): void {
		if (!this.isOpen) return;
		this.#use.needed = true;
		this.#hungUp('It does not take a new connection.');
	}

	/** Cuts the back-off short. */
	retry(): void {
		this.#restUntil = -Infinity;
		this.#actor.send({ type: 'retry' });
	}

	/** A request has been given to the device, so it does not wait out the back-off. */
	need(): void {
		this.#use.needed = true;
		const now = this.clock.now();
		const tooSoon = this.state === 'offline' && now < this.#triedAt + FIRST_RETRY;
		if (!this.isOpen && now >= this.#restUntil && !tooSoon) this.retry();
	}

	/** The device has given a valid reply. */
	replied(): void {
		this.#use.replied = true;
	}

	async close(): Promise<void> {
		const wasOpen = this.isOpen;
		this.#actor.stop();
		// An attempt that is still waiting for a dead peer holds nothing that another could need.
		if (wasOpen || this.spec.kind !== 'tcp') await this.#released;
	}

	#attempt(report: (event: LinkEvent) => void): () => void {
		let wanted = true;
		this.#triedAt = this.clock.now();
		const cancelQuiet =
			this.state === 'online'
				? this.clock.after(QUIET_FOR, () => this.#become('offline', this.#hungUpFor))
				: undefined;
		const opening = this.#released
			.then(async () => {
				if (!wanted) return undefined;
				const link = await this.open(this.spec, {
					data: (bytes, peer) => whenOpen(() => this.#received(bytes, peer)),
					peerLeft: (peer) => whenOpen(() => this.events.peerLeft?.(peer)),
					lineError: (reason) => wanted && this.events.lineError(reason),
					troubled: (reason) => wanted && this.#troubled(reason),
					strained: (reason) => wanted && this.events.strained?.(reason),
					closed: (reason, hungUp) => wanted && (hungUp ? this.#hungUp(reason) : this.drop(reason))
				});
				if (!wanted) return link;
				cancelQuiet?.();
				this.#link = link;
				this.#use = { ...this.#use, since: this.clock.now(), heard: false, replied: false };
				report({ type: 'opened' });
				if (this.state === 'online') this.events.redialled?.(true);
				this.#become('online', '');
				for (const run of early.splice(0)) run();
				return link;
			})
			.catch((error: unknown) => void (wanted && this.drop(messageOf(error))));
		// A greeting can come before `open` has resolved, and a driver must hear of the link first.
		const early: (() => void)[] = [];
		const whenOpen = (run: () => void) => wanted && (this.isOpen ? run() : early.push(run));

		return () => {
			wanted = false;
			cancelQuiet?.();
			this.#link = undefined;
			this.#use.needed = false;
			this.trouble = '';
			this.#released = opening.then((link) => link?.close()).catch(() => {});
		};
	}

	#received(bytes: Uint8Array, peer?: number): void {
		this.#use.heard = true;
		this.events.data(bytes, peer);
	}

	/** Many devices hang up after each exchange, or when they are idle. That is no outage. */
	#hungUp(reason: string): void {
		const { since, heard, replied, needed } = this.#use;
		const age = this.clock.now() - since;
		const spoke = heard || needed || age >= FIRST_RETRY;
		if (!this.events.redialled || !this.isOpen || !spoke) return this.drop(reason);
		const atOnce = needed || age >= STEADY_AFTER;
		this.#hungUpFor = reason;
		this.#actor.send({ type: 'failed', wait: atOnce || replied ? FIRST_RETRY : undefined });
		this.events.redialled(false);
		if (atOnce) this.retry();
	}

	#troubled(reason: string): void {
		if (reason === this.trouble) return;
		this.trouble = reason;
		this.events.troubled?.(reason);
	}

	#become(state: 'online' | 'offline', reason: string): void {
		if (state === this.state && reason === this.reason) return;
		this.state = state;
		this.reason = reason;
		this.events.changed(state === 'online', reason);
	}
}
