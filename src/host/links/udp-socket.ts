import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { isLoopback } from '../network';

/** How many of our sockets send from each fixed port. */
const users = new Map<string, number>();
const probes = new Map<string, Promise<boolean>>();

/** A device on this machine opens nothing to the network. */
export function localAddressFor(remote: string): string {
	if (isIPv6(remote)) return isLoopback(remote) ? '::1' : '::';
	return isLoopback(remote) ? '127.0.0.1' : '0.0.0.0';
}

export function udpSocket(local: string, reuseAddr = false): Socket {
	const family = isIPv6(local) ? 6 : 4;
	// Addresses are resolved already; Node's own look-up would hold each datagram until the next tick.
	return createSocket({
		type: `udp${family}`,
		reuseAddr,
		lookup: (resolved, _options, done) => done(null, resolved, family)
	});
}

async function bound(socket: Socket, port: number, local: string): Promise<Socket> {
	const listening = once(socket, 'listening');
	socket.bind(port, local);
	await listening.catch((error) => {
		socket.close();
		throw error;
	});
	return socket;
}

function isFree(key: string, port: number, local: string): Promise<boolean> {
	const probe =
		probes.get(key) ??
		bound(udpSocket(local), port, local)
			.then((socket) => once(socket.close(), 'close'))
			.then(
				() => true,
				() => false
			)
			.finally(() => probes.delete(key));
	probes.set(key, probe);
	return probe;
}

/** A socket on that port, which our own devices share, or on any if another program has it. */
export async function bindPreferring(local: string, port?: number): Promise<Socket> {
	const key = `${local} ${port}`;
	const count = (change: number) => users.set(key, (users.get(key) ?? 0) + change);
	if (port && (users.get(key) || (await isFree(key, port, local)))) {
		count(1);
		const socket = udpSocket(local, true).once('close', () => count(-1));
		if (await bound(socket, port, local).catch(() => false)) return socket;
	}
	return bound(udpSocket(local), 0, local);
}
