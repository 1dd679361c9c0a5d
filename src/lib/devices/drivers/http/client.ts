import { toByteString, type ByteString } from '$lib/text/bytes';
import { formatLiteral } from '$lib/text/literal';
import { LONGEST_STRING } from '$lib/values/types';
import type { DriverHost } from '../../contract';
import { secretBytes } from '../../kit/code-driver';
import { RequestQueue, type Request } from '../../kit/request-queue';
import { Timers, type Timer } from '../../kit/timers';
import { BindingWriter, Content, type Bound } from '../../kit/bindings';
import { decodeReply, encodeRequest, type Header, type HttpReply } from './message';

export interface HttpSource {
	/** Only replies to this path fill it; '' for any. */
	place: string;
	field?: string[];
}

export interface HttpSetup {
	server: { host: string; remotePort: number };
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
}

const FIRST_ERROR = 400;

export class HttpClient {
	readonly timers: Timers;
	readonly queue: RequestQueue<Pending>;
	private readonly writer: BindingWriter;
	private readonly pollTimer: Timer;
	private polling = false;
	private cancelling = false;
	private unanswered = 0;
	private tag: string | undefined;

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
			send: () => this.send(call),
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
		if (reply.status < FIRST_ERROR) this.queue.succeed();
		else this.queue.fail('refused', `was answered with ${status}.`);
	}

	linkChanged(up: boolean): void {
		this.unanswered = 0;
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

	private send({ method, path, body, type, background }: Call): void {
		// After a time-out, the old reply may cross this request on its way.
		this.tag = this.unanswered++ > 0 ? String(this.unanswered) : undefined;
		const headers = [...this.setup.headers];
		if (type && body) headers.unshift(['Content-Type', type]);
		const request = { method, path, headers, body, tag: this.tag };
		const whole = encodeRequest({ ...request, headers: [...headers, ...this.credentials()] });
		this.host.send(whole, background ? null : encodeRequest(request));
	}

	private credentials(): Header[] {
		const { user, tokenHeader } = this.setup;
		const token = secretBytes(this.host, 'Token').replace(/[\0-\x1f\x7f]/g, '');
		const headers: Header[] = [];
		if (token)
			headers.push(tokenHeader ? [tokenHeader, token] : ['Authorization', `Bearer ${token}`]);
		if (user) {
			const login = btoa(`${user}:${secretBytes(this.host, 'Password')}`);
			headers.push(['Authorization', `Basic ${login}`]);
		}
		return headers;
	}

	private poll(): void {
		const { poll } = this.setup;
		if (!poll) return;
		this.pollTimer.at(this.host.frame + poll.period);
		if (this.polling) return;
		this.polling = true;
		const done = () => void (this.polling = false);
		this.request({ method: 'GET', path: poll.path, body: '', background: true, done });
	}
}
