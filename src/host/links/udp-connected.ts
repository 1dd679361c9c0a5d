import { once } from 'node:events';
import type { Link, LinkEvents } from '$lib/devices/link';
import { codeOf, endpointName, networkFault } from '../network';
import { MOST_UNSENT } from './stream';
import { bindPreferring, localAddressFor } from './udp-socket';

/** A system may report only one refusal a second, so quiet must last longer to count as recovery. */
const RECOVERY_MILLISECONDS = 1500;

/**
 * A socket for one peer. The system then passes on its refusals, which are the only sign that a
 * receiver which never replies has gone. Sending goes on regardless. With `group`, the address
 * stands for many machines, and there are no refusals.
 */
export async function openConnectedUdp(
	address: string,
	{ host, remotePort, fromPort }: { host: string; remotePort: number; fromPort?: number },
	events: LinkEvents,
	group = false
): Promise<Link> {
	const name = endpointName(host, remotePort);
	const socket = await bindPreferring(localAddressFor(address), fromPort);
	try {
		socket.setBroadcast(group);
		if (!group) {
			const connected = once(socket, 'connect');
			socket.connect(remotePort, address);
			await connected;
		}
	} catch (cause) {
		socket.close();
		throw new Error(`Cannot reach ${name}: ${networkFault(cause)}.`, { cause });
	}

	let open = true;
	let trouble = '';
	let recovery: NodeJS.Timeout | undefined;
	let lastSent = Promise.resolve();

	function report(reason: string): void {
		clearTimeout(recovery);
		recovery = undefined;
		if (open && reason !== trouble) events.troubled?.((trouble = reason));
	}
	function failed(error: unknown): void {
		const refused = codeOf(error) === 'ECONNREFUSED';
		report(`Cannot reach ${name}: ${refused ? 'nothing listens there' : networkFault(error)}.`);
	}
	socket.on('error', failed);
	socket.on('message', (bytes) => {
		report('');
		if (open) events.data(bytes);
	});

	return {
		send(bytes) {
			if (!open || socket.getSendQueueSize() > MOST_UNSENT) return;
			if (trouble) recovery ??= setTimeout(report, RECOVERY_MILLISECONDS, '').unref();
			lastSent = new Promise((sent) => {
				function done(error: Error | null): void {
					if (error) failed(error);
					sent();
				}
				if (group) socket.send(bytes, remotePort, address, done);
				else socket.send(bytes, done);
			});
		},
		async close() {
			if (!open) return;
			open = false;
			await lastSent;
			socket.close();
		}
	};
}
