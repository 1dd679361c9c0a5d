import { askHost, type HostInfo } from '$lib/remote/host/discovery';
import { HOST_SILENT, openHostSocket } from '$lib/remote/host/socket';
import type { Channel } from '$lib/remote/host/wire';
import { connectController } from '$lib/remote/connect';
import { ControllerLink } from './link.svelte';

const RETRY = { first: 250, longest: 2000 };

/** The show on the host that served this page: its own, or one that it relays from a browser. */
export class HostLink extends ControllerLink {
	/** The host's last answer; `null` on a plain web server. Show a login form while its `role` is `null`. */
	info = $state.raw<HostInfo | null>();
	#channel: Channel | undefined;
	#closed = false;
	#delay = RETRY.first;
	#wake = () => {};

	constructor() {
		super();
		void this.#keepConnected();
	}

	/** Connects afresh now, as after a login. */
	retry(): void {
		this.#delay = 0;
		this.#channel?.close();
		this.#wake();
	}

	close(): void {
		this.#closed = true;
		this.retry();
	}

	async #keepConnected(): Promise<void> {
		while (!this.#closed) {
			this.detach(await this.#visit().catch(() => HOST_SILENT));
			if (this.info === null) return;
			await new Promise<void>((resume) => {
				this.#wake = resume;
				setTimeout(resume, this.#delay);
			});
			this.#delay = Math.min(Math.max(this.#delay * 2, RETRY.first), RETRY.longest);
		}
	}

	/** Connects, and resolves to why that failed or ended. */
	async #visit(): Promise<string> {
		const info = (this.info = await askHost());
		if (!info) return 'This page was not served by a Cuewright host.';
		if (!info.role) return 'Log in first.';
		if (!info.show) return 'No browser is running a show on this host.';

		const channel = (this.#channel = await openHostSocket('controller'));
		this.#delay = RETRY.first;
		if (this.#closed) channel.close();
		else this.attach(connectController(channel));
		return new Promise((resolve) => channel.onClose(resolve));
	}
}
