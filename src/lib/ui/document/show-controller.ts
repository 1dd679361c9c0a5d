import type { Controller } from '$lib/runtime/controller';
import { localShow } from '$lib/ui/controller/local.svelte';

/** The controller for one show only. A call that is still waiting when the show changes must not reach the next. */
export function controllerOfShow(showId: string): Pick<Controller, 'call'> {
	const { link } = localShow;
	return {
		async call(name, input) {
			// Any call waits for the connection, and this one changes nothing.
			while (link.state === 'connecting') await link.call('card.read', { path: 'card.xml' });
			if (localShow.showId !== showId) throw new Error('Another show is running now.');
			return link.call(name, input);
		}
	};
}
