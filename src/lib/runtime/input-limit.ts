import type { LinkEvents, OpenLink } from '$lib/devices/link';
import type { Clock } from './platform';

// Input is counted in pieces: a line, a datagram, or 64 bytes of anything longer.

export const PIECES_A_SECOND = 3000;
const PIECE_BYTES = 64;
/** So many pass at once, and so many more may wait, such as a router's list of its labels. */
const BURST = 500;
const LONGEST_BACKLOG = 16_000;
/** In a flood, only the newest are kept, so that input is never long out of date. */
const FLOOD_BACKLOG = 300;
const PACE_MILLISECONDS = 10;
const CALM_MILLISECONDS = 2000;
const FLOODING =
	`It is sending more than the limit of ${PIECES_A_SECOND.toLocaleString('en')} lines or ` +
	`${(PIECES_A_SECOND * PIECE_BYTES) / 1000} kB a second, so the excess is dropped.`;

type Timing = Pick<Clock, 'now' | 'after'>;

const isLineEnd = (byte?: number) => byte === 10 || byte === 13;

/** How many bytes make up at most `most` pieces, and how many pieces those are. */
function measure(bytes: Uint8Array, most: number): { length: number; pieces: number } {
	let [pieces, start] = [0, 0];
	for (let at = 0; at < bytes.length && pieces < most; at++) {
		const ends = isLineEnd(bytes[at]) && !(bytes[at] === 13 && bytes[at + 1] === 10);
		if (!ends && at - start + 1 < PIECE_BYTES && at < bytes.length - 1) continue;
		pieces++;
		start = at + 1;
	}
	return { length: start, pieces };
}

/** The last lines of a piece of a stream. */
function newest(bytes: Uint8Array): Uint8Array {
	const tail = bytes.subarray(-FLOOD_BACKLOG * 4);
	return tail.slice(tail.findIndex(isLineEnd) + 1);
}

/** One sender's input, passed on no faster than the limit. */
class Inlet {
	flooding = false;
	#waiting: { bytes: Uint8Array; pieces: number }[] = [];
	#backlog = 0;
	#credit = BURST;
	#creditAt: number;
	#droppedAt = -Infinity;
	#cancel: (() => void) | undefined;
	#whenEmpty: (() => void)[] = [];

	constructor(
		private readonly clock: Timing,
		private readonly datagrams: boolean,
		private readonly deliver: (bytes: Uint8Array) => void,
		private readonly changed: () => void
	) {
		this.#creditAt = clock.now();
	}

	push(given: Uint8Array): void {
		const full = this.#backlog > (this.flooding ? FLOOD_BACKLOG : LONGEST_BACKLOG);
		if (full) this.#drop();
		// What follows a gap in a stream begins with half a line.
		const bytes = full && !this.datagrams ? newest(given) : given;
		const pieces = this.datagrams
			? Math.ceil(bytes.length / PIECE_BYTES) || 1
			: measure(bytes, Infinity).pieces;
		this.#waiting.push({ bytes, pieces });
		this.#backlog += pieces;
		if (!this.#cancel || this.#waiting.length === 1) this.#drain();
	}

	/** Runs it once all that is waiting has been passed on. */
	afterwards(run: () => void): void {
		if (this.#waiting.length === 0) run();
		else this.#whenEmpty.push(run);
	}

	stop(): void {
		this.#cancel?.();
		this.#waiting = [];
	}

	#drop(): void {
		this.#waiting = [];
		this.#backlog = 0;
		this.#droppedAt = this.clock.now();
		if (this.flooding) return;
		this.flooding = true;
		this.changed();
	}

	#drain(): void {
		const now = this.clock.now();
		const earned = ((now - this.#creditAt) * PIECES_A_SECOND) / 1000;
		this.#credit = Math.min(BURST, this.#credit + earned);
		this.#creditAt = now;
		for (let [next] = this.#waiting; next && this.#credit >= 1; [next] = this.#waiting) {
			const whole = this.datagrams || next.pieces <= this.#credit;
			const { bytes } = next;
			const { length, pieces } = whole
				? { length: bytes.length, pieces: next.pieces }
				: measure(bytes, Math.floor(this.#credit));
			if (length === bytes.length) this.#waiting.shift();
			else Object.assign(next, { bytes: bytes.subarray(length), pieces: next.pieces - pieces });
			this.#credit -= pieces;
			this.#backlog -= pieces;
			this.deliver(length === bytes.length ? bytes : bytes.subarray(0, length));
		}
		if (this.flooding && now - this.#droppedAt >= CALM_MILLISECONDS) {
			this.flooding = false;
			this.changed();
		}
		this.#cancel?.();
		const busy = this.#waiting.length > 0 || this.flooding;
		this.#cancel = busy ? this.clock.after(PACE_MILLISECONDS, () => this.#drain()) : undefined;
		if (this.#waiting.length === 0) for (const run of this.#whenEmpty.splice(0)) run();
	}
}

/** Opens links whose input cannot swamp the show. Each peer of a server has a limit of its own. */
export function limitInput(open: OpenLink, clock: Timing): OpenLink {
	return async (spec, events) => {
		// A reply comes only when it is asked for.
		if (spec.kind === 'http') return open(spec, events);
		const datagrams = spec.kind === 'udp' || spec.kind === 'midi';
		const inlets = new Map<number | undefined, Inlet>();
		const report = () =>
			events.strained?.([...inlets.values()].some(({ flooding }) => flooding) ? FLOODING : '');

		function inletOf(peer?: number): Inlet {
			const deliver = (bytes: Uint8Array) => events.data(bytes, peer);
			const inlet = inlets.get(peer) ?? new Inlet(clock, datagrams, deliver, report);
			inlets.set(peer, inlet);
			return inlet;
		}
		const limited: LinkEvents = {
			...events,
			data: (bytes, peer) => inletOf(peer).push(bytes),
			peerLeft: (peer) => inletOf(peer).afterwards(() => events.peerLeft?.(peer)),
			closed: (reason, hungUp) => inletOf().afterwards(() => events.closed(reason, hungUp))
		};
		const link = await open(spec, limited);
		return {
			send: (bytes) => link.send(bytes),
			close() {
				for (const inlet of inlets.values()) inlet.stop();
				return link.close();
			}
		};
	};
}
