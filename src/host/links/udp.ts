import type { RemoteInfo, Socket } from 'node:dgram';
import { once } from 'node:events';
import { networkInterfaces } from 'node:os';
import type { Link, LinkEvents, LinkSpec } from '$lib/devices/link';
import type { LinkOpeners } from './opener';
import { endpointName, networkFault, resolveAddress } from '../network';
import { followName } from './follow-name';
import { MOST_UNSENT } from './stream';
import { openConnectedUdp } from './udp-connected';
import { localAddressFor, udpSocket } from './udp-socket';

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
	const socket = udpSocket(address);
	const bound = once(socket, 'listening').then(() => socket.setBroadcast(true));
	socket.on('message', (bytes, from) => deliver(members, bytes, from));
	socket.on('error', (error) => {
		for (const { events } of members) events.lineError(`UDP failed: ${networkFault(error)}.`);
	});
	socket.bind(localPort, address);
	return { socket, bound, members };
}

type UdpSpec = Extract<LinkSpec, { kind: 'udp' }>;

function isOwnAddress(address: string): boolean {
	const own = Object.values(networkInterfaces()).flatMap((list) => list ?? []);
	return own.some((network) => network.address === address);
}

async function openAt(address: string, spec: UdpSpec, events: LinkEvents): Promise<Link> {
	const { host, remotePort, localPort = 0, connected } = spec;
	const name = endpointName(host, remotePort);
	const group = isGroupAddress(address);
	// A receiver on this machine needs that port for itself.
	const fromPort =
		spec.fromPort === remotePort && isOwnAddress(address) ? undefined : spec.fromPort;
	if (localPort === 0 && (group ? fromPort : connected))
		return openConnectedUdp(address, { host, remotePort, fromPort }, events, group);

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

export const udpOpener: LinkOpeners = {
	async udp(spec, events) {
		const { host, remotePort } = spec;
		const address = await resolveAddress(host).catch((cause) => {
			const name = endpointName(host, remotePort);
			throw new Error(`Cannot reach ${name}: ${networkFault(cause)}.`, { cause });
		});
		const link = await openAt(address, spec, events);
		const stop = followName(host, address, (to) => {
			void link.close();
			events.closed(`${host} has moved to ${to}.`, true);
		});
		return {
			send: link.send,
			close() {
				stop();
				return link.close();
			}
		};
	}
};
