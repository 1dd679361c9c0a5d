import { toByteString, type ByteString } from '$lib/text/bytes';
import { formatLiteral } from '$lib/text/literal';
import { LONGEST_STRING } from '$lib/values/types';
import type { DriverHost } from '../../contract';
import { randomHex, secretBytes } from '../../kit/code-driver';
import { secondsToFrames } from '../../kit/duration';
import { restAfter } from '../../kit/verdicts';
import { RequestQueue, type Request } from '../../kit/request-queue';
import { Timers, type Timer } from '../../kit/timers';
import { BindingWriter, Content, type Bound } from '../../kit/bindings';
import { answerChallenge, findChallenge, type Challenge } from './digest';
import { decodeReply, encodeRequest, type Header, type HttpReply } from './message';

export interface HttpSource {
	/** Only replies to this path fill it; '' for any. */
	place: string;
	field?: string[];
}

export interface HttpSetup {
	server: { host: string; remotePort: number; tls?: boolean };
	/** Left out, the login is Basic until the server asks for Digest. */
	login?: 'Basic' | 'Digest';
	headers: Header[];
	user: ByteString;
	/** The header that carries the secret Token; '' for a bearer token. */
	tokenHeader: string;
	/** In frames. */
	timeout: number;
	poll?: { path: string; period: number };
	bindings: Bound<HttpSource>[];
}

export interface Call extends Pick<Request, 'command' | 'background'> {
	method: string;
	path: string;
	body: ByteString;
	type?: string;
	done(): void;
}

interface Pending extends Request {
	path: string;
	reply?: HttpReply;
	/** The request as it goes out, which a redirect changes. */
	call: Call;
	redirects: number;
	/** Whether it has answered a challenge that was given for itself. */
	challenged: boolean;
}

const FIRST_REDIRECT = 300;
const NOT_MODIFIED = 304;
const UNAUTHORIZED = 401;
const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 5;

function urlOf(text: string, base?: string): URL | undefined {
	try {
		return new URL(text, base);
	} catch {
		return undefined;
	}
}

export class HttpClient {
	readonly timers: Timers;
	readonly queue: RequestQueue<Pending>;
	private readonly writer: BindingWriter;
	private readonly pollTimer: Timer;
	private polling = false;
	private cancelling = false;
	private unanswered = 0;
	private tag: string | undefined;
	private challenge: Challenge | undefined;
	/** Polls rest after a refused login, since many devices lock an account after a few. */
	private refused = { count: 0, until: 0 };

	constructor(
		private readonly host: DriverHost,
		private readonly setup: HttpSetup
	) {
		this.timers = new Timers(host);
		// As on TCP, a request waits a moment for a server that is just coming back.
		this.queue = new RequestQueue(host, this.timers, { link: { kind: 'tcp', ...setup.server } });
		this.writer = new BindingWriter(host);
		this.pollTimer = this.timers.create(() => this.poll());
	}

	request(call: Call): void {
		const pending: Pending = {
			...call,
			name: `${call.method} ${call.path.slice(0, 80)}`,
			timeout: this.setup.timeout,
			// A request that had no reply may still have been carried out.
			retries: 0,
			call,
			redirects: 0,
			challenged: false,
			send: () => this.send(pending.call),
			done: (succeeded) => {
				if (!this.cancelling) this.finish(pending, succeeded);
				call.done();
			}
		};
		this.queue.add(pending);
	}

	receive(bytes: Uint8Array): void {
		const pending = this.queue.current;
		const reply = decodeReply(bytes);
		this.queue.heard();
		if (pending && !reply) pending.heard = formatLiteral(toByteString(bytes.subarray(0, 40)));
		if (!pending || !reply || reply.tag !== this.tag) return;
		this.unanswered = 0;
		pending.reply = reply;
		const status = `${reply.status} ${reply.reason}`.trim();
		if (reply.status === 0) this.queue.fail('invalid', `had a bad reply: ${reply.reason}.`);
		else if (REDIRECTS.includes(reply.status)) this.follow(pending, reply, status);
		else if (reply.status === UNAUTHORIZED) this.logIn(pending, reply, status);
		else if (reply.status < FIRST_REDIRECT || reply.status === NOT_MODIFIED) {
			this.refused = { count: 0, until: 0 };
			this.queue.succeed();
		} else this.queue.fail('refused', `was answered with ${status}.`);
	}

