import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { messageOf } from '$lib/text/problem';
import { Gate } from '../access/gate';
import { DEFAULT_PORTS, type HostOptions } from '../arguments';
import type { HostContext, HostedShow } from '../context';
import { codeOf, endpointName, networkFault } from '../network';
import { MediaFolder, mediaFolderIn } from '../services/media/folder';
import { Uploads } from '../services/media/uploads';
import { ScreenKeys } from '../services/screens/keys';
import type { SocketEndpoint } from './endpoint';
import { routes } from './routes';
import { socketServer } from './socket-server';

const TIMEOUTS = { headersTimeout: 20_000, requestTimeout: 30_000, keepAliveTimeout: 30_000 };
const MOST_CONNECTIONS = 2000;

function createWebServer({ cert, key }: HostOptions): Server {
	if (!cert || !key) return createServer(TIMEOUTS);
	try {
		return createSecureServer({ ...TIMEOUTS, cert: readFileSync(cert), key: readFileSync(key) });
	} catch (cause) {
		const files = `${cert} and ${key} must be a PEM certificate and its key`;
		throw new Error(`Cannot serve HTTPS: ${files} (${messageOf(cause)}).`, { cause });
	}
}

async function listen(server: Server, host: HostContext, port: number): Promise<number> {
	try {
		await once(server.listen(port, host.address), 'listening');
	} catch (cause) {
		const fault = `Cannot listen on ${endpointName(host.address, port)}: ${networkFault(cause)}.`;
		// A show matters more than its address. `serve` may not move: a browser keeps shows by port.
		const mayMove = host.command === 'run' && host.options.port === undefined && port !== 0;
		if (!mayMove || codeOf(cause) !== 'EADDRINUSE') throw new Error(fault, { cause });
		host.warn(`${fault} A free port is used instead.`);
		return listen(server, host, 0);
	}
	const address = server.address();
	return typeof address === 'object' && address ? address.port : port;
}

export async function startWebServer(
	host: HostContext,
	show: HostedShow,
	endpoints: Record<string, SocketEndpoint> = {},
	media = new MediaFolder(mediaFolderIn(host.stateFolder))
) {
	const context = {
		host,
		show,
		gate: new Gate(host.logins, host.options.requireLogin ?? false),
		media,
		uploads: new Uploads(media),
		screenKeys: await ScreenKeys.open(host.state)
	};
	const sockets = socketServer(context, endpoints);
	const server = createWebServer(host.options);
	server.maxConnections = MOST_CONNECTIONS;
	server.on('request', routes(context));
	server.on('upgrade', sockets.upgrade);

	const port = await listen(server, host, host.options.port ?? DEFAULT_PORTS[host.command]);
	server.on('error', (error) => host.warn(`A connection was missed: ${networkFault(error)}.`));
	return {
		port,
		stop(): void {
			sockets.closeAll();
			server.close();
			server.closeAllConnections();
		}
	};
}
