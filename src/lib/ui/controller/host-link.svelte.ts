import { askHost, type HostInfo } from '$lib/remote/host/discovery';
import { Reconnector } from '$lib/remote/host/reconnector';
import { openHostSocket } from '$lib/remote/host/socket';
import { connectController } from '$lib/remote/connect';
import { ControllerLink } from './link.svelte';

const LONGEST_PAUSE = 2000;

/** The show on the host that served this page: its own, or one that it relays from a browser. */
export class HostLink extends ControllerLink {
	/** The host's last answer; `null` on a plain web server. Show a login form while its `role` is `null`. */
	info = $state.raw<HostInfo | null>();
	readonly #reconnector = new Reconnector(LONGEST_PAUSE);

	constructor() {
		super();
		void this.#reconnector.run({
			visit: () => this.#visit(),
			ended: (reason) => {
				this.detach(reason);
				return this.info !== null;
			}
		});
	}

	/** Connects afresh now, as after a login. */
	retry(): void {
		this.#reconnector.retry();
	}

	close(): void {
		this.#reconnector.stop();
	}

	/** Connects, and resolves to why that failed or ended. */
	async #visit(): Promise<string> {
		const info = (this.info = await askHost());
		if (!info) return 'This page was not served by a Cuewright host.';
		if (!info.role) return 'Log in first.';
		if (!info.show) return 'No browser is running a show on this host.';

		const channel = await openHostSocket('controller');
		if (!this.#reconnector.stopped) this.attach(connectController(channel));
		return this.#reconnector.hold(channel);
	}
}
