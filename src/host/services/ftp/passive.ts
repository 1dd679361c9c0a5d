import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { TLSSocket, type SecureContext } from 'node:tls';
import { InputError } from '$lib/text/problem';

const PATIENCE = 30_000;
const LARGEST_UPLOAD = 64 * 1024 * 1024;

export interface Passive {
	port: number;
	/** Takes the one connection, runs a transfer on it, and closes it. */
	use<Result>(
		secure: SecureContext | undefined,
		transfer: (socket: Socket) => Promise<Result>
	): Promise<Result>;
	close(): void;
}

/** A port for one transfer. It hears only the machine that asked for it. */
export async function openPassive({ localAddress, remoteAddress }: Socket): Promise<Passive> {
	const server = createServer({ pauseOnConnect: true });
	let client: Socket | undefined;
	server.on('connection', (socket) => {
		if (client || socket.remoteAddress !== remoteAddress) socket.destroy();
		else server.emit('client', (client = socket.on('error', () => {})));
	});
	await once(server.listen(0, localAddress), 'listening');
	const close = () =>
		void (server.close(), client?.destroy(new Error('The transfer was cut off.')));
	return {
		port: (server.address() as AddressInfo).port,
		close,
		async use(secureContext, transfer) {
			try {
				const plain: Socket =
					client ?? (await once(server, 'client', { signal: AbortSignal.timeout(PATIENCE) }))[0];
				const socket = secureContext
					? new TLSSocket(plain, { isServer: true, secureContext })
					: plain;
				client = socket.on('error', () => {}).setTimeout(PATIENCE, close);
				return await transfer(socket);
			} finally {
				close();
			}
		}
	};
}

export async function receiveAll(socket: Socket): Promise<Buffer> {
	const pieces: Buffer[] = [];
	let size = 0;
	for await (const piece of socket) {
		if ((size += piece.length) > LARGEST_UPLOAD)
			throw new InputError('The limit for a file is 64 MB.');
		pieces.push(piece);
	}
	return Buffer.concat(pieces);
}

export async function sendAll(socket: Socket, bytes: Buffer | string): Promise<void> {
	if (socket instanceof TLSSocket) await once(socket, 'secure');
	await once(socket.resume().end(bytes), 'close');
}
