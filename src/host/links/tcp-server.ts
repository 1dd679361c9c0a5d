import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import type { LinkOpeners } from './opener';
import { endpointName, networkFault } from '../network';
import { endSocket, tuneSocket, writeBounded } from './stream';

const MOST_PEERS = 64;

export const tcpServerOpener: LinkOpeners = {
	/** Hears every peer that connects, and sends to them all. */
	async tcpServer({ localPort }, events, { address }) {
		const peers = new Set<Socket>();
		const server = createServer((peer) => {
			peers.add(peer);
			tuneSocket(peer);
			peer.on('data', (bytes) => server.listening && events.data(bytes));
			peer.on('error', (error) => events.lineError(`A peer was lost: ${networkFault(error)}.`));
			peer.on('close', () => peers.delete(peer));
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
			send: (bytes) => peers.forEach((peer) => writeBounded(peer, bytes)),
			async close() {
				server.close();
				await Promise.all([...peers].map(endSocket));
			}
		};
	}
};
