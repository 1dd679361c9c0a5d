import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { TelnetFilter } from '$lib/devices/kit/telnet';
import { FRAME_START } from '$lib/v-series/lines';
import { toBytes } from '$lib/text/bytes';
import { endSocket, tuneSocket, writeBounded } from '../../links/stream';
import { endpointName, networkFault, plainAddress } from '../../network';
import type { CommandPort, Listening } from './port';

const MOST_CONNECTIONS = 128;
/** How long a client that has finished sending, as `nc` does, still gets its replies. */
const LINGER_MILLISECONDS = 2000;
/** Any web page can make a browser send a request here, with commands as its body. */
const WEB_REQUEST = /^(?:GET|HEAD|POST|OPTIONS) \//;

export async function listenTcp(port: number, listening: Listening): Promise<CommandPort> {
	const sockets = new Set<Socket>();
	const server = createServer({ allowHalfOpen: true }, (socket) => {
		sockets.add(socket);
		socket.on('close', () => sockets.delete(socket));
		socket.on('error', () => socket.destroy());
		serve(socket, listening);
	});
	server.maxConnections = MOST_CONNECTIONS;
	try {
		await once(server.listen(port, listening.address), 'listening');
	} catch (cause) {
		const name = endpointName(listening.address, port);
		throw new Error(`Cannot take commands on TCP ${name}: ${networkFault(cause)}.`, { cause });
	}
	server.on('error', (error) => listening.warn(`TCP commands: ${networkFault(error)}.`));

	return {
		name: `tcp ${endpointName(listening.address, (server.address() as AddressInfo).port)}`,
		async close() {
			server.close();
			await Promise.all([...sockets].map(endSocket));
		}
	};
}

function serve(socket: Socket, { admit, accept }: Listening): void {
	const access = admit(socket.remoteAddress ?? '');
	if (!access) return void socket.destroy();
	tuneSocket(socket);
	const line = accept({
		name: `TCP ${endpointName(plainAddress(socket.remoteAddress), socket.remotePort ?? 0)}`,
		access,
		send: (reply) => writeBounded(socket, toBytes(reply))
	});

	const telnet = new TelnetFilter();
	let opening = '';
	let binary = false;
	socket.on('data', (bytes) => {
		const text = bytes.toString('latin1');
		if (opening.length < 16) opening += text.slice(0, 16);
		// A binary frame may hold any byte, Telnet's included.
		binary ||= text.includes(FRAME_START);
		if (WEB_REQUEST.test(opening)) socket.destroy();
		else line.receive(binary ? text : telnet.push(text));
	});
	socket.on('end', () => setTimeout(() => endSocket(socket), LINGER_MILLISECONDS).unref());
	socket.on('close', () => line.close());
}
