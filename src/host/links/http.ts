import { request as requestPlain, type IncomingMessage } from 'node:http';
import { request as requestSecure } from 'node:https';
import { decodeRequest, encodeReply, type HttpRequest } from '$lib/devices/drivers/http/message';
import type { LinkSpec } from '$lib/devices/link';
import { toBytes } from '$lib/text/bytes';
import { LONGEST_STRING } from '$lib/values/types';
import type { LinkOpeners } from './opener';
import { endpointName, networkFault } from '../network';
import { DRAIN_MILLISECONDS } from './stream';
import { connectTcp } from './tcp';

type Server = Extract<LinkSpec, { kind: 'http' }>;

/** The link frames each request itself. */
const OWN_HEADERS = /^(connection|content-length|expect|transfer-encoding|upgrade)$/i;
const MOST_UNDER_WAY = 8;

/** A variable holds no more than this, so the rest is never read. */
async function readBody(response: IncomingMessage): Promise<string> {
	let body = '';
	for await (const piece of response.setEncoding('latin1')) {
		body += piece;
		if (body.length >= LONGEST_STRING) break;
	}
	return body.slice(0, LONGEST_STRING);
}

/** A redirect is not followed: the script names the only server that its device may reach. */
async function exchange(server: Server, request: HttpRequest, signal: AbortSignal) {
	const { method, path, body, tag } = request;
	const headers = request.headers.filter(([name]) => !OWN_HEADERS.test(name));
	if (body || !/^(GET|HEAD)$/.test(method)) headers.push(['Content-Length', `${body.length}`]);
	const response = await new Promise<IncomingMessage>((resolve, reject) => {
		const to = { host: server.host, port: server.remotePort, agent: false, signal };
		const options = { ...to, method, path, headers: Object.fromEntries(headers) };
		(server.tls ? requestSecure : requestPlain)(options, resolve)
			.on('error', reject)
			.end(toBytes(body));
	});
	const { statusCode: status = 0, statusMessage: reason = '' } = response;
	return encodeReply({ status, reason, body: await readBody(response), tag });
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
				const name = endpointName(server.host, server.remotePort);
				events.closed(`A request to ${name} failed: ${networkFault(error)}.`);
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
