import type { LinkEvents, OpenLink } from '$lib/devices/link';
import type { Caller } from '$lib/runtime/controller';
import type { Core } from '$lib/runtime/core';
import { nameKey } from '$lib/text/names';
import type { PageReport } from './api';

/** Milliseconds for which a screen stays online with no page, so that a reload is not a fault. */
const GRACE = 3000;

export interface Page extends PageReport {
	screen: string;
	caller: Caller;
}

const noPage = (name: string) =>
	`No page shows this screen. Open /screen/?name=${encodeURIComponent(name)} on its display.`;

/** The pages that show each screen. A screen's link is up while it has one. */
export class Pages {
	readonly #pages = new Map<Caller, Page>();
	readonly #links = new Map<LinkEvents, string>();

	constructor(private readonly core: Core) {}

	get callers(): Caller[] {
		return [...this.#pages.keys()];
	}

	find(caller: Caller): Page | undefined {
		return this.#pages.get(caller);
	}

	showing(screen: string): Page[] {
		return [...this.#pages.values()].filter((page) => nameKey(page.screen) === nameKey(screen));
	}

	join(caller: Caller, screen: string): void {
		this.leave(caller);
		const first = this.showing(screen).length === 0;
		this.#pages.set(caller, { screen, caller, blocked: false, faults: [] });
		if (first) this.core.links.retry();
	}

	leave(caller: Caller): void {
		if (!this.#pages.delete(caller)) return;
		this.core.platform.clock.after(GRACE, () => {
			for (const [events, screen] of this.#links)
				if (this.showing(screen).length === 0) events.closed(noPage(screen));
		});
	}

	linkTo(screen: string): OpenLink {
		return async (_, events) => {
			if (this.showing(screen).length === 0) throw new Error(noPage(screen));
			this.#links.set(events, screen);
			return { send() {}, close: async () => void this.#links.delete(events) };
		};
	}
}
