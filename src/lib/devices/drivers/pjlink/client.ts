import { toBytes, toByteString } from '$lib/text/bytes';
import { formatLiteral } from '$lib/text/literal';
import type { DriverHost } from '../../contract';
import { randomHex, secretBytes } from '../../kit/code-driver';
import { secondsToFrames } from '../../kit/duration';
import { endingWithLine, Framer } from '../../kit/framing';
import { RequestQueue, type Request } from '../../kit/request-queue';
import { Timers, type Timer } from '../../kit/timers';
import type { LinkSpec } from '../../link';
import { ASK_FOR_SHA256, md5Login, sha256Login, type LoginMethod } from './login';
import { ERRORS, IDENTITY, QUERIES, STATUS, type Body } from './status';

export interface Order extends Pick<Request, 'name' | 'command' | 'background' | 'done' | 'sets'> {
	body: Body;
	/** `?` asks. */
	parameter: string;
	/** A projector in standby cannot answer every query, and that need be no fault. */
	mayRefuse?: boolean;
}

export interface PjlinkSetup {
	link: LinkSpec;
	pollSeconds: number;
	holdSeconds: number;
	/** Left out, MD5 is tried first, since an older projector may count the other as a wrong password. */
	method?: LoginMethod;
}

/** The specification allows two; some projectors take longer. */
const REPLY_SECONDS = 3;
const GREETING_SECONDS = 5;
const CHALLENGE_SECONDS = 2;
const LONGEST_LINE = 256;

export class PjlinkClient {
	readonly timers: Timers;
	readonly queue: RequestQueue<Order & Request>;
	private readonly framer = new Framer(endingWithLine, LONGEST_LINE);
	private readonly pollTimer: Timer;
	private readonly greetingTimer: Timer;
	private readonly unsupported = new Set<Body>();
	private toAsk: Body[] = [];
	private asking = false;
	private identified = false;
	private nextPoll = 0;
	/** Goes before the first command of a connection. */
	private digest = '';
	private method: LoginMethod;
	/** Whether the other method is no longer worth a try. */
	private methodKnown: boolean;
	private stage: 'down' | 'greeting' | 'challenge' | 'open' = 'down';
	/** Until this frame, a projector that cannot do something now is taken to be warming up. */
	private warmingUntil = 0;
	private readonly pollSeconds: number;

	constructor(
		private readonly host: DriverHost,
		private readonly setup: PjlinkSetup
	) {
		this.pollSeconds = setup.pollSeconds;
		this.method = setup.method ?? 'MD5';
		this.methodKnown = setup.method !== undefined;
		this.timers = new Timers(host);
		this.queue = new RequestQueue(host, this.timers, { link: setup.link });
		// It only has to bring about a call of `flush`.
		this.pollTimer = this.timers.create(() => {});
		this.greetingTimer = this.timers.create(() =>
			this.stage === 'challenge' ? this.refusedLogin() : this.giveUp('It sent no PJLink greeting.')
		);
	}

	add(order: Order): void {
		const send = () => {
			const line = `%1${order.body} ${order.parameter}\r`;
			this.host.send(toBytes(this.digest + line), order.background ? null : toBytes(line));
			this.digest = '';
		};
		// Every command sets a state, so a second try is harmless.
		const retries = order.background ? 0 : 1;
		if (order.body === 'POWR' && order.parameter !== '?')
			this.expectWarming(order.parameter === '1');
		const lenient = order.background;
		this.queue.add({ ...order, lenient, timeout: this.frames(REPLY_SECONDS), retries, send });
	}

	linkChanged(up: boolean): void {
		// An older projector may hang up when it is asked for SHA-256.
		if (!up && this.stage === 'challenge' && !this.methodKnown) return this.refusedLogin();
		this.stage = up ? 'greeting' : 'down';
		this.framer.take();
		this.queue.setLink(up ? 'preparing' : 'down');
		if (up) this.greetingTimer.at(this.host.frame + this.frames(GREETING_SECONDS));
		else this.greetingTimer.clear();
	}

	receive(bytes: Uint8Array): void {
		this.queue.heard();
		this.framer.push(toByteString(bytes), (line) => {
			const text = line.replace(/^\0+/, '').trim();
			if (this.stage === 'down' || !text) return;
			if (this.stage === 'challenge') this.challenged(text);
			else if (/^(PJLINK |%\d\w{4}=)ERRA$/i.test(text)) this.refusedLogin();
			else if (/^PJLINK /i.test(text)) this.greeted(text);
			else this.answered(text);
		});
	}

	/** One query at a time, and only when no command is waiting. */
	flush(): void {
		const { frame } = this.host;
		if (this.asking || !this.queue.ready || this.queue.current) return;
		if (this.toAsk.length === 0 && this.pollSeconds > 0 && frame >= this.nextPoll) {
			this.nextPoll = frame + this.frames(this.pollSeconds);
			const bodies = this.identified ? STATUS : [...STATUS, ...IDENTITY];
			this.toAsk = bodies.filter((body) => !this.unsupported.has(body));
		}
		const body = this.toAsk.shift();
		if (!body) return this.pollSeconds > 0 ? this.pollTimer.at(this.nextPoll) : undefined;
		this.asking = true;
		const done = () => void (this.asking = false);
		const name = `The ${body} query`;
		this.add({ name, body, parameter: '?', background: true, mayRefuse: true, done });
	}

