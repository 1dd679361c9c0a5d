import { once } from 'node:events';
import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls, TLSSocket } from 'node:tls';
import type { LinkOpeners } from './opener';
import { codeOf, endpointName, networkFault } from '../network';
import { endSocket, readPaced, tuneSocket, writeBounded } from './stream';

const CONNECT_MILLISECONDS = 5000;

interface Endpoint {
	host: string;
	remotePort: number;
	tls?: boolean;
	fingerprint?: string;
}

/** A pinned certificate needs no authority and no name. Nothing has been sent when this is asked. */
function checkCertificate(socket: TLSSocket, pinned?: string): void {
	const shown = socket.getPeerCertificate().fingerprint256 ?? '';
	if (pinned ? shown.replaceAll(':', '').toLowerCase() === pinned : socket.authorized) return;
	const fault = pinned
		? 'its certificate is not the one that Fingerprint names'
		: `its certificate is not trusted (${String(socket.authorizationError).toLowerCase().replaceAll('_', ' ').replace('self signed', 'self-signed')})`;
	throw new Error(`${fault}. The certificate's fingerprint is ${shown}`);
}

/** Rejects with a message for the user. */
export async function connectTcp(
	{ host, remotePort: port, tls, fingerprint }: Endpoint,
	patience = CONNECT_MILLISECONDS
): Promise<Socket> {
	const socket = tls
		? connectTls({
				host,
				port,
				servername: isIP(host) ? undefined : host,
				rejectUnauthorized: false
			})
		: connect({ host, port });
	try {
		await once(socket, tls ? 'secureConnect' : 'connect', {
			signal: AbortSignal.timeout(patience)
		});
		if (socket instanceof TLSSocket) checkCertificate(socket, fingerprint);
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
		let closing = false;
		function end(fault: string, hungUp: boolean): void {
			if (closing) return;
			closing = true;
			const name = endpointName(spec.host, spec.remotePort);
			events.closed(`The connection to ${name} ended: ${fault}.`, hungUp);
		}
		readPaced(socket, (bytes) => closing || events.data(bytes));
		socket.on('error', (error) =>
			end(networkFault(error), /^(ECONNRESET|EPIPE)$/.test(codeOf(error)))
		);
		// Between `end` and `close`, what is written is lost.
		for (const event of ['end', 'close'])
			socket.on(event, () => end('the other end closed it', true));
		return {
			send: (bytes) => writeBounded(socket, bytes),
			close() {
				closing = true;
				return endSocket(socket);
			}
		};
	}
};
