import { createSocket, type RemoteInfo, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';
import type { LinkEvents } from '$lib/devices/link';
import type { LinkOpeners } from './opener';
import { endpointName, isLoopback, networkFault, resolveAddress } from '../network';
import { MOST_UNSENT } from './stream';
import { openConnectedUdp } from './udp-connected';

interface Member {
	address: string;
	port: number;
	/** The address stands for many machines, so any of them may answer. */
	group: boolean;
	events: LinkEvents;
}

interface Port {
	socket: Socket;
	bound: Promise<unknown>;
	members: Set<Member>;
}

/** Devices that name the same local port share its socket. */
const sharedPorts = new Map<string, Port>();

function isGroupAddress(address: string): boolean {
	if (/^(2(2[4-9]|3\d)\.|ff|255\.255\.255\.255)/i.test(address)) return true;
	const networks = Object.values(networkInterfaces()).flatMap((list) => list ?? []);
	return networks.some(({ family, address: own, netmask }) => {
		if (family !== 'IPv4') return false;
		const mask = netmask.split('.').map(Number);
		const broadcast = own.split('.').map((part, at) => Number(part) | (255 - (mask[at] ?? 0)));
		return broadcast.join('.') === address;
	});
}

/** A device hears its own address. Where several share that, the sender's port tells them apart. */
function deliver(members: Set<Member>, bytes: Uint8Array, from: RemoteInfo): void {
	const near = [...members].filter(({ address, group }) => group || address === from.address);
	const exact = near.filter(({ port }) => port === from.port);
	for (const { events } of exact.length > 0 ? exact : near) events.data(bytes);
}

function bindPort(address: string, localPort: number): Port {
	const members = new Set<Member>();
	const family = isIPv6(address) ? 6 : 4;
	// Addresses are resolved already; Node's own look-up would hold each datagram until the next tick.
	const socket = createSocket({
		type: `udp${family}`,
		lookup: (resolved, _options, done) => done(null, resolved, family)
	});
	const bound = once(socket, 'listening').then(() => socket.setBroadcast(true));
	socket.on('message', (bytes, from) => deliver(members, bytes, from));
	socket.on('error', (error) => {
		for (const { events } of members) events.lineError(`UDP failed: ${networkFault(error)}.`);
	});
	socket.bind(localPort, address);
	return { socket, bound, members };
}

/** A device on this machine opens nothing to the network. */
function localAddressFor(remote: string): string {
	if (isIPv6(remote)) return isLoopback(remote) ? '::1' : '::';
	return isLoopback(remote) ? '127.0.0.1' : '0.0.0.0';
}

export const udpOpener: LinkOpeners = {
	async udp({ host, remotePort, localPort = 0, connected }, events) {
		const name = endpointName(host, remotePort);
		const address = await resolveAddress(host).catch((cause) => {
			throw new Error(`Cannot reach ${name}: ${networkFault(cause)}.`, { cause });
		});
		const group = isGroupAddress(address);
		if (connected && !group && localPort === 0)
			return openConnectedUdp(address, { host, remotePort }, events);

		const local = localAddressFor(address);
		const key = endpointName(local, localPort);
		const port = sharedPorts.get(key) ?? bindPort(local, localPort);
		if (localPort !== 0) sharedPorts.set(key, port);

		const member = { address, port: remotePort, group, events };
		port.members.add(member);
		function leave(): void {
			if (!port.members.delete(member) || port.members.size > 0) return;
			sharedPorts.delete(key);
			port.socket.close();
		}
		await port.bound.catch((cause) => {
			leave();
			throw new Error(`Cannot listen on UDP ${key}: ${networkFault(cause)}.`, { cause });
		});

		let lastSent = Promise.resolve();
		const lost = (fault: string) => events.lineError(`A datagram to ${name} was lost: ${fault}.`);
		return {
			send(bytes) {
				if (!port.members.has(member)) return;
				if (port.socket.getSendQueueSize() > MOST_UNSENT) return lost('too many are waiting');
				lastSent = new Promise<void>((resolve, reject) => {
					port.socket.send(bytes, remotePort, address, (error) =>
						error ? reject(error) : resolve()
					);
				}).catch((error) => lost(networkFault(error)));
			},
			close: () => lastSent.then(leave)
		};
	}
};
