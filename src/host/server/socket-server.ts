import { STATUS_CODES, type IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { CARD_LIMITS } from '$lib/card/card';
import type { Channel } from '$lib/remote/channel';
import { PIECE_LENGTH } from '$lib/remote/host/wire';
import type { Role } from '$lib/runtime/controller';
import { messageOf } from '$lib/text/problem';
import { checkHost, checkOrigin, isLocalRequest, peerAddress } from '../access/origin';
import { screenEndpoint } from '../services/screens/socket';
import type { SocketEndpoint } from './endpoint';
import { HttpError, splitTarget } from './http';
import type { WebContext } from './web-context';
import { socketChannel } from './socket-channel';
import { controllerEndpoint } from './sockets/controller';
import { unitEndpoint } from './sockets/unit';

/** An administrator sends whole cards; a scheduler, schedules; an operator, presses. */
const LONGEST_MESSAGE: Record<Role, number> = {
	operator: 128 * 1024,
	scheduler: 4 * 1024 * 1024,
	administrator: CARD_LIMITS.bytes * 1.5
};
/** A panel that has gone must be noticed soon. An editor may be busy for a while. */
const PATIENCE_BEATS: Record<Role, number> = { operator: 4, scheduler: 10, administrator: 10 };
/** Counted by role, so that panels can never keep an administrator out. */
const MOST_SOCKETS_PER_ROLE = 250;

/** Each is served at `/_host/socket/NAME`. */
const ENDPOINTS: Record<string, SocketEndpoint> = {
	controller: controllerEndpoint,
	screen: screenEndpoint,
	unit: unitEndpoint
};

function refuse(socket: Duplex, error: unknown): void {
	const status = error instanceof HttpError ? error.status : 500;
	const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`;
	socket.end(head + messageOf(error), () => socket.destroy());
}

/** Admits WebSockets to the usual endpoints, and to those given. */
export function socketServer(context: WebContext, more: Record<string, SocketEndpoint>) {
	const { host, show, gate, screenKeys } = context;
	const endpoints = new Map(
		Object.entries({ ...ENDPOINTS, ...more }).map(([name, endpoint]) => [
			`/_host/socket/${name}`,
			endpoint
		])
	);
	const server = new WebSocketServer({
		noServer: true,
		maxPayload: 4 * PIECE_LENGTH,
		// One message to a turn of the event loop, so that a flood cannot hold up a frame's timer.
		allowSynchronousEvents: false
	});
	const open = new Map<Channel, { role: Role; stillAdmitted(): boolean }>();

	function closeRevoked(): void {
		for (const [channel, { stillAdmitted }] of open) {
			if (!stillAdmitted()) channel.close('The login has ended.');
		}
	}
	host.logins.on('revoked', closeRevoked);
	screenKeys.on('revoked', closeRevoked);

	function identify(request: IncomingMessage, endpoint: SocketEndpoint, query: URLSearchParams) {
		if (endpoint.takesScreenKey && !gate.roleOf(request)) {
			const key = query.get('key') ?? '';
			screenKeys.admit(request, key, query.get('name') ?? '');
			const caller = { role: endpoint.role, name: `screen at ${peerAddress(request)}` };
			return { caller, stillAdmitted: () => screenKeys.screenOf(key) !== undefined };
		}
		const caller = gate.admit(request, endpoint.role);
		return { caller, stillAdmitted: () => gate.roleOf(request) === caller.role };
	}

	function admit(request: IncomingMessage, socket: Duplex, head: Buffer): void {
		checkHost(request, host.options, host.lan);
		checkOrigin(request);
		const { path, query } = splitTarget(request.url);
		const endpoint = endpoints.get(path);
		if (!endpoint) throw new HttpError(404, 'There is no such socket.');
		const { caller, stillAdmitted } = identify(request, endpoint, query);
		const { role } = caller;
		if ([...open.values()].filter((other) => other.role === role).length >= MOST_SOCKETS_PER_ROLE) {
			throw new HttpError(503, 'Too many browsers are connected.');
		}

		server.handleUpgrade(request, socket, head, async (webSocket) => {
			const { framesPerBeat = 500 } = endpoint;
			const limits = {
				message: LONGEST_MESSAGE[role],
				patience: PATIENCE_BEATS[role],
				framesPerBeat
			};
			const channel = socketChannel(webSocket, limits);
			open.set(channel, { role, stillAdmitted });
			channel.onClose(() => open.delete(channel));
			try {
				await endpoint.accept(channel, {
					caller,
					local: isLocalRequest(request),
					host,
					show,
					query
				});
			} catch (error) {
				channel.close(messageOf(error));
			}
		});
	}

	return {
		upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
			socket.on('error', () => socket.destroy());
			try {
				admit(request, socket, head);
			} catch (error) {
				refuse(socket, error);
			}
		},
		closeAll(): void {
			for (const channel of open.keys()) channel.close('The host has stopped.');
		}
	};
}
