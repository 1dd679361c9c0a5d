import type { DeviceFaultKind, DriverHost } from '../contract';
import type { LinkSpec } from '../link';
import { secondsToFrames } from './duration';
import { HangUps } from './hang-ups';
import type { Entry, Request } from './request';
import type { Timer, Timers } from './timers';
import { restAfter, Verdicts } from './verdicts';

export type { Request };

export interface QueueOptions {
	link: LinkSpec;
	/** Frames of quiet that the device needs between the end of one request and the next. */
	gap?: number;
}

/** `preparing` is a link that is open but not usable yet, as during a login. */
export type LinkState = 'down' | 'preparing' | 'ready';

export const LONGEST_QUEUE = 256;
/** Many devices close an idle connection, so a request waits this long at most for the next. */
const RECONNECT_SECONDS = 2;
const HANG_UP_SECONDS = 0.25;
/** What a request that is unlikely to be answered still gets, while a cue waits for it. */
const GRACE_SECONDS = 0.15;
/** On a shared line, a dead device's polls rest for this many of their time-outs. */
const DEAD_REST = 3;

/** One request in flight, and a bounded queue behind it, with time-outs and retries. */
export class RequestQueue<R extends Request = Request> {
	private waiting: Entry<R>[] = [];
	/** Refused for now, in the order in which they were given. */
	private held: Entry<R>[] = [];
	private flying: Entry<R> | undefined;
	private state: LinkState = 'down';
	private quietUntil = 0;
	private pollsRestUntil = 0;
	private downSince = 0;
	/** Why the login was refused, until the link is next up. */
	private refusal = '';
	private readonly verdicts: Verdicts;
	private readonly hangUps: HangUps;
	private readonly replyTimer: Timer;
	private readonly waitTimer: Timer;
	private readonly holdTimer: Timer;

	constructor(
		private readonly host: DriverHost,
		timers: Timers,
		private readonly options: QueueOptions
	) {
		this.verdicts = new Verdicts(host, this.overTcp);
		this.hangUps = new HangUps(this.frames(HANG_UP_SECONDS));
		this.replyTimer = timers.create(() => this.timedOut());
		this.waitTimer = timers.create(() => this.advance());
		this.holdTimer = timers.create(() => {
			this.waiting.unshift(...this.held.splice(0));
			this.advance();
		});
	}

	/** The request that awaits its reply. */
	get current(): R | undefined {
		return this.flying?.request;
	}

	get ready(): boolean {
		return this.state === 'ready';
	}

	/** Whether the peer hangs up after each exchange, so that a new connection is no sign of a restart. */
	get hangsUp(): boolean {
		const outage =
			this.state === 'down' && this.host.frame - this.downSince > this.frames(RECONNECT_SECONDS);
		return this.hangUps.habitual && !outage;
	}

	add(request: R): void {
		if (this.waiting.length + this.held.length >= LONGEST_QUEUE) {
			const cause = `was dropped: ${LONGEST_QUEUE} commands are waiting already.`;
			return this.verdicts.failed(request, 'timeout', cause);
		}
		const entry = { request, retriesLeft: request.retries, since: this.host.frame };
		if (request.background) this.waiting.push(entry);
		else {
			// What is held goes first, in case the device has just become ready.
			this.waiting.unshift(...this.held.splice(0));
			const poll = this.waiting.findIndex((other) => other.request.background);
			this.waiting.splice(poll < 0 ? this.waiting.length : poll, 0, entry);
			if (this.overTcp) this.host.needLink?.();
		}
		this.advance();
	}

	/** Call for any bytes from the device: they show that the peer is still there. */
	heard(): void {
		this.verdicts.heard();
	}

	/** Something came that is not the current request's reply. `shown` is how the log gives it. */
	unexpected(shown: string): void {
		if (!this.flying) return;
		this.flying.request.heard = shown;
		this.flying.oddAt ??= this.host.frame;
		this.advance();
	}

	/** The current request has its valid reply. */
	succeed(): void {
		const entry = this.land();
		if (!entry) return;
		this.verdicts.replied(entry.request, entry.since);
		this.supersede(entry.request);
		entry.request.done?.(true);
		this.advance();
	}

	/** Ends the current request with no retry. `cause` follows its name: `was refused: busy.` */
	fail(kind: DeviceFaultKind, cause: string): void {
		const entry = this.land();
		if (entry && kind === 'refused') this.verdicts.spoke(entry.request);
		if (entry?.request.lenient && entry.request.background && kind === 'refused') {
			this.verdicts.replied(entry.request, entry.since);
			this.verdicts.noteOnce(entry.request, cause);
			entry.request.done?.(false);
		} else if (entry) this.verdicts.failed(entry.request, kind, cause);
		this.advance();
	}

