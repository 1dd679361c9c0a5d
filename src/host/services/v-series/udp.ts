import { createSocket, type RemoteInfo } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { withoutCutFrame } from '$lib/v-series/lines';
import type { PeerLine } from '$lib/v-series/peer';
import { toBytes } from '$lib/text/bytes';
import { MOST_UNSENT } from '../../links/stream';
import { endpointName, networkFault, plainAddress } from '../../network';
import type { CommandPort, Listening } from './port';

const MOST_SENDERS = 256;
const FORGOTTEN_AFTER = 120_000;
const LARGEST_DATAGRAM = 65_000;

/** Each sender's address and port is a peer, and is answered there. */
export async function listenUdp(port: number, listening: Listening): Promise<CommandPort> {
	const { address, admit, accept, warn } = listening;
	const socket = createSocket(isIPv6(address) ? 'udp6' : 'udp4');
	try {
		await once(socket.bind(port, address), 'listening');
	} catch (cause) {
		socket.close();
		const name = endpointName(address, port);
		throw new Error(`Cannot take commands on UDP ${name}: ${networkFault(cause)}.`, { cause });
	}

	/** The one heard longest ago comes first. */
	const senders = new Map<string, { line: PeerLine; heard: number }>();
	let open = true;

	function send(bytes: Uint8Array, to: RemoteInfo): void {
		for (let at = 0; at < bytes.length; at += LARGEST_DATAGRAM) {
			if (!open || to.port === 0 || socket.getSendQueueSize() > MOST_UNSENT) return;
			// A reply that cannot leave is lost, as any datagram may be.
			socket.send(bytes.subarray(at, at + LARGEST_DATAGRAM), to.port, to.address, () => {});
		}
	}

	socket.on('error', (error) => warn(`UDP commands: ${networkFault(error)}.`));
	socket.on('message', (bytes, from) => {
		const access = admit(from.address);
		if (!access) return;
		const name = `UDP ${endpointName(plainAddress(from.address), from.port)}`;
		const line =
			senders.get(name)?.line ??
			accept({ name, access, send: (reply) => send(toBytes(reply), from) });
		const now = performance.now();
		senders.delete(name);
		senders.set(name, { line, heard: now });
		for (const [oldest, sender] of senders) {
			if (senders.size <= MOST_SENDERS && now - sender.heard < FORGOTTEN_AFTER) break;
			sender.line.close();
			senders.delete(oldest);
		}
		// The end of a datagram ends its last command.
		line.receive(`${withoutCutFrame(bytes.toString('latin1'))}\r`);
	});

	return {
		name: `udp ${endpointName(address, socket.address().port)}`,
		async close() {
			open = false;
			for (const { line } of senders.values()) line.close();
			await once(socket.close(), 'close');
		}
	};
}
