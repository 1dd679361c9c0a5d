import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import type { HostInfo } from '$lib/remote/host/discovery';
import { InputError, messageOf } from '$lib/text/problem';
import { checkHost, checkOrigin, peerAddress } from '../access/origin';
import { RateLimit } from '../access/rate-limit';
import { answerMedia } from '../services/media/route';
import { answerModuleUpload } from '../services/modules/upload';
import { answerApi, answerMetrics } from './web/api';
import { answerCardPage } from './web/card-pages';
import { sendNotice } from './web/notice-pages';
import { sharedOrigins } from './addresses';
import { appFiles } from './app-files';
import { answerCall } from './calls';
import { HttpError, sendJson, splitTarget } from './http';
import type { Exchange, WebContext } from './web-context';

const MEDIA = '/_host/media/';
const GUARD_HEADERS = {
	'x-content-type-options': 'nosniff',
	'x-frame-options': 'SAMEORIGIN',
	'referrer-policy': 'same-origin'
};

function answerInfo({ request, response, host, show, gate }: Exchange): void {
	const role = gate.roleOf(request) ?? null;
	gate.renew(response);
	sendJson(response, {
		command: host.command,
		show: show.connected,
		role,
		local: gate.isTrusted(request),
		logins: host.logins.roles,
		addresses: role ? sharedOrigins(host, request.socket.localPort ?? 0) : []
	} satisfies HostInfo);
}

export function routes(context: WebContext): RequestListener {
	const answerApp = appFiles();
	const requests = new RateLimit('requests', 200, 3000);

	async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
		checkHost(request, context.host.options, context.host.lan);
		if (request.method !== 'GET' && request.method !== 'HEAD') checkOrigin(request);
		const { path } = splitTarget(request.url);
		const exchange = { ...context, request, response, path };
		if (path === '/host.json') return answerInfo(exchange);
		if (path === '/_host/module') return answerModuleUpload(exchange);
		// A film is thousands of requests, so these are not counted.
		if (path.startsWith(MEDIA)) return answerMedia(exchange, path.slice(MEDIA.length));

		const [, prefix, rest = ''] = /^\/(_host\/call|api|web|metrics)(?:\/(.*))?$/s.exec(path) ?? [];
		if (!prefix && !/^\/[\w -]+\.php$/i.test(path)) return answerApp(exchange);
		requests.take(peerAddress(request));
		if (prefix === 'api') return answerApi(exchange);
		if (prefix === 'metrics') return answerMetrics(exchange);
		if (prefix === '_host/call') return answerCall(exchange, rest);
		if (path.startsWith('/web/')) return answerCardPage(exchange, rest);
		response.writeHead(307, { location: `/web/${prefix ? '' : encodeURI(path.slice(1))}` }).end();
	}

	function refusalFor(error: unknown): HttpError {
		if (error instanceof HttpError) return error;
		if (error instanceof InputError) return new HttpError(400, error.message);
		context.host.warn(`A web request failed: ${messageOf(error)}`);
		return new HttpError(500, 'The host could not do that. Its output says why.');
	}

	return (request, response) => {
		for (const [name, value] of Object.entries(GUARD_HEADERS)) response.setHeader(name, value);
		route(request, response).catch((error) => {
			const { status, message, headers } = refusalFor(error);
			if (response.headersSent) return void response.destroy();
			for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
			if (request.headers.accept?.includes('text/html')) sendNotice(response, status, message);
			else sendJson(response, { error: message }, status);
		});
	};
}