	/** The device is not ready. The request is tried again `every` so many frames, and fails after `limit`. */
	hold(cause: string, limit: number, every = this.host.rate.nominal): void {
		const { flying: entry, host } = this;
		if (!entry) return;
		const first = entry.heldUntil === undefined;
		entry.heldUntil ??= host.frame + limit;
		if (entry.request.background || entry.cancelled || host.frame >= entry.heldUntil) {
			return this.fail('refused', cause);
		}
		this.land();
		this.verdicts.spoke(entry.request);
		const seconds = Math.ceil(limit / host.rate.nominal);
		if (first)
			host.log('info', `${entry.request.name} ${cause} It is held, for up to ${seconds} s.`);
		if (this.held.push(entry) === 1) this.holdTimer.at(host.frame + every);
		this.advance();
	}

	/** Sends the current request again at once, as after a challenge. It costs no try. */
	repeat(): void {
		const entry = this.land();
		if (!entry) return;
		this.verdicts.spoke(entry.request);
		this.waiting.unshift(entry);
		this.advance();
	}

	/** Starts again on a new connection, as for another kind of login. It costs no request a try. */
	redial(): void {
		this.waiting.unshift(...[this.land(false) ?? []].flat());
		this.state = 'down';
		for (const entry of this.waiting) entry.since = this.host.frame;
		if (!this.host.linkEnding) this.host.reconnect('', 0);
		this.advance();
	}

	/** Fails all that waits, and leaves the device alone for a while, or until its password changes. */
	refuseLogin(cause: string, atLeastSeconds = 0): void {
		const rest = Math.max(atLeastSeconds, restAfter(++this.verdicts.refusedLogins));
		const reason = `The login was refused: ${cause} It is tried again in ${rest} s, or when the password changes.`;
		const entries = [this.land() ?? [], this.held.splice(0), this.waiting.splice(0)].flat();
		this.state = 'down';
		this.refusal = cause;
		this.downSince = this.host.frame;
		if (entries.every(({ request }) => request.background)) this.host.fault('refused', reason);
		for (const { request } of entries) {
			if (request.background) request.done?.(false);
			else this.verdicts.failed(request, 'refused', `was refused: ${cause}`);
		}
		this.host.reconnect(reason, rest);
	}

	/** Ends the current request with no verdict on the device, as when it turns out to need no reply. */
	release(succeeded: boolean): void {
		this.land()?.request.done?.(succeeded);
		this.advance();
	}

	/** Part of the reply has come: starts the time-out again. */
	extend(frames = this.current?.timeout ?? 0): void {
		const { flying: entry, host } = this;
		if (!entry) return;
		const due = host.frame + frames;
		this.replyTimer.at(due);
		host.line?.hold(this, due, () => this.verdicts.silent && this.hurry(entry.since, due));
	}

	setLink(state: LinkState): void {
		const { state: before, host } = this;
		// The peer's own hang-up may have been redialled in the very frame of its refusal.
		if (this.refusal && host.frame === this.downSince) return;
		this.state = state;
		if (state === 'down' && before !== 'down') this.lost(before);
		if (state !== 'down' && before === 'down') {
			this.refusal = '';
			if (host.frame - this.downSince > this.frames(RECONNECT_SECONDS)) this.hangUps.forget();
		}
		this.advance();
	}

	/** Drops what has not left yet, and any retry of what has. */
	cancel(): void {
		if (this.flying) Object.assign(this.flying, { retriesLeft: 0, cancelled: true });
		for (const { request } of [...this.held.splice(0), ...this.waiting.splice(0)]) {
			request.done?.(false);
		}
	}

	private get overTcp(): boolean {
		return this.options.link.kind === 'tcp';
	}

	private frames(seconds: number): number {
		return secondsToFrames(seconds, this.host.rate);
	}

	private advance(): void {
		if (this.state === 'down') return this.expire();
		for (let [next] = this.waiting; next && this.ready; [next] = this.waiting) {
			if (this.flying) return this.makeWay(this.flying, next);
			const turn = this.turnOf(next.request);
			if (turn > this.host.frame) return this.waitTimer.at(turn);
			this.waiting.shift();
			this.transmit((this.flying = next));
		}
	}

	/** The present frame if the request may leave now, and otherwise the frame in which to ask again. */
	private turnOf({ background }: R): number {
		const { frame, line, linkEnding } = this.host;
		if (linkEnding) return frame + 1;
		const free = Math.max(this.quietUntil, this.hangUps.waitUntil);
		if (!line) return free;
		const own = Math.max(free, background ? this.pollsRestUntil : 0);
		if (own > frame + 1) return own;
		const claim = { urgent: !background && !this.verdicts.silent, gap: this.options.gap ?? 0 };
		return own <= frame && line.ask(this, claim, frame) ? frame : frame + 1;
	}

	/** A poll that has had an odd answer, or never has any, does not keep a cue waiting. */
	private makeWay({ request, oddAt, since }: Entry<R>, next: Entry<R>): void {
		if (!request.lenient || !request.background || next.request.background) return;
		const from = oddAt ?? (this.verdicts.ignores(request) ? since : Infinity);
		if (this.host.frame >= from + this.frames(GRACE_SECONDS)) this.timedOut();
		else this.hurry(from, since + request.timeout);
	}

