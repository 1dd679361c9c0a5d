import { HostLink } from './host-link.svelte';

/** A link to the host's show that reconnects by itself until it is closed. */
export function connectToHost(): HostLink {
	return new HostLink();
}
