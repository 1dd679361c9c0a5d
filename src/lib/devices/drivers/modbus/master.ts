import { hexDump, toByteString } from '$lib/text/bytes';
import type { DriverHost } from '../../contract';
import { secondsToFrames } from '../../kit/duration';
import { RequestQueue, type Request } from '../../kit/request-queue';
import type { Timers } from '../../kit/timers';
import type { LinkSpec } from '../../link';
import { Echo } from './echo';
import { ReplyReader, RTU, type Message, type ModbusFraming } from './framing';
import { readReply, type Reply } from './pdu';
import { WriteFunctions, type Write, type WriteStyle } from './writes';

export interface MasterSetup {
	link: LinkSpec;
	framing: ModbusFraming;
	unit: number;
	timeout: number;
	retries: number;
	writeStyle?: WriteStyle;
	echoes?: boolean;
}

export interface Exchange extends Pick<Request, 'name' | 'command' | 'background' | 'done'> {
	unit: number;
	/** A read's request, or what to write. */
	what: Uint8Array | Write;
	/** Takes what a read brought back. */
	take?(values: number[]): void;
	/** The unit lacks what a poll asks for. True if that is dealt with; otherwise it is noted once. */
	lacking?(): boolean;
}

interface Sent {
	unit: number;
	pdu: Uint8Array;
}

interface Job extends Exchange, Request {
	/** The request on the wire, and those that must follow it. */
	pdus: Uint8Array[];
	triedOther?: boolean;
}

const NO_SUCH_FUNCTION = 1;
/** No such function, address or count. */
const LACKING = [NO_SUCH_FUNCTION, 2, 3];
const BUSY = 6;
const BUSY_SECONDS = 5;
const BUSY_PAUSE_SECONDS = 0.1;
/** What the specification gives units to act on a broadcast, and what we give a reply to follow its echo. */
const TURNAROUND_SECONDS = 0.2;
/** An RTU reply that is later than this is no longer expected. */
const LATEST_REPLY_SECONDS = 3;

/** Sends one request at a time, and takes only its own reply for it. */
export class ModbusMaster {
	readonly queue: RequestQueue<Job>;
	/** Called when a request goes out after one that had no reply: the device may have restarted. */
	onSilence?: (unit: number) => void;
	private readonly reader: ReplyReader;
	private readonly echo: Echo;
	private readonly functions: WriteFunctions;
	private readonly units = new Set<number>();
	private transaction = 0;
	private unanswered: Sent | undefined;
	/** On RTU: a request that timed out, whose reply may yet come. */
	private overdue: { sent: Sent; until: number } | undefined;
	/** A write that was taken as done on what may have been its echo. */
	private doubted: { job: Job; sent: Sent } | undefined;
	private waitedForEcho = false;
	private busySince = Infinity;

	constructor(
		private readonly host: DriverHost,
		timers: Timers,
		private readonly setup: MasterSetup
	) {
		// A frame is longer than the silence that RTU needs between messages.
		const gap = setup.link.kind === 'serial' ? 1 : 0;
		this.queue = new RequestQueue(host, timers, { link: setup.link, gap });
		this.echo = new Echo(setup.echoes);
		this.functions = new WriteFunctions(setup.writeStyle);
		this.reader = new ReplyReader(setup.framing, (unit) => this.units.has(unit), this.echo);
	}

	add(exchange: Exchange): void {
		const { timeout, retries } = this.setup;
		const job: Job = {
			...exchange,
			pdus: [],
			timeout,
			// A poll comes round again by itself.
			retries: exchange.background ? 0 : retries,
			send: () => {
				if (job.pdus.length === 0) job.pdus = this.requestsOf(exchange);
				for (const pdu of job.pdus.slice(0, 1)) this.send({ unit: job.unit, pdu }, job.background);
			}
		};
		if (this.isBroadcast(exchange)) this.broadcast(job);
		else this.queue.add(job);
	}

	/** For last words: past the queue, and with no wait for a reply. */
	sendAtOnce(exchange: Exchange): void {
		for (const pdu of this.requestsOf(exchange)) this.send({ unit: exchange.unit, pdu });
	}

	sendRaw(bytes: Uint8Array): void {
		const idle = { unit: 0, what: bytes, pdus: [], timeout: 0, retries: 0 };
		// Alone on its link, it goes at once: the show may be speaking Modbus for itself.
		if (!this.host.line) this.host.send(bytes);
		else this.queue.add({ ...idle, name: 'Message Out', send: () => this.host.send(bytes) });
	}

	linkChanged(up: boolean): void {
		this.reader.reset();
		if (!this.queue.hangsUp) this.echo.reset();
		this.unanswered = this.overdue = this.doubted = undefined;
		this.queue.setLink(up ? 'ready' : 'down');
	}

	receive(bytes: Uint8Array): void {
		this.queue.heard();
		this.reader.push(bytes, (message) => this.take(message));
	}

	private requestsOf({ unit, what }: Exchange): Uint8Array[] {
		return what instanceof Uint8Array ? [what] : this.functions.requests(unit, what);
	}

	/** On TCP, many devices have 0 as their own address, and do reply. */
	private isBroadcast({ unit, what }: Exchange): boolean {
		const isOwn = this.setup.framing !== RTU && this.setup.unit === 0;
		return unit === 0 && !isOwn && !(what instanceof Uint8Array);
	}