	private hurry(from: number, due: number): void {
		this.replyTimer.at(Math.min(due, from + this.frames(GRACE_SECONDS)));
	}

	private transmit(entry: Entry<R>): void {
		entry.since = this.host.frame;
		entry.oddAt = undefined;
		entry.request.send();
		// `send` may have failed the request.
		if (this.flying !== entry) return;
		if (entry.request.timeout > 0) return this.extend();
		this.land();
		entry.request.done?.(true);
	}

	private land(ended = true): Entry<R> | undefined {
		const { flying: entry, host } = this;
		this.flying = undefined;
		this.replyTimer.clear();
		if (!entry) return undefined;
		const gap = Math.max(this.options.gap ?? 0, entry.request.gap ?? 0);
		this.quietUntil = host.frame + gap;
		host.line?.release(this, host.frame, gap);
		if (ended && this.overTcp) this.hangUps.exchanged(host.frame);
		return entry;
	}

	private supersede(later: R): void {
		const isOver = ({ request }: Entry<R>) =>
			(request.sets ?? request.name) === (later.sets ?? later.name);
		const over = later.background ? [] : this.held.filter(isOver);
		this.held = this.held.filter((entry) => !over.includes(entry));
		for (const { request } of over) {
			this.host.log(
				'info',
				`${request.name} is no longer held: ${later.name} has taken its place.`
			);
			request.done?.(false);
		}
	}

	private timedOut(): void {
		const { flying: entry, host, verdicts } = this;
		if (!entry) return;
		const { request } = entry;
		const { heard, timeout, retries } = request;
		const isPoll = request.lenient && request.background;
		if (isPoll && (heard || verdicts.excuses(request))) {
			if (heard) verdicts.spoke(request);
			verdicts.noteOnce(request, heard ? `was answered with ${heard}.` : 'had no reply.');
			this.land(false);
			request.done?.(false);
		} else if (entry.retriesLeft-- > 0) {
			// On a shared line, the others have their turn between two tries.
			if (host.line) this.waiting.unshift(this.land(false) ?? entry);
			else this.transmit(entry);
		} else {
			const tries = retries > 0 ? `, in ${retries + 1} tries` : '';
			const cause = `had no ${heard ? 'valid ' : ''}reply within ${timeout} frames${tries}.`;
			this.land(false);
			if (heard) verdicts.failed(request, 'invalid', `${cause} The device sent ${heard}.`);
			else {
				this.pollsRestUntil = host.frame + timeout * DEAD_REST;
				verdicts.failed(request, 'timeout', cause);
				verdicts.unanswered(entry.since);
			}
		}
		this.advance();
	}

	/** Losing the link costs a try to the request that was using it, or was waiting for its login. */
	private lost(before: LinkState): void {
		const { host } = this;
		const entry = before === 'preparing' ? this.waiting.shift() : this.land(false);
		const followed = this.hangUps.lost(host.frame);
		this.downSince = host.frame;
		this.heard();
		// Behind a peer that takes one request to a connection, time in the queue is no sign of an outage.
		if (followed) for (const other of this.waiting) other.since = host.frame;
		if (!entry) return;
		const { request } = entry;
		// The peer was hanging up on the exchange before, and cannot have read this one.
		const crossed = followed && !entry.crossed && !entry.cancelled && !request.heard;
		if (crossed && request.background) return request.done?.(false);
		entry.crossed ||= crossed;
		entry.since = host.frame;
		if (!crossed && entry.retriesLeft-- <= 0) {
			return this.verdicts.failed(request, 'connect', 'failed: the connection was lost.');
		}
		this.waiting.unshift(entry);
		if (before === 'ready' && !request.background)
			host.log(
				'info',
				`${request.name} is sent again, since the connection ended before its reply.`
			);
	}

	/** A cue is worse late than never, so nothing waits long for a link. */
	private expire(): void {
		const { frame, rate } = this.host;
		const longest = this.overTcp && !this.refusal ? this.frames(RECONNECT_SECONDS) : 0;
		const deadline = ({ request, since }: Entry<R>) =>
			since + Math.min(longest, (request.timeout || rate.nominal) * (request.retries + 1));
		const expired = this.waiting.filter((entry) => deadline(entry) <= frame);
		this.waiting = this.waiting.filter((entry) => deadline(entry) > frame);
		if (this.waiting.length > 0) {
			this.waitTimer.at(Math.min(...this.waiting.map(deadline)));
			this.host.needLink?.();
		}
		for (const { request } of expired) {
			if (this.refusal) this.verdicts.failed(request, 'refused', `was not sent: ${this.refusal}`);
			else this.verdicts.failed(request, 'connect', 'failed: the device is not connected.');
		}
	}
}
