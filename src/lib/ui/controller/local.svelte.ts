import { openLobby } from '$lib/remote/tabs';
import { TaskQueue } from '$lib/runtime/task-queue';
import { messageOf } from '$lib/text/problem';
import { followOtherTab } from './follower';
import { ControllerLink } from './link.svelte';
import { PAGE_SERVICES } from './page-services';
import { watchWorker } from './watchdog';
import { startWorker, type ShowWorker } from './worker';

const LOCK = 'cuewright-show';
const RETRY_AFTER = 10_000;

/**
 * The one show that this browser runs. The first tab holds a lock and starts the worker; the others
 * attach to it, and the next in line takes over if that tab closes. No change of route ends it.
 */
class LocalShow {
	readonly link = new ControllerLink();
	/** The show that is running, which another tab may have changed. */
	showId = $state('');
	runsHere = $state(false);
	#wanted = '';
	#lobby: ReturnType<typeof openLobby> | undefined;
	#worker: ShowWorker | undefined;
	#stops: (() => void)[] = [];
	readonly #queue = new TaskQueue();

	/** The first call joins whatever is running already; a later one switches every tab to this show. */
	open(showId: string): void {
		if (showId === this.#wanted) return;
		this.#wanted = showId;
		if (!this.#lobby) return this.#join();
		this.link.expectAnother();
		if (this.runsHere) void this.restartWorker();
		else this.#lobby.post({ type: 'open', showId });
	}

	restartWorker(cause: 'open' | 'watchdog' = 'open'): Promise<void> {
		return this.#queue.run(async () => {
			this.link.expectAnother();
			for (const stop of this.#stops.splice(0)) stop();
			if (cause === 'watchdog') this.#worker?.kill();
			else await this.#worker?.stop();
			this.#worker = undefined;
			try {
				const worker = (this.#worker = await startWorker(this.#wanted, cause === 'watchdog'));
				// A newer choice is already queued behind this one.
				if (worker.showId !== this.#wanted) return;
				this.showId = worker.showId;
				this.link.attach(worker.controller);
				this.#stops = PAGE_SERVICES.map((start) => start(worker));
				this.#stops.push(watchWorker(worker, () => void this.restartWorker('watchdog')));
			} catch (error) {
				this.link.detach(`The engine could not start: ${messageOf(error)}`);
				const retry = setTimeout(() => void this.restartWorker(cause), RETRY_AFTER);
				this.#stops.push(() => clearTimeout(retry));
			}
		});
	}

	#join(): void {
		this.#lobby = openLobby((message) => {
			if (message.type === 'open' && this.runsHere) this.open(message.showId);
		});
		// An insecure origin has no locks. It has no Web Serial either, so nothing real can be driven twice.
		if (!navigator.locks) return this.#lead();

		const stopFollowing = followOtherTab((controller, showId) => {
			this.showId = this.#wanted = showId;
			this.link.attach(controller);
		});
		void navigator.locks.request(LOCK, () => {
			stopFollowing();
			this.#lead();
			return new Promise(() => {});
		});
	}

	#lead(): void {
		this.runsHere = true;
		void this.restartWorker();
	}
}

export const localShow = new LocalShow();
