import type { LinkEvents, LinkSpec, OpenLink } from '$lib/devices/link';
import { toByteString, toBytes } from '$lib/text/bytes';
import type { GatewayConnection } from './connection';

interface RemoteLink {
	events: LinkEvents;
	open: boolean;
	/** Why it closed before its opening was reported. */
	closedFor?: string;
}

export function isNetworkLink({ kind }: LinkSpec): boolean {
	return kind !== 'serial' && kind !== 'midi' && kind !== 'screen' && kind !== 'group';
}

/** Opens links on the host. They all close when the gateway does, and the runtime opens them again. */
export function linksThrough(gateway: GatewayConnection): OpenLink {
	const links = new Map<number, RemoteLink>();
	let lastId = 0;

	function lose(id: number, reason: string, hungUp?: boolean): void {
		const link = links.get(id);
		links.delete(id);
		if (link?.open) link.events.closed(reason, hungUp);
		else if (link) link.closedFor = reason;
	}

	gateway.handle('link.data', ({ id, bytes, peer }) =>
		links.get(id)?.events.data(toBytes(bytes), peer)
	);
	gateway.handle('link.peerLeft', ({ id, peer }) => links.get(id)?.events.peerLeft?.(peer));
	gateway.handle('link.strained', ({ id, reason }) => links.get(id)?.events.strained?.(reason));
	gateway.handle('link.lineError', ({ id, reason }) => links.get(id)?.events.lineError(reason));
	gateway.handle('link.troubled', ({ id, reason }) => links.get(id)?.events.troubled?.(reason));
	gateway.handle('link.closed', ({ id, reason, hungUp }) => lose(id, reason, hungUp));
	gateway.onChange((connected) => {
		if (!connected) for (const id of links.keys()) lose(id, gateway.reason);
	});

	return async (spec, events) => {
		const id = ++lastId;
		const link: RemoteLink = { events, open: false };
		links.set(id, link);
		try {
			await gateway.request('link.open', { id, spec });
			if (link.closedFor) throw new Error(link.closedFor);
		} catch (error) {
			links.delete(id);
			throw error;
		}
		link.open = true;
		return {
			send: (bytes) => gateway.notify('link.data', { id, bytes: toByteString(bytes) }),
			async close() {
				// A gateway that has gone has closed the link already.
				if (links.delete(id)) await gateway.request('link.close', { id }).catch(() => undefined);
			}
		};
	};
}
