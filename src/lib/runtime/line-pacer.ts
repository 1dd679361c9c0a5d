import type { OpenLink, SerialLinkSpec } from '$lib/devices/link';
import type { Clock } from './platform';

// All times are milliseconds of the line's own time.

/** What the port is given at once. The rest waits here, where it can still be dropped. */
const IN_THE_PORT = 1000;
/** A burst may take this long to leave; a show that keeps sending too much gets only the shorter. */
const LONGEST_BURST = 30_000;
const LONGEST_OVERLOAD = 2000;
const SECOND = 1000;

interface PacerEvents {
	write(bytes: Uint8Array): void;
	/** The line is behind; '' when it has caught up. */
	behind(reason: string): void;
	dropped(reason: string): void;
}

/** Counts what waits for a serial line in seconds at its rate, and keeps that within bounds. */
class LinePacer {
	#waiting: Uint8Array[] = [];
	#waitingTime = 0;
	/** When the port will have sent all that it has been given. */
	#busyUntil = 0;
	#second = { from: -Infinity, offered: 0, afterOverload: false };
	#behind = false;
	#drops = { count: 0, toldAt: -Infinity };
	#cancel: (() => void) | undefined;
	readonly #byteTime: number;

	constructor(
		private readonly spec: SerialLinkSpec,
		private readonly clock: Pick<Clock, 'now' | 'after'>,
		private readonly events: PacerEvents
	) {
		const bits = 1 + spec.dataBits + (spec.parity === 'none' ? 0 : 1) + spec.stopBits;
		this.#byteTime = (bits * SECOND) / spec.baud;
	}

	send(bytes: Uint8Array): void {
		const now = this.clock.now();
		const time = bytes.length * this.#byteTime;
		const { from, offered } = this.#second;
		if (now >= from + SECOND) {
			const afterOverload = offered > SECOND && now < from + 2 * SECOND;
			this.#second = { from: now, offered: 0, afterOverload };
		}
		this.#second.offered += time;
		this.#waiting.push(bytes);
		this.#waitingTime += time;
		this.#pass();
		if (this.#waiting.length === 0) return;

		const overloaded = this.#second.afterOverload && this.#second.offered > SECOND;
		const most = overloaded ? LONGEST_OVERLOAD : LONGEST_BURST;
		if (!this.#behind) this.#fallBehind(now);
		while (this.#waiting.length > 1 && this.#backlog(now) > most) this.#dropOne();
	}

	/** Hands over the newest of what waits, since a show's last words are its safe state. */
	stop(): void {
		this.#cancel?.();
		while (this.#waiting.length > 1 && this.#waitingTime > IN_THE_PORT) this.#take(0);
		for (const bytes of this.#waiting.splice(0)) this.events.write(bytes);
	}

	#backlog(now: number): number {
		return Math.max(0, this.#busyUntil - now) + this.#waitingTime;
	}

	#fallBehind(now: number): void {
		this.#behind = true;
		const { port, baud } = this.spec;
		this.events.behind(
			`${port} is ${(this.#backlog(now) / SECOND).toFixed(1)} s behind: at ${baud} baud it carries only ` +
				`${Math.round(SECOND / this.#byteTime)} bytes a second. Send less, or raise the baud rate.`
		);
	}

	#take(index: number): Uint8Array {
		const [bytes = new Uint8Array()] = this.#waiting.splice(index, 1);
		this.#waitingTime -= bytes.length * this.#byteTime;
		return bytes;
	}

	/** The oldest message of the length that takes most time, so that a stream gives way to a lone cue. */
	#dropOne(): void {
		const totals = new Map<number, number>();
		for (const { length } of this.#waiting) totals.set(length, (totals.get(length) ?? 0) + length);
		const most = Math.max(...totals.values());
		this.#take(this.#waiting.findIndex(({ length }) => totals.get(length) === most));
		this.#drops.count++;
	}

	#pass(): void {
		const now = this.clock.now();
		while (this.#waiting.length > 0 && this.#busyUntil - now <= IN_THE_PORT) {
			const bytes = this.#take(0);
			this.#busyUntil = Math.max(this.#busyUntil, now) + bytes.length * this.#byteTime;
			this.events.write(bytes);
		}
		const { count, toldAt } = this.#drops;
		if (count > 0 && (now >= toldAt + 5 * SECOND || this.#waiting.length === 0)) {
			this.#drops = { count: 0, toldAt: now };
			const what = count === 1 ? 'A message was' : `${count} messages were`;
			this.events.dropped(`${what} dropped, because ${this.spec.port} cannot keep up.`);
		}
		if (this.#behind && this.#backlog(now) < IN_THE_PORT / 2) {
			this.#behind = false;
			this.events.behind('');
		}
		if (this.#cancel || (this.#waiting.length === 0 && !this.#behind)) return;
		this.#cancel = this.clock.after(SECOND / 20, () => {
			this.#cancel = undefined;
			this.#pass();
		});
	}
}

/** Opens links whose serial lines are never given more than they can carry. */
export function paceOutput(
	open: OpenLink,
	clock: Pick<Clock, 'now' | 'after'>,
	told: Omit<PacerEvents, 'write'>
): OpenLink {
	return async (spec, events) => {
		const link = await open(spec, events);
		if (spec.kind !== 'serial') return link;
		const pacer = new LinePacer(spec, clock, { ...told, write: (bytes) => link.send(bytes) });
		return {
			send: (bytes) => pacer.send(bytes),
			close() {
				pacer.stop();
				return link.close();
			}
		};
	};
}