	private greeted(line: string): void {
		const [, challenge] = /^PJLINK 1 (\w{8})$/i.exec(line) ?? [];
		if (/^PJLINK 0\b/i.test(line)) this.open('');
		else if (/^PJLINK 2 /i.test(line)) this.challenged(line);
		else if (!challenge) this.giveUp(`It greeted with ${formatLiteral(line)}.`);
		else if (this.method === 'MD5') this.open(md5Login(challenge, this.password));
		else {
			this.stage = 'challenge';
			this.greetingTimer.at(this.host.frame + this.frames(CHALLENGE_SECONDS));
			this.host.send(toBytes(ASK_FOR_SHA256), null);
		}
	}

	private challenged(line: string): void {
		const [, challenge] = /^PJLINK 2 ([\da-f]{32})$/i.exec(line) ?? [];
		if (!challenge) return this.refusedLogin();
		this.methodKnown = true;
		this.open(sha256Login(challenge, randomHex(this.host, 16), this.password));
	}

	private open(digest: string): void {
		this.greetingTimer.clear();
		this.stage = 'open';
		this.digest = digest;
		this.queue.setLink('ready');
	}

	private get password(): string {
		return secretBytes(this.host, 'Password');
	}

	private refusedLogin(): void {
		const declined = this.stage === 'challenge';
		this.greetingTimer.clear();
		this.stage = 'down';
		if (this.password && !this.methodKnown && !declined) {
			this.method = 'SHA256';
			return this.queue.redial();
		}
		if (declined && !this.setup.method) [this.method, this.methodKnown] = ['MD5', true];
		this.toAsk = [];
		this.nextPoll = 0;
		const wrong =
			declined && this.setup.method ? 'it has no SHA-256 login' : 'the password is wrong';
		const cause = this.password ? wrong : 'it needs a password';
		this.queue.refuseLogin(`${cause}. Set it in the device's settings.`);
	}

	private answered(line: string): void {
		const order = this.queue.current;
		const [, named = '', answer = ''] = /^%[12](\w{4})=(.*)$/s.exec(line) ?? [];
		const body = STATUS.concat(IDENTITY).find((known) => known === named.toUpperCase());
		const isValue = body && !/^(ERR\d|OK)$/i.test(answer) && QUERIES[body].pattern.test(answer);
		// Some projectors give their status unasked.
		if (isValue) this.store(body, answer);
		if (!order) return;
		if (body !== order.body) {
			if (!isValue && !/^%1\w{4} /.test(line)) this.queue.unexpected(formatLiteral(line));
			return;
		}

		const code = answer.toUpperCase();
		const error = /^ERR[1-4]$/.test(code) && ERRORS[code];
		const cause = `was refused with ${code}: ${error}.`;
		if (code === 'ERR4') return this.queue.fail(order.background ? 'invalid' : 'refused', cause);
		if (error && !order.mayRefuse) {
			const passes = code === 'ERR3' && order.parameter !== '?' && this.isChanging(order);
			return this.queue.hold(cause, passes ? this.frames(this.setup.holdSeconds) : 0);
		}
		if (error) {
			if (code === 'ERR1') this.unsupported.add(order.body);
		} else if (order.parameter === '?' ? !isValue : code !== 'OK') {
			return this.queue.unexpected(formatLiteral(line));
		} else if (order.parameter !== '?' && this.pollSeconds > 0 && !this.toAsk.includes(body)) {
			this.toAsk.unshift(body);
		}
		this.identified ||= order.body === IDENTITY.at(-1);
		this.queue.succeed();
	}

	/** In standby a refusal is for good, and there is nothing to wait for. */
	private isChanging({ body }: Order): boolean {
		return body === 'POWR' || this.host.frame < this.warmingUntil;
	}

	private expectWarming(on: boolean): void {
		this.warmingUntil = on ? this.host.frame + this.frames(this.setup.holdSeconds * 2) : 0;
	}

	private store(body: Body, answer: string): void {
		const { host } = this;
		for (const [name, value] of Object.entries(QUERIES[body].read(answer))) {
			const before = host.getVariable(name);
			const changed = before !== value;
			host.setVariable(name, value);
			if (name === 'Power' && value === 'warming') this.expectWarming(true);
			if (changed && name === 'Fault' && value) host.message('Fault');
			// Finding the projector on when the show starts is not the same as its coming on.
			if (changed && name === 'Power' && before !== '') {
				if (value === 'on') host.message('Powered On');
				if (value === 'off') host.message('Powered Off');
			}
		}
	}

	private giveUp(cause: string): void {
		const message = `The device is not answering as a PJLink projector. ${cause}`;
		this.host.fault('invalid', message);
		this.host.reconnect(message);
	}

	private frames(seconds: number): number {
		return secondsToFrames(seconds, this.host.rate);
	}
}
