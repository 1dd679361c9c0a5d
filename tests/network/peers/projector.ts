import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { freePort } from '../../host/peers';

const LOGIN = '5d8409bc1c3fa39749434aa3a5c38682';

/** A PJLink projector that is always on. With `locked`, it plays the specification's login. */
export async function projector(locked = false) {
	const port = await freePort();
	const sockets = new Set<Socket>();
	const server = createServer((socket) => {
		let admitted = !locked;
		sockets.add(socket.on('error', () => {}));
		socket.write(locked ? 'PJLINK 1 498e4a67\r' : 'PJLINK 0\r');
		socket.setEncoding('latin1').on('data', (line: string) => {
			peer.received += line;
			admitted ||= line.startsWith(LOGIN);
			const [, body, parameter] = /%1(\w{4}) (.*)\r/.exec(line) ?? [];
			const answer = parameter !== '?' ? 'OK' : (peer.status[body] ?? 'ERR1');
			socket.write(admitted ? `%1${body}=${answer}\r` : 'PJLINK ERRA\r');
		});
	});
	const peer = {
		port,
		received: '',
		/** Its answer to each query that it knows. */
		status: { POWR: '1' } as Record<string, string>,
		async start() {
			peer.received = '';
			await once(server.listen(port, '127.0.0.1'), 'listening');
			return peer;
		},
		async kill() {
			for (const socket of sockets) socket.destroy();
			await new Promise((closed) => server.close(closed));
		}
	};
	return peer;
}
