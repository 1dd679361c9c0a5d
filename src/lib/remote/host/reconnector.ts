import type { Channel } from '../channel';
import { HOST_SILENT } from './socket';

const FIRST_PAUSE = 250;

interface Visitor {
	/** Connects, and resolves to why that failed or ended. It gives an open channel to `hold`. */
	visit(): Promise<string>;
	/** Hears that reason, and says whether to try again. */
	ended(reason: string): boolean;
}

/** Connects to the host again and again. The pause doubles after each failure, up to `longestPause` ms. */
export class Reconnector {
	stopped = false;
	readonly #longestPause: number;
	#pause = FIRST_PAUSE;
	#channel: Channel | undefined;
	#wake = () => {};

	constructor(longestPause: number) {
		this.#longestPause = longestPause;
	}

	async run({ visit, ended }: Visitor): Promise<void> {
		while (!this.stopped) {
			if (!ended(await visit().catch(() => HOST_SILENT))) return;
			await new Promise<void>((resume) => {
				this.#wake = resume;
				setTimeout(resume, this.#pause);
			});
			this.#pause = Math.min(Math.max(this.#pause * 2, FIRST_PAUSE), this.#longestPause);
		}
	}

	/** Takes the channel that a visit has opened, and resolves to why it closed. */
	hold(channel: Channel): Promise<string> {
		this.#channel = channel;
		this.#pause = FIRST_PAUSE;
		if (this.stopped) channel.close();
		return new Promise((resolve) => channel.onClose(resolve));
	}

	/** Connects afresh, with no pause. */
	retry(): void {
		this.#pause = 0;
		this.#channel?.close();
		this.#wake();
	}

	stop(): void {
		this.stopped = true;
		this.retry();
	}
}
