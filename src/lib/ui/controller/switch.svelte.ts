import type { HostLink } from './host-link.svelte';
import { ControllerLink } from './link.svelte';

export type Place = 'browser' | 'host' | 'unit';

/** Which controller the editor shows and commands. The library moves it, and opens the show to match. */
class ControllerSwitch {
	place = $state<Place>('browser');
	/** There when `cuewright run` served this page. */
	host = $state.raw<HostLink>();
	/** Whichever unit is on the cable, or was last. */
	readonly unit = new ControllerLink();
}

export const chosen = new ControllerSwitch();

export const PLACE_NAMES: Record<Place, string> = {
	browser: 'this browser',
	host: 'the host',
	unit: 'the unit'
};
