import type { ByteString } from '$lib/text/bytes';
import { LONGEST_STRING } from '$lib/values/types';
import type { DriverHost } from '../contract';
import {
	checkedBy,
	endingWith,
	endingWithLine,
	Framer,
	SILENT_FRAMES,
	startingWith,
	withoutLineEnds,
	type Cut,
	type Cutter
} from '../kit/framing';
import { secondsToFrames } from '../kit/duration';
import type { Timer } from '../kit/timers';
import type { EchoWatch } from './echo';
import type { Framing } from './framing';
import type { Incoming } from './incoming';
import type { Pattern } from './pattern';

export interface Message {
	whole: ByteString;
	/** What a pattern may match: the message with and without its framing, barest first. */
	forms: ByteString[];
	/** For `text` triggers: less its line end. */
	text: ByteString;
}

export interface Listener {
	/** Those that a message could match now. */
	patterns(): Pattern[];
	awaitsReply(): boolean;
	awaitsPoll(): boolean;
	isValid(message: ByteString): boolean;
	/** The pattern that would take this message now. Nothing is stored. */
	taker(message: Message): Incoming | undefined;
	/** Acts on a message that the product file knows; false if it does not. */
	recognize(message: Message): boolean;
	unknown(message: Message): void;
	/** The device has fallen silent short of an end character. True if this is taken as a message even so. */
	unfinished(message: Message): boolean;
}

/** Past this length, a match is not searched for a shorter one. */
const SHORT = 256;
const MOST_NOISE = 8;
/** A message whose end character has not come by now is unlikely to get one. */
const UNFINISHED_SECONDS = 0.3;

/** Turns a device's bytes into messages, by the framing of its product file. */
export class MessageStream {
	private readonly framer: Framer;
	private readonly unframed: boolean;
	private lastArrival = 0;
	/** The pending bytes that are suspected of being junk, since a request or a pause followed them. */
	private stale = '';
	/** The pending bytes that a pause has given to `text` triggers already. */
	private announced = '';

	constructor(
		private readonly host: DriverHost,
		/** Its owner calls `fellSilent` when this is due. */
		private readonly silence: Timer,
		private readonly framing: Framing,
		private readonly listener: Listener,
		private readonly echo: EchoWatch
	) {
		const { starts, ends, byLength } = framing;
		this.unframed = !byLength && ends.length === 0;
		let cut: Cutter = (buffer) => this.cutUnframed(buffer);
		if (byLength) cut = checkedBy((message) => listener.isValid(message), byLength);
		else if (ends.length > 0) cut = afterStart(starts, endingWith(ends));
		const limit = ends.length > 0 ? LONGEST_STRING : undefined;
		if (starts.length > 0) cut = startingWith(starts, cut);
		this.framer = new Framer(this.pastEcho(cut), limit);
	}

	private pastEcho(cut: Cutter): Cutter {
		return this.echo.skipping(cut, (whole) =>
			this.listener.isValid(whole) ? this.listener.taker(this.describe(whole)) : undefined
		);
	}

	receive(bytes: ByteString, endsMessage: boolean): void {
		if (this.host.frame - this.lastArrival >= this.host.rate.nominal) this.doubtPending();
		this.lastArrival = this.host.frame;
		this.framer.push(bytes, (whole) => this.deliver(whole));
		if (endsMessage) this.flush();
		else if (!this.framer.pending) this.silence.clear();
		else if (this.unframed) this.silence.at(this.host.frame + SILENT_FRAMES);
		else if (this.framing.byLength) this.silence.at(this.host.frame + this.host.rate.nominal);
		else this.silence.at(this.host.frame + secondsToFrames(UNFINISHED_SECONDS, this.host.rate));
	}

	/** Half a message from long ago must not spoil the reply to a new request. */
	requestSent(): void {
		if (this.host.frame - this.lastArrival < SILENT_FRAMES) return;
		if (this.framing.ends.length > 0) this.stale = this.framer.pending;
		else this.discard();
	}

	linkChanged(): void {
		if (this.unframed) this.flush();
		this.discard();
		this.echo.forget();
	}

	/** After a long pause, what is pending is more likely junk than the start of a message. */
	private doubtPending(): void {
		if (this.announced) this.discard();
		else this.stale = this.framer.pending;
	}

	private discard(): void {
		this.framer.take();
		this.stale = this.announced = '';
	}

	private flush(): void {
		const rest = this.framer.take();
		if (rest && !this.framing.byLength) this.deliver(rest);
	}

	fellSilent(): void {
		if (this.framing.byLength) return this.framing.check ? this.rescan() : this.flush();
		if (!this.unframed) return this.offerUnfinished();
		const rest = this.withoutEcho(this.framer.take());
		if (!rest) return;
		const message = this.describe(rest);
		this.stale = this.announced = '';
		if (this.listener.isValid(rest) && this.listener.recognize(message)) return;
		const awaited = this.listener.awaitsReply();
		if (!awaited) this.listener.unknown(message);
		// With nothing to mark its end, this may be only the first part of a message.
		if (!awaited && (rest.length > SHORT || this.listener.patterns().length === 0)) return;
		if (!awaited) this.announced = rest;
		this.framer.push(rest, (whole) => this.deliver(whole));
		this.stale = this.framer.pending;
	}

