import { askHost, type HostInfo } from '$lib/remote/host/discovery';

const POLL_MILLISECONDS = 3000;

/** What the host says of itself, kept fresh while the calling component is mounted. */
export class HostWatch {
	/** The last answer; `null` on a plain web server. */
	info = $state.raw<HostInfo | null>();
	silent = $state(false);

	constructor() {
		$effect(() => {
			void this.refresh();
			const poll = () => this.info !== null && this.refresh();
			const timer = setInterval(poll, POLL_MILLISECONDS);
			return () => clearInterval(timer);
		});
	}

	refresh = async (): Promise<void> => {
		try {
			this.info = await askHost();
			this.silent = false;
		} catch {
			this.silent = true;
		}
	};
}
