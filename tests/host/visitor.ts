import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { WebSocket } from 'ws';
import { BEAT, channelOver, frameReader, toFrames } from '$lib/remote/host/wire';
import { connectController } from '$lib/remote/connect';

/** A browser as the host sees it. Unlike `fetch`, it can send any header and any path. */
export class Visitor {
	cookies = new Map();

	constructor(url, headers = {}, tls = {}) {
		Object.assign(this, { url, tls, ownHeaders: headers });
	}

	get headers() {
		const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
		return { cookie, ...this.ownHeaders };
	}

	async request(method, path, body, headers = {}) {
		const options = { method, path, headers: { ...this.headers, ...headers }, ...this.tls };
		const request = (this.url.startsWith('https') ? https : http).request(this.url, options);
		const [response] = await once(request.end(body), 'response');
		for (const cookie of response.headers['set-cookie'] ?? []) {
			this.cookies.set(...cookie.split(';')[0].split('='));
		}
		const text = Buffer.concat(await response.toArray()).toString();
		const json = response.headers['content-type'] === 'application/json' && JSON.parse(text);
		return { status: response.statusCode, headers: response.headers, text, json };
	}

	get(path, headers) {
		return this.request('GET', path, undefined, headers);
	}

	call(name, input = {}, headers) {
		return this.request('POST', `/_host/call/${name}`, JSON.stringify(input), headers);
	}

	async logIn(role) {
		const answer = await this.call('login', { user: role, password: `${role}-secret` });
		if (answer.json.role !== role) throw new Error(answer.text);
		return this;
	}

	/** Rejects with the status if it is refused. */
	async socket(name, headers = {}) {
		const url = `${this.url.replace('http', 'ws')}/_host/socket/${name}`;
		const socket = new WebSocket(url, { headers: { ...this.headers, ...headers }, ...this.tls });
		const read = frameReader(Infinity);
		const { channel, received, ended } = channelOver({
			send: (message) => toFrames(message).forEach((frame) => socket.send(frame)),
			close: () => socket.close()
		});
		socket.on('message', (data) => {
			if (String(data) === BEAT) return socket.send(BEAT);
			const whole = read(String(data));
			if (whole) received(whole.message);
		});
		socket.on('close', (_, reason) => ended(String(reason)));
		const closed = new Promise((resolve) => socket.on('close', resolve));
		await once(socket, 'open');
		socket.on('error', () => {});
		return { socket, channel, closed };
	}

	async controller() {
		return connectController((await this.socket('controller')).channel);
	}
}

export function present(controller, topic) {
	return new Promise((resolve) => {
		const stop = controller.watch(topic, (value) => {
			stop();
			resolve(value);
		});
	});
}

export async function valueOf(controller, name) {
	return (await present(controller, 'values')).items.find((item) => item.name === name)?.value;
}