	private broadcast(job: Job): void {
		const gap = this.frames(TURNAROUND_SECONDS);
		this.requestsOf(job).forEach((pdu, index, { length }) => {
			const send = () => {
				this.send({ unit: 0, pdu });
				this.unanswered = undefined;
			};
			const done = index === length - 1 ? job.done : undefined;
			this.queue.add({ ...job, timeout: 0, retries: 0, gap, send, done });
		});
	}

	private send(sent: Sent, quietly = false): void {
		const { framing } = this.setup;
		if (this.unanswered) {
			this.onSilence?.(this.unanswered.unit);
			const until = this.host.frame + this.frames(LATEST_REPLY_SECONDS);
			this.overdue = framing === RTU ? { sent: this.unanswered, until } : undefined;
		}
		if (this.unanswered || framing === RTU) this.reader.reset();
		this.unanswered = sent;
		this.doubted = undefined;
		if (sent.unit !== 0 || this.queue.current?.timeout) this.units.add(sent.unit);
		this.transaction = (this.transaction + 1) & 0xffff;
		const bytes = framing.encode({ ...sent, transaction: this.transaction });
		this.echo.sent(toByteString(bytes));
		this.host.send(bytes, quietly ? null : undefined);
	}

	private take(message: Message): void {
		if (this.doubted) return this.takeSecond(message, this.doubted);
		const job = this.queue.current;
		const [pdu] = job?.pdus ?? [];
		if (this.isLate(message) || !job || !pdu) return;
		const isRtu = this.setup.framing === RTU;
		const reply = readReply(pdu, message.pdu);
		if (reply.kind === 'other' || (isRtu && message.unit !== job.unit)) {
			job.heard = hexDump(toByteString(message.pdu.subarray(0, 16)));
			return;
		}
		this.unanswered = undefined;
		this.echo.replied();
		if (reply.kind === 'exception') return this.refused(job, reply);
		this.busySince = Infinity;
		if (isRtu && this.echo.isAmbiguous && this.echo.echoes === undefined) {
			this.doubted = { job, sent: { unit: job.unit, pdu } };
			if (this.host.live && !this.waitedForEcho) job.gap = this.frames(TURNAROUND_SECONDS);
			this.waitedForEcho = true;
		}
		job.pdus.shift();
		if (job.pdus.length > 0) return this.queue.repeat();
		job.take?.(reply.values);
		this.queue.succeed();
	}

	/** The true answer to a write, after its echo. */
	private takeSecond({ unit, pdu }: Message, { job, sent }: { job: Job; sent: Sent }): void {
		const reply = readReply(sent.pdu, pdu);
		if (unit !== sent.unit || reply.kind === 'other') return;
		this.doubted = undefined;
		this.echo.answeredTwice();
		if (reply.kind !== 'exception') return;
		this.host.setVariable('Exception', reply.code);
		const { name, what, command } = job;
		if (reply.code === NO_SUCH_FUNCTION || reply.code === BUSY)
			return this.add({ name, unit, what, command });
		this.onSilence?.(unit);
		this.host.fault('refused', `${name} was refused with ${reply.cause}.`, command);
		this.host.message('Exception');
	}

	private refused(job: Job, { code, cause }: Extract<Reply, { kind: 'exception' }>): void {
		const { host, queue } = this;
		const { unit, what } = job;
		const said = `was refused with ${cause}.`;
		if (code === NO_SUCH_FUNCTION && !(what instanceof Uint8Array)) {
			job.pdus = [];
			if (job.triedOther) this.functions.forget(unit, what);
			else if ((job.triedOther = this.functions.tryOther(unit, what))) return queue.repeat();
		}
		this.busySince = code === BUSY ? Math.min(this.busySince, host.frame) : Infinity;
		if (host.frame < this.busySince + this.frames(BUSY_SECONDS) && code === BUSY) {
			if (job.background) return queue.release(false);
			return queue.hold(said, this.frames(BUSY_SECONDS), this.frames(BUSY_PAUSE_SECONDS));
		}
		if (job.lacking && LACKING.includes(code)) {
			if (job.lacking()) return queue.release(true);
			job.lenient = true;
		}
		host.setVariable('Exception', code);
		queue.fail('refused', said);
		host.message('Exception');
	}

	private isLate({ transaction, unit, pdu }: Message): boolean {
		if (this.setup.framing !== RTU) return transaction !== this.transaction;
		const fits = (to: Sent) => to.unit === unit && readReply(to.pdu, pdu).kind !== 'other';
		const { overdue } = this;
		const job = this.queue.current;
		const current = job?.pdus[0] && { unit: job.unit, pdu: job.pdus[0] };
		if (!overdue || overdue.until < this.host.frame || !fits(overdue.sent)) return false;
		// Two tries of one request have the same answer.
		if (current && fits(current) && String(current.pdu) === String(overdue.sent.pdu)) return false;
		// It may have been the current request's after all, and then no second reply is owed.
		if (!current || fits(current)) this.unanswered = undefined;
		this.overdue = undefined;
		return true;
	}

	private frames(seconds: number): number {
		return secondsToFrames(seconds, this.host.rate);
	}
}
