import { once } from 'node:events';
import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import type { LinkOpeners } from './opener';
import { codeOf, endpointName, networkFault } from '../network';
import { endSocket, tuneSocket, writeBounded } from './stream';

const CONNECT_MILLISECONDS = 5000;

/** Rejects with a message for the user. */
export async function connectTcp(
	{ host, remotePort: port, tls }: { host: string; remotePort: number; tls?: boolean },
	patience = CONNECT_MILLISECONDS
): Promise<Socket> {
	const socket = tls
		? connectTls({ host, port, servername: isIP(host) ? undefined : host })
		: connect({ host, port });
	try {
		await once(socket, tls ? 'secureConnect' : 'connect', {
			signal: AbortSignal.timeout(patience)
		});
	} catch (cause) {
		socket.destroy();
		const fault = codeOf(cause) === 'ABORT_ERR' ? 'it does not answer' : networkFault(cause);
		throw new Error(`Cannot connect to ${endpointName(host, port)}: ${fault}.`, { cause });
	}
	tuneSocket(socket);
	return socket;
}

export const tcpOpener: LinkOpeners = {
	async tcp(spec, events) {
		const socket = await connectTcp(spec);
		let fault = 'the other end closed it';
		let closing = false;
		socket.on('data', (bytes) => closing || events.data(bytes));
		socket.on('error', (error) => (fault = networkFault(error)));
		socket.on('close', () => {
			if (closing) return;
			events.closed(
				`The connection to ${endpointName(spec.host, spec.remotePort)} ended: ${fault}.`
			);
		});
		return {
			send: (bytes) => writeBounded(socket, bytes),
			close() {
				closing = true;
				return endSocket(socket);
			}
		};
	}
};
