import type { Link, LinkEvents } from '$lib/devices/link';
import { openHostSocket } from '$lib/remote/host/socket';
import { toBytes, toByteString } from '$lib/text/bytes';

export interface NetworkAddress {
	kind: 'udp' | 'tcp';
	host: string;
	port: number;
}

/** A browser has no sockets, so the host that serves the app opens this one. */
export async function openNetworkUnit(to: NetworkAddress, events: LinkEvents): Promise<Link> {
	const channel = await openHostSocket('unit', {
		kind: to.kind,
		host: to.host,
		port: `${to.port}`
	});
	let open = false;
	await new Promise<void>((resolve, reject) => {
		channel.onClose((reason) => (open ? events.closed(reason) : reject(new Error(reason))));
		channel.onMessage((message) => {
			if (typeof message === 'string') return events.data(toBytes(message));
			open = true;
			resolve();
		});
	});
	return {
		send: (bytes) => channel.send(toByteString(bytes)),
		async close() {
			open = false;
			channel.close();
		}
	};
}