	/** A byte of noise can look like the start of a long message, with a whole one behind it. */
	private rescan(): void {
		for (let tries = 0; this.framer.pending && tries < MOST_NOISE; tries++)
			this.framer.push(this.framer.take().slice(1), (whole) => this.deliver(whole));
		this.framer.take();
	}

	private offerUnfinished(): void {
		const { pending } = this.framer;
		const fresh = pending.startsWith(this.stale) ? pending.slice(this.stale.length) : pending;
		if (!this.listener.awaitsPoll()) return;
		const rest = this.withoutEcho(fresh);
		if (rest.length < fresh.length) {
			this.discard();
			this.framer.push(rest, (whole) => this.deliver(whole));
		}
		if (rest && this.listener.unfinished(this.describe(rest))) this.discard();
	}

	private withoutEcho(heard: ByteString): ByteString {
		const cut = this.pastEcho(({ length }) => ({ message: length }))(heard);
		return heard.slice(cut && 'skip' in cut ? cut.skip : 0);
	}

	private deliver(whole: ByteString): void {
		const message = this.describe(whole);
		this.stale = this.announced = '';
		const valid = this.framing.byLength || this.listener.isValid(whole);
		if (!valid || !this.listener.recognize(message)) this.listener.unknown(message);
	}

	private describe(whole: ByteString): Message {
		const { starts, ends, byLength } = this.framing;
		if (byLength) return { whole, forms: [whole], text: whole };
		const readings = [whole];
		if (this.stale && whole.startsWith(this.stale)) readings.push(whole.slice(this.stale.length));
		const fresh = whole.startsWith(this.announced) ? whole.slice(this.announced.length) : whole;
		// A second start character shows that the first began a message which was cut short.
		for (const start of starts)
			readings.push(whole.slice(Math.max(0, whole.lastIndexOf(start, whole.length - 2))));
		if (this.unframed || /[\r\n]$/.test(whole)) readings.push(whole.replace(/^[\0\x7f-\xff]+/, ''));
		// A serial line gives a NUL when the device at its end is switched on.
		else readings.push(whole.replace(/^\0+/, ''));

		const end = ends.find((candidate) => whole.endsWith(candidate)) ?? '';
		const bare = (text: ByteString) => withoutLineEnds(text.slice(0, text.length - end.length));
		const forms = [...new Set(readings)].flatMap((reading) => {
			const start = starts.find((candidate) => reading.startsWith(candidate)) ?? '';
			const framed = [reading.slice(start.length), reading];
			// The LF of a CR LF is left over at the head of the next message.
			const lines = framed.map((text) => text.replace(/^\n+(?=.)/s, ''));
			return [...framed.map(bare), ...lines, ...lines.map(otherLineEnd), reading];
		});
		return { whole, forms: [...new Set(forms)].filter(Boolean), text: bare(fresh) };
	}

	/** With no framing, a message ends where a pattern does, or at a line end or a start character. */
	private cutUnframed(buffer: ByteString): Cut {
		const patterns = this.listener.patterns();
		const cuts = this.framing.starts.map((start) => buffer.indexOf(start, start.length));
		const line = endingWithLine(buffer);
		const spanning = patterns.some(({ spansLines }) => spansLines);
		if (line && 'message' in line && !spanning) cuts.push(line.message);
		else if (line && 'message' in line && this.matchLength(buffer.slice(line.message), patterns)) {
			cuts.push(this.matchLength(buffer, patterns) ?? line.message);
		}
		const limit = Math.min(...cuts.filter((at) => at > 0));
		const head = buffer.slice(0, limit);
		const afterStale = this.stale && this.matchLength(head.slice(this.stale.length), patterns);
		const length =
			this.matchLength(head, patterns) ?? (afterStale ? this.stale.length + afterStale : limit);
		return length < Infinity ? { message: length } : undefined;
	}

	private matchLength(buffer: ByteString, patterns: Pattern[]): number | undefined {
		let shortest: number | undefined;
		for (const { regexp } of patterns.filter(({ closed }) => closed)) {
			const end = regexp.run(buffer, 'lookingAt')?.end;
			if (!end) continue;
			let length = end > SHORT ? end : 1;
			while (length < end && !regexp.test(buffer.slice(0, length))) length++;
			shortest = Math.min(length, shortest ?? length);
		}
		return shortest;
	}
}

/** Manuals are often vague on whether a line ends in CR or in CR LF. */
function otherLineEnd(line: ByteString): ByteString {
	return line.endsWith('\r') ? `${line}\n` : line.replace(/\r\n$/, '\r');
}

/** Looks for the end only past the start, since the two may be the same character. */
function afterStart(starts: readonly ByteString[], cut: Cutter): Cutter {
	return (buffer) => {
		const skipped = starts.find((start) => buffer.startsWith(start))?.length ?? 0;
		const found = cut(buffer.slice(skipped));
		return found && 'message' in found ? { message: skipped + found.message } : found;
	};
}
