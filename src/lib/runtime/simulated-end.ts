import type { DeviceType, Simulator, SimulatorMode } from '$lib/devices/contract';
import { secondsToFrames } from '$lib/devices/kit/duration';
import { carriesWholeMessages } from '$lib/devices/link';
import { toBytes, toByteString, type ByteString } from '$lib/text/bytes';
import type { TimeContext } from '$lib/values/types';

export interface SimulatedWire extends TimeContext {
	frame(): number;
	mode(): SimulatorMode;
	/** Runs a function just before a frame's scan. */
	later(frame: number, run: () => void): void;
	receive(bytes: Uint8Array): void;
	linkChanged(up: boolean): void;
	/** Runs a function in the next scan, in its order of arrival. */
	arrive(run: () => void): void;
}

const LATE_SECONDS = 0.3;
const CHATTER_SECONDS = 2;
/** A device that hangs up does so once the exchange has been over for this many frames. */
const IDLE_FRAMES = 2;
const TEXT_LINE = /^[ -~\r\n]*?([\r\n]+)$/;

/** A device's simulator, behind a wire with the manners of real ones. */
export class SimulatedEnd {
	readonly #simulator: Simulator | undefined;
	/** The second halves of split replies, and what came behind them. */
	#pieces: Uint8Array[] = [];
	#busyUntil = 0;
	#used = false;
	#chatterAt = 0;
	#lineEnd: ByteString = '';
	#restUntil = 0;
	#connection = 0;

	constructor(
		private readonly type: DeviceType,
		private readonly wire: SimulatedWire,
		answers: boolean
	) {
		wire.linkChanged(true);
		if (!answers) return;
		this.#simulator = type.createSimulator?.({
			rate: wire.rate,
			zone: wire.zone,
			get frame() {
				return wire.frame();
			},
			get mode() {
				return wire.mode();
			},
			later: wire.later,
			reply: (bytes, after = 1) => this.#reply(bytes, Math.max(1, after))
		});
		wire.arrive(() => this.#simulator?.connected?.());
	}

	get state(): Record<string, string> {
		return this.#simulator?.state?.() ?? {};
	}

	send(bytes: Uint8Array): void {
		const { kind } = this.type.link;
		// An adapter echoes anything, and a Telnet server only text.
		const echoes = kind === 'serial' || (kind === 'tcp' && TEXT_LINE.test(toByteString(bytes)));
		if (this.#simulator && echoes && this.wire.mode() === 'echo') this.#reply(bytes, 1);
		this.#busyUntil = Math.max(this.#busyUntil, this.wire.frame());
		this.#simulator?.receive(bytes);
	}

	/** A command has been given, after which a device may hang up. */
	needed(): void {
		this.#used = true;
	}

	/** Ends the connection, and makes another after `rest` frames. */
	reconnect(rest = 0): void {
		const connection = ++this.#connection;
		this.#pieces = [];
		this.#restUntil = this.wire.frame() + rest;
		this.wire.linkChanged(false);
		const connect = () => {
			if (connection !== this.#connection) return;
			this.wire.linkChanged(true);
			this.wire.arrive(() => this.#simulator?.connected?.());
		};
		if (rest > 0) this.wire.later(this.#restUntil, connect);
		else connect();
	}

	/** Cuts a rest short. */
	retry(): void {
		if (this.wire.frame() < this.#restUntil) this.reconnect();
	}

	/** Call before each scan, ahead of the replies that are due. */
	tick(frame: number): void {
		const mode = this.wire.mode();
		if (this.#pieces.length > 0) {
			for (const piece of this.#pieces.splice(0)) this.wire.receive(piece);
			return;
		}
		if (mode === 'hangup' && this.#used && frame > this.#busyUntil + IDLE_FRAMES) {
			this.#used = false;
			if (this.type.link.kind === 'tcp' && frame >= this.#restUntil) this.reconnect();
		}
		if (mode !== 'chatter' || frame < this.#chatterAt) return;
		this.#chatterAt = frame + secondsToFrames(CHATTER_SECONDS, this.wire.rate);
		const line = this.#lineEnd ? toBytes(`NOTICE all is well${this.#lineEnd}`) : undefined;
		const noise = this.type.link.kind === 'serial' ? Uint8Array.of(0) : undefined;
		const bytes = this.#simulator && (this.#simulator.chatter?.() ?? line ?? noise);
		if (bytes) this.wire.receive(bytes);
	}

	#reply(bytes: Uint8Array, after: number): void {
		const { wire } = this;
		if (wire.mode() === 'silent') return;
		const delay = wire.mode() === 'late' ? secondsToFrames(LATE_SECONDS, wire.rate) : 0;
		const due = wire.frame() + after + delay;
		// What comes much later, such as the end of a clip, is no part of this exchange.
		if (after <= wire.rate.nominal) this.#busyUntil = Math.max(this.#busyUntil, due);
		wire.later(due, () => this.#deliver(bytes));
	}

	#deliver(bytes: Uint8Array): void {
		const { wire } = this;
		const isStream = !carriesWholeMessages(this.type.link);
		if (isStream && wire.mode() === 'chatter') {
			this.#lineEnd = TEXT_LINE.exec(toByteString(bytes))?.[1]?.slice(-2) ?? '';
		}
		if (this.#pieces.length > 0) return void this.#pieces.push(bytes);
		const splits = isStream && wire.mode() === 'split' && bytes.length > 1;
		const cut = splits ? 1 + (wire.frame() % (bytes.length - 1)) : bytes.length;
		if (splits) this.#pieces.push(bytes.subarray(cut));
		wire.receive(bytes.subarray(0, cut));
	}
}
