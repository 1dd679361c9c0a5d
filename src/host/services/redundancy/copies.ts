import { createHash } from 'node:crypto';
import type { Core } from '$lib/runtime/core';
import { cardFiles } from './card-files';
import type { Heartbeat } from './messages';
import { Replica } from './replica';
import { stateFiles } from './state-files';

/** A variable that is saved in every frame is always a little behind. */
const USUAL_LAG = 1500;

type Holdings = NonNullable<Heartbeat['copies']>;

/** All that a pair keeps alike, beyond the running show. */
export class Copies {
	readonly #card: Replica;
	readonly #state: Replica;
	#loading: Promise<unknown> | undefined;
	#media = { of: undefined as unknown, mark: '' };
	#theirs: Holdings | undefined;
	#theirState = { turn: 0, at: -Infinity };

	constructor(private readonly core: Core) {
		this.#card = new Replica(core, 'pair-card', cardFiles(core));
		this.#state = new Replica(core, 'pair-state', stateFiles(core));
	}

	async load(): Promise<void> {
		await (this.#loading ??= Promise.all([this.#card.load(), this.#state.load()]));
	}

	holdings(): Holdings {
		return { card: this.#card.holding(), state: this.#state.holding(), media: this.#mediaMark() };
	}

	find(digest: string): Uint8Array | undefined {
		return this.#card.find(digest) ?? this.#state.find(digest);
	}

	/** `leads` is absent unless just one of the two is master, since a conflict needs that. */
	heard(
		theirs: Holdings | undefined,
		leads: boolean | undefined,
		fetch: (digest: string) => Promise<Uint8Array>
	): void {
		this.#theirs = theirs;
		const turn = theirs?.state?.base.turn ?? 0;
		if (turn !== this.#theirState.turn)
			this.#theirState = { turn, at: this.core.platform.clock.now() };
		if (leads === undefined) return;
		if (theirs?.card) this.#card.heard(theirs.card, leads, fetch);
		if (theirs?.state) this.#state.heard(theirs.state, leads, fetch);
	}

	/** Whether there is no use in waiting for the partner to take the card as it is now. */
	get cardSettled(): boolean {
		const theirs = this.#theirs?.card;
		return !theirs || theirs.fault !== '' || this.#card.reached(theirs);
	}

	/** Whether the card was changed after the partner was last heard. */
	get cardAhead(): boolean {
		return this.#theirs !== undefined && !this.#card.reached(this.#theirs.card);
	}

	/** What the two do not yet have alike, in words; '' if nothing. */
	lag(): string {
		const theirs = this.#theirs;
		if (!theirs)
			return 'The partner runs an older Cuewright, so nothing is copied to it. Update it.';
		const fault = theirs.card?.fault || this.#card.holding()?.fault;
		if (fault) return `The card cannot be copied between the two. ${fault}`;
		if (!this.#card.alike(theirs.card))
			return 'The two cards still differ. Changes are being copied.';
		const movedAt = Math.max(this.#state.movedAt, this.#theirState.at);
		if (this.core.platform.clock.now() - movedAt > USUAL_LAG)
			return 'Saved variables and history have not reached the partner yet.';
		if (theirs.media !== this.#mediaMark())
			return 'The two have different media files, which are not copied. Put the same files in each media folder.';
		return '';
	}

	#mediaMark(): string {
		const { catalogue } = this.core.media;
		if (this.#media.of !== catalogue) {
			const files = catalogue.files.map(({ name, size }) => `${name.toLowerCase()} ${size}`).sort();
			this.#media = {
				of: catalogue,
				mark: createHash('sha256').update(String(files)).digest('hex').slice(0, 8)
			};
		}
		return this.#media.mark;
	}
}
