import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { createSecureContext } from 'node:tls';
import type { Connect } from '$lib/runtime/service';
import { InputError } from '$lib/text/problem';
import { RateLimit } from '../../access/rate-limit';
import type { HostContext } from '../../context';
import { endpointName, networkFault } from '../../network';
import { FtpSession, type FtpSurroundings } from './session';

const MOST_CLIENTS = 16;

/** FTP to the card, if `--ftp` asks for it. */
export function ftpServer(host: HostContext, connect: Connect) {
	const { ftp: port, cert, key } = host.options;
	const tries = new RateLimit('tries to log in', 5, 5);
	const sockets = new Set<Socket>();
	const around: FtpSurroundings = {
		seen: new Map(),
		async logIn(user, password, address) {
			tries.take(address);
			if ((await host.logins.check(user, password)) !== 'administrator')
				throw new InputError(
					'FTP needs the administrator\'s login. "cuewright password" sets one.'
				);
			tries.giveBack(address);
			return connect({ role: 'administrator', name: `FTP from ${address}` });
		}
	};
	const server = createServer((socket) => {
		sockets.add(socket.on('close', () => sockets.delete(socket)));
		new FtpSession(socket, around);
	});
	server.maxConnections = MOST_CLIENTS;

	return {
		async start() {
			if (typeof port !== 'number') return;
			if (cert && key)
				around.tls = createSecureContext({ cert: readFileSync(cert), key: readFileSync(key) });
			await once(server.listen(port, host.address), 'listening').catch((cause) => {
				throw new Error(
					`Cannot serve FTP on ${endpointName(host.address, port)}: ${networkFault(cause)}.`,
					{ cause }
				);
			});
			server.on('error', (error) => host.warn(`FTP: ${networkFault(error)}.`));
			host.announce(`ftp ${endpointName(host.address, (server.address() as AddressInfo).port)}`);
		},
		stop() {
			server.close();
			for (const socket of sockets) socket.destroy();
		}
	};
}
