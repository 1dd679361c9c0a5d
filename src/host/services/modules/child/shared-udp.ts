import { createSocket, type RemoteInfo, type Socket } from 'node:dgram';
import { once } from 'node:events';
import type { Loose } from './instance';

/** Ports that several modules may listen on at once. Each process binds its own, and the system shares it. */
export function sharedUdp(heard: (handleId: string, message: Buffer, source: RemoteInfo) => void) {
	const sockets = new Map<unknown, Socket>();
	let count = 0;
	return {
		async sharedUdpSocketJoin({ family, portNumber }: Loose): Promise<string> {
			const socket = createSocket({ type: family === 'udp6' ? 'udp6' : 'udp4', reuseAddr: true });
			await once(socket.bind(Number(portNumber)), 'listening');
			const handleId = `udp${count++}`;
			socket
				.on('error', () => {})
				.on('message', (message, source) => heard(handleId, message, source));
			sockets.set(handleId, socket);
			return handleId;
		},
		async sharedUdpSocketLeave({ handleId }: Loose): Promise<void> {
			sockets.get(handleId)?.close();
			sockets.delete(handleId);
		},
		async sharedUdpSocketSend({ handleId, message, port, address }: Loose): Promise<void> {
			if (message instanceof Uint8Array)
				sockets.get(handleId)?.send(message, Number(port), String(address));
		}
	};
}
