import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import type { LinkOpeners } from './opener';
import { codeOf, endpointName, networkFault } from '../network';
import { endSocket, readPaced, tuneSocket, writeBounded } from './stream';

const MOST_PEERS = 64;
const NUMBERS = 2 * MOST_PEERS;

export const tcpServerOpener: LinkOpeners = {
	/** Hears every peer that connects, and sends to them all. */
	async tcpServer({ localPort }, events, { address }) {
		const peers = new Map<Socket, number>();
		let last = 0;
		const server = createServer((peer) => {
			const taken = new Set(peers.values());
			// A number is not given again at once, since the last peer's bytes may still be waiting.
			do last = (last + 1) % NUMBERS;
			while (taken.has(last));
			const number = last;
			peers.set(peer, number);
			tuneSocket(peer);
			readPaced(peer, (bytes) => server.listening && events.data(bytes, number));
			peer.on('error', (error) => {
				// Many props end with a reset.
				if (codeOf(error) !== 'ECONNRESET')
					events.lineError(`A peer was lost: ${networkFault(error)}.`);
			});
			peer.on('close', () => peers.delete(peer) && server.listening && events.peerLeft?.(number));
		});
		server.maxConnections = MOST_PEERS;

		try {
			await once(server.listen(localPort, address), 'listening');
		} catch (cause) {
			const where = endpointName(address, localPort);
			throw new Error(`Cannot listen on TCP ${where}: ${networkFault(cause)}.`, { cause });
		}
		server.on('error', (error) => events.lineError(`A peer was missed: ${networkFault(error)}.`));

		return {
			send: (bytes) => peers.forEach((_, peer) => writeBounded(peer, bytes)),
			async close() {
				server.close();
				await Promise.all([...peers.keys()].map(endSocket));
			}
		};
	}
};
