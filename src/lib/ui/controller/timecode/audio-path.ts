import { messageOf } from '$lib/text/problem';
import type { ShowWorker } from '../worker';
import type { GraphParts } from './audio-graph';

const RETRY_AFTER = 3000;
/** A context that may start does so well within this many milliseconds. */
const START_PATIENCE = 700;

const CAUSES: Record<string, string> = {
	NotAllowedError:
		"The browser was not allowed to use it. Allow the microphone in this site's settings.",
	NotFoundError: 'No such audio device is plugged in.',
	OverconstrainedError: 'No such audio device is plugged in.',
	NotReadableError: 'Another program is using the device.'
};

type Build = (parts: GraphParts) => Promise<void>;

/** One way between the sound card and the worker, which is opened again whenever it fails. */
export class AudioPath {
	fault = '';
	heldBack = false;
	#key = '';
	#context: AudioContext | undefined;
	#close = () => {};

	constructor(
		private readonly name: string,
		private readonly worker: ShowWorker,
		private readonly changed: () => void
	) {}

	/** Builds it anew if `key` differs from the last. An empty key closes it. */
	want(key: string, build: Build): void {
		if (key === this.#key) return;
		this.#key = key;
		this.#close();
		this.#report('', false);
		if (key) void this.#open(build);
	}

	/** Call when the user has touched the page. */
	resume(): void {
		if (this.#context?.state === 'suspended') void this.#context.resume();
	}

	async #open(build: Build): Promise<void> {
		const closers: (() => void)[] = [];
		let wanted = true;
		const close = () => {
			wanted = false;
			for (const closer of closers.splice(0)) closer();
		};
		const fail = (cause: string, retry = true) => {
			if (!wanted) return;
			close();
			this.#report(`${this.name}: ${cause}`, false);
			const timer = retry ? setTimeout(() => this.#open(build), RETRY_AFTER) : undefined;
			this.#close = () => clearTimeout(timer);
		};
		this.#close = close;

		try {
			if (!isSecureContext) return fail('Audio needs a page on localhost or HTTPS.', false);
			const context = (this.#context = new AudioContext());
			closers.push(() => void context.close());
			await build({
				worker: this.worker,
				context,
				closers,
				lost: () => fail('The device was unplugged.')
			});
			if (!wanted) return close();
			const check = () => wanted && this.#report('', context.state === 'suspended');
			const timer = setTimeout(check, START_PATIENCE);
			closers.push(() => clearTimeout(timer));
			context.addEventListener('statechange', check);
			this.#report('', false);
			this.resume();
		} catch (error) {
			const kind = error instanceof Error ? error.name : '';
			// Asking again after a refusal would only nag.
			fail(CAUSES[kind] ?? messageOf(error), kind !== 'NotAllowedError');
			close();
		}
	}

	#report(fault: string, heldBack: boolean): void {
		this.fault = fault;
		this.heldBack = heldBack;
		this.changed();
	}
}