	/** The script names the only server that its device may reach. */
	private follow(pending: Pending, { status, headers = [] }: HttpReply, said: string): void {
		const { host, remotePort, tls } = this.setup.server;
		const { call } = pending;
		const location = headers.find(([name]) => name.toLowerCase() === 'location')?.[1];
		const origin = `${tls ? 'https' : 'http'}://${host.includes(':') ? `[${host}]` : host}:${remotePort}`;
		const refuse = (why: string) =>
			this.queue.fail('refused', `was answered with ${said}, ${why}.`);
		const target = location ? urlOf(location, origin + call.path) : undefined;
		if (!target) return refuse('which names no place');
		if (target.origin !== urlOf(origin)?.origin)
			return refuse(`which leads to another server, ${target.origin}`);
		if (++pending.redirects > MOST_REDIRECTS) return refuse(`after ${MOST_REDIRECTS} redirects`);
		// After these, the request has been carried out, and the new place only shows the result.
		const isDone = status === 303 || (status < 303 && call.method === 'POST');
		const path = target.pathname + target.search;
		pending.call = { ...call, path, ...(isDone && { method: 'GET', body: '' }) };
		pending.challenged = false;
		pending.reply = undefined;
		this.queue.repeat();
	}

	private logIn(pending: Pending, { headers = [] }: HttpReply, said: string): void {
		const { user, login } = this.setup;
		const challenge = user && login !== 'Basic' ? findChallenge(headers) : undefined;
		if (challenge) this.challenge = challenge;
		if (challenge && !pending.challenged) {
			pending.challenged = true;
			pending.reply = undefined;
			return this.queue.repeat();
		}
		const rest = secondsToFrames(restAfter(++this.refused.count), this.host.rate);
		this.refused.until = this.host.frame + rest;
		const cure = 'The login was refused: check the user name and password, or the token.';
		this.queue.fail('refused', `was answered with ${said}. ${cure}`);
	}

	linkChanged(up: boolean): void {
		this.unanswered = 0;
		// A new password opens the link afresh.
		this.refused.until = 0;
		this.queue.setLink(up ? 'ready' : 'down');
		if (up) this.poll();
		else this.pollTimer.clear();
	}

	cancel(): void {
		this.cancelling = true;
		this.queue.cancel();
		this.cancelling = false;
	}

	private finish({ path, reply, background }: Pending, succeeded: boolean): void {
		const { host } = this;
		const body = reply?.body.slice(0, LONGEST_STRING) ?? '';
		const content = new Content(body);
		for (const binding of succeeded ? this.setup.bindings : []) {
			if (!['', path, path.split('?')[0]].includes(binding.place)) continue;
			this.writer.set(binding, () => content.read(binding));
		}
		// A poll must not change what a sequence is about to read.
		if (background) return;
		host.setVariable('Status', reply?.status ?? 0);
		host.setVariable('Body', body);
		host.message(succeeded ? 'Success' : 'Failure');
	}

	private send(call: Call): void {
		const { method, path, body, type, background } = call;
		// After a time-out, the old reply may cross this request on its way.
		this.tag = this.unanswered++ > 0 ? String(this.unanswered) : undefined;
		const headers = [...this.setup.headers];
		if (type && body) headers.unshift(['Content-Type', type]);
		const request = { method, path, headers, body, tag: this.tag };
		const whole = encodeRequest({ ...request, headers: [...headers, ...this.credentials(call)] });
		this.host.send(whole, background ? null : encodeRequest(request));
	}

	private credentials({ method, path, body }: Call): Header[] {
		const { user, tokenHeader } = this.setup;
		const token = secretBytes(this.host, 'Token').replace(/[\0-\x1f\x7f]/g, '');
		const headers: Header[] = [];
		if (token)
			headers.push(tokenHeader ? [tokenHeader, token] : ['Authorization', `Bearer ${token}`]);
		const password = user && secretBytes(this.host, 'Password');
		if (this.challenge) {
			const login = { user, password, method, path, body, cnonce: randomHex(this.host, 8) };
			headers.push(['Authorization', answerChallenge(this.challenge, login)]);
		} else if (user && this.setup.login !== 'Digest') {
			headers.push(['Authorization', `Basic ${btoa(`${user}:${password}`)}`]);
		}
		return headers;
	}

	private poll(): void {
		const { poll } = this.setup;
		if (!poll) return;
		this.pollTimer.at(this.host.frame + poll.period);
		if (this.polling || this.host.frame < this.refused.until) return;
		this.polling = true;
		const done = () => void (this.polling = false);
		this.request({ method: 'GET', path: poll.path, body: '', background: true, done });
	}
}
