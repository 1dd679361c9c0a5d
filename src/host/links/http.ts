import { request as sendRequest, type IncomingMessage } from 'node:http';
import { pipeline, type Readable } from 'node:stream';
import { constants, createBrotliDecompress, createUnzip } from 'node:zlib';
import {
	decodeRequest,
	encodeReply,
	type Header,
	type HttpRequest
} from '$lib/devices/drivers/http/message';
import type { LinkSpec } from '$lib/devices/link';
import { toBytes } from '$lib/text/bytes';
import { messageOf } from '$lib/text/problem';
import { LONGEST_STRING } from '$lib/values/types';
import type { LinkOpeners } from './opener';
import { networkFault } from '../network';
import { DRAIN_MILLISECONDS } from './stream';
import { connectTcp } from './tcp';

type Server = Extract<LinkSpec, { kind: 'http' }>;

/** The link frames each request itself. */
const OWN_HEADERS = /^(connection|content-length|expect|transfer-encoding|upgrade)$/i;
const MOST_UNDER_WAY = 8;

/** Devices compress whether or not they were asked to. */
function decoded(response: IncomingMessage): Readable {
	const encoding = response.headers['content-encoding']?.trim().toLowerCase() ?? '';
	const finishFlush = constants.Z_SYNC_FLUSH;
	if (encoding === 'br') return pipeline(response, createBrotliDecompress(), () => {});
	if (!/gzip|deflate/.test(encoding)) return response;
	return pipeline(response, createUnzip({ finishFlush }), () => {});
}

/** A variable holds no more than this, so the rest is never read. */
async function readBody(response: IncomingMessage): Promise<string> {
	let body = '';
	for await (const piece of decoded(response).setEncoding('latin1')) {
		body += piece;
		if (body.length >= LONGEST_STRING) break;
	}
	return body.slice(0, LONGEST_STRING);
}

/** Rejects only if the server cannot be reached. A bad reply costs no other request. */
async function exchange(server: Server, request: HttpRequest, signal: AbortSignal) {
	const { method, path, body, tag } = request;
	const headers = request.headers.filter(([name]) => !OWN_HEADERS.test(name));
	if (body || !/^(GET|HEAD)$/.test(method)) headers.push(['Content-Length', `${body.length}`]);
	const socket = (await connectTcp(server)).on('error', () => {});
	try {
		const response = await new Promise<IncomingMessage>((resolve, reject) => {
			const to = { host: server.host, port: server.remotePort, defaultPort: server.tls ? 443 : 80 };
			const options = { ...to, method, path, headers: Object.fromEntries(headers), signal };
			// Small devices end lines with a bare LF. With one request to a connection, none can be smuggled.
			const own = { createConnection: () => socket, insecureHTTPParser: true };
			sendRequest({ ...options, ...own }, resolve)
				.on('error', reject)
				.end(toBytes(body));
		});
		const { statusCode: status = 0, statusMessage: reason = '', headersDistinct } = response;
		const acted = status < 300 ? [] : ['Location', 'WWW-Authenticate'];
		const passed = acted.flatMap((name) =>
			(headersDistinct[name.toLowerCase()] ?? []).map((value): Header => [name, value])
		);
		return encodeReply({ status, reason, headers: passed, body: await readBody(response), tag });
	} catch (error) {
		return encodeReply({ status: 0, reason: networkFault(error), body: '', tag });
	} finally {
		socket.destroy();
	}
}

export const httpOpener: LinkOpeners = {
	async http(server, events) {
		// Each request has its own connection. This one only shows that the server is there.
		(await connectTcp(server)).on('error', () => {}).destroy();

		const underWay = new Map<AbortController, Promise<void>>();
		let open = true;
		function abandon(keep: number): void {
			for (const oldest of underWay.keys()) {
				if (underWay.size > keep && underWay.delete(oldest)) oldest.abort();
			}
		}

		async function perform(request: HttpRequest, controller: AbortController): Promise<void> {
			try {
				const reply = await exchange(server, request, controller.signal);
				if (open && isNewest(controller)) events.data(reply);
			} catch (error) {
				if (!open || !isNewest(controller)) return;
				open = false;
				abandon(0);
				events.closed(messageOf(error));
			} finally {
				underWay.delete(controller);
			}
		}

		// Only the newest request is answered, so that a late reply is never taken for another's.
		let newest: AbortController | undefined;
		const isNewest = (controller: AbortController) => controller === newest;

		return {
			send(bytes) {
				const request = decodeRequest(bytes);
				if (!request) return events.lineError('That is not a request such as "GET /status".');
				if (!open) return;
				abandon(MOST_UNDER_WAY - 1);
				newest = new AbortController();
				underWay.set(newest, perform(request, newest));
			},
			async close() {
				open = false;
				const timer = setTimeout(() => abandon(0), DRAIN_MILLISECONDS);
				await Promise.all(underWay.values());
				clearTimeout(timer);
			}
		};
	}
};
