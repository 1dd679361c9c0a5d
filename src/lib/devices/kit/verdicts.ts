import type { DeviceFaultKind, DriverHost } from '../contract';
import { secondsToFrames } from './duration';
import type { Request } from './request';

/** A TCP peer counts as gone after this many unanswered requests, over at least this long. */
const SILENT_REQUESTS = 3;
const SILENT_SECONDS = 5;
/** Many devices lock their port after three wrong passwords, so a refused one is seldom tried again. */
const FIRST_REST_SECONDS = 60;
const LONGEST_REST_SECONDS = 900;
const REST_GROWTH = 5;

/** Seconds to leave a device alone after it has refused this many logins in a row. */
export function restAfter(refusals: number): number {
	return Math.min(FIRST_REST_SECONDS * REST_GROWTH ** (refusals - 1), LONGEST_REST_SECONDS);
}

/** What the outcomes of its requests say of a device, and which of them deserve a line in the log. */
export class Verdicts {
	/** Its last request had no answer at all. */
	silent = false;
	refusedLogins = 0;
	private failing = false;
	private silence = { requests: 0, since: 0 };
	private alive = false;
	/** Polls, by name: those that have had an answer, and those that have had their one note. */
	private readonly answered = new Set<string>();
	private readonly noted = new Set<string>();

	constructor(
		private readonly host: DriverHost,
		private readonly overTcp: boolean
	) {}

	heard(): void {
		this.silence.requests = 0;
	}

	replied(request: Request, sentAt: number): void {
		this.failing = false;
		this.refusedLogins = 0;
		this.spoke(request);
		this.host.replied(this.host.frame - sentAt);
	}

	/** The device answered, whatever it said. */
	spoke({ lenient, name }: Request): void {
		this.silent = false;
		this.alive = true;
		if (lenient) this.answered.add(name);
		this.heard();
	}

	failed(request: Request, kind: DeviceFaultKind, cause: string): void {
		if (!request.background || !this.failing) {
			this.host.fault(kind, `${request.name} ${cause}`, request.command);
		}
		this.failing = true;
		request.done?.(false);
	}

	noteOnce({ name }: Request, cause: string): void {
		if (this.noted.has(name)) return;
		this.noted.add(name);
		this.host.log('warning', `${name} ${cause} It is only a poll, so this is noted once.`);
	}

	/** Whether the device has let this poll go by before, and has never answered it. */
	ignores({ name }: Request): boolean {
		return this.noted.has(name) && !this.answered.has(name);
	}

	/** Silence is no fault when the device answers other requests, and has never answered this poll. */
	excuses(request: Request): boolean {
		const excused = Boolean(request.lenient) && this.alive && !this.answered.has(request.name);
		// With nothing else to ask, a second silence in a row has to count.
		const isKnown = this.ignores(request) && this.answered.size > 0 && !this.silent;
		if (this.answered.size === 0) this.alive = false;
		return excused || isKnown;
	}

	unanswered(sentAt: number): void {
		this.silent = true;
		this.alive = false;
		if (!this.overTcp) return;
		if (this.silence.requests++ === 0) this.silence.since = sentAt;
		if (this.silence.requests < SILENT_REQUESTS) return;
		const { frame, rate } = this.host;
		if (frame - this.silence.since < secondsToFrames(SILENT_SECONDS, rate)) return;
		this.heard();
		this.host.reconnect('The device has stopped answering.');
	}
}
