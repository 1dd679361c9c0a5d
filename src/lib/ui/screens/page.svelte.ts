import { connectController } from '$lib/remote/connect';
import { askHost } from '$lib/remote/host/discovery';
import { callHost } from '$lib/remote/host/host-calls';
import { Reconnector } from '$lib/remote/host/reconnector';
import { openHostSocket } from '$lib/remote/host/socket';
import type { Controller } from '$lib/runtime/controller';
import type { ScreenView } from '$lib/services/screens/api';
import { nameKey } from '$lib/text/names';
import { followOtherTab } from '$lib/ui/controller/follower';
import { ControllerClock } from '$lib/ui/playback/feed';
import type { Player } from '$lib/ui/playback/player';
import { mediaInBrowser, mediaOnHost, type MediaSource } from '$lib/ui/playback/sources';

const LONGEST_PAUSE = 1500;
const REPORT_EVERY = 500;

/** Storage may be turned off, as on a locked-down television. The key in the address then serves. */
function storedKey(name: string, key?: string): string {
	try {
		const item = `cuewright.screen-key.${nameKey(name)}`;
		if (key) localStorage.setItem(item, key);
		return localStorage.getItem(item) ?? '';
	} catch {
		return '';
	}
}

/**
 * Finds a screen's page its show, and keeps it: the host's own, or else the one that another window of
 * this browser runs, or else one that the host relays. It never starts a show itself.
 */
export class ScreenPage {
	view = $state.raw<ScreenView>();
	connected = $state(false);
	/** Why it is not connected. */
	reason = $state('');
	/** Why the host will not let this browser show the screen. */
	refusal = $state('');
	/** It has shown the screen before, so an audience may be watching. */
	wasPaired = $state(false);
	#key: string;
	#release = () => {};
	#stopFollowing: (() => void) | undefined;
	readonly #reconnector = new Reconnector(LONGEST_PAUSE);

	constructor(
		readonly name: string,
		/** With `inBrowser`, the host is not asked. */
		options: { key: string; inBrowser: boolean },
		private readonly player: Player
	) {
		this.wasPaired = storedKey(name) !== '';
		this.#key = options.key || storedKey(name);
		if (options.inBrowser) this.#follow();
		else
			void this.#reconnector.run({
				visit: () => this.#visitHost(),
				ended: (reason) => {
					if (!this.connected) this.reason = reason;
					return !this.#reconnector.stopped;
				}
			});
	}

	/** Resolves to why the key was refused; '' if it was taken. */
	async pair(key: string): Promise<string> {
		const { refusal } = await callHost('screenKey.check', { screen: this.name, key });
		if (refusal) return refusal;
		this.#key = key;
		this.#reconnector.retry();
		return '';
	}

	stop(): void {
		this.#reconnector.stop();
		this.#stopFollowing?.();
		this.#release();
	}

	#follow(): void {
		if (!navigator.locks) return;
		this.reason ||= 'No window of this browser is running a show.';
		this.#stopFollowing ??= followOtherTab((controller, showId) => {
			this.#reconnector.stop();
			controller.call('screen.join', { name: this.name }).catch(() => {});
			this.#attach(controller, mediaInBrowser(showId));
		});
	}

	async #visitHost(): Promise<string> {
		const info = await askHost().catch(() => undefined);
		// A host that has gone must not hand its screen to a simulation in the editor.
		if (info?.command === 'run') this.#stopFollowing?.();
		else if (info !== undefined || !this.view) this.#follow();
		if (info === null) this.#reconnector.stop();
		if (!info) return info === null ? this.reason : 'The host does not answer.';

		const asked = { screen: this.name, key: this.#key };
		const { refusal } = info.role ? { refusal: '' } : await callHost('screenKey.check', asked);
		this.refusal = refusal;
		if (refusal) return refusal;
		if (!info.role) storedKey(this.name, this.#key);
		this.wasPaired = true;
		if (!info.show) return 'No browser is running a show on this host.';

		const channel = await openHostSocket('screen', { name: this.name, key: this.#key });
		const closed = this.#reconnector.hold(channel);
		if (this.#reconnector.stopped) return '';
		const release = this.#attach(connectController(channel), mediaOnHost(this.#key));
		return closed.finally(release);
	}

	#attach(controller: Controller, source: MediaSource): () => void {
		this.#release();
		const clock = new ControllerClock(controller);
		let stopWatching = () => {};
		let reported = '';
		const reporting = setInterval(() => {
			const { report } = this.player;
			if (reported === (reported = JSON.stringify(report))) return;
			controller.call('screen.report', report).catch(() => {});
		}, REPORT_EVERY);

		const release = (this.#release = () => {
			clearInterval(reporting);
			clock.stop();
			stopWatching();
			if (this.#release === release) this.connected = false;
		});
		const watch = () => {
			if (this.#release !== release) return;
			stopWatching = controller.watch('screen', (view) => {
				this.player.show({ view, clock, source });
				this.view = view;
				this.connected = true;
				this.refusal = '';
			});
		};
		clock.ready.then(watch, () => {});
		return release;
	}
}
