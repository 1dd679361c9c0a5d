import * as v from 'valibot';
import { millisecondsToFrames } from '$lib/time/rate';
import type { DriverHost } from '../../contract';
import { SPANS, Universe, type Move } from './universe';

/** How one protocol puts a universe on its link. */
export interface DmxWire {
	/** `count` is how many packets this universe has sent before. */
	encode(universe: number, count: number, levels: Uint8Array): Uint8Array;
	/** What goes ahead of a universe's very first packet. */
	begin?(universe: number, levels: Uint8Array): Uint8Array[];
	/** The packets that tell a receiver that the stream is over. */
	end?(universe: number, count: number, levels: Uint8Array): Uint8Array[];
}

/** DMX itself carries no more. */
const MOST_PACKETS_A_SECOND = 44;
/** A last change is repeated, since a datagram can be lost. */
const COPIES = 3;
/** Art-Net and sACN both ask for 800 to 1,000 ms. */
const KEEP_ALIVE_MILLISECONDS = 900;

const MEMORY = v.array(v.tuple([v.number(), SPANS]));

class Stream extends Universe {
	/** From the first row that uses it, so that starting a show does not black out the room. */
	active = false;
	count = 0;
	copiesLeft = 0;
	sentAt = -Infinity;
}

/** The universes of one device: their fades, and when each is sent. */
export class DmxOutput {
	private readonly streams: Map<number, Stream>;
	private readonly spacing: number;
	private readonly keepAlive: number;
	private readonly waiting: { until: number; done: () => void }[] = [];
	private up = false;
	private remembered: string | undefined;

	constructor(
		readonly host: DriverHost,
		universes: readonly number[],
		private readonly wire: DmxWire
	) {
		this.streams = new Map(universes.map((number) => [number, new Stream()]));
		this.spacing = Math.ceil(host.rate.nominal / MOST_PACKETS_A_SECOND);
		this.keepAlive = Math.round(millisecondsToFrames(KEEP_ALIVE_MILLISECONDS, host.rate));
	}

	/** Channels count from 1. */
	fade(universe: number, channels: readonly number[], move: Move): void {
		const stream = this.streams.get(universe);
		if (!stream) return;
		this.remembered = undefined;
		if (!stream.active) stream.active = stream.changed = true;
		for (const channel of channels) stream.fade(channel - 1, move, this.host.frame);
	}

	/** Lets a row that waits go on when its fade is over. */
	after(length: number, done: () => void): void {
		if (length > 0) this.waiting.push({ until: this.host.frame + length, done });
		else done();
	}

	/** Sends every universe again, as when the packets themselves have changed. */
	resend(): void {
		for (const stream of this.streams.values()) stream.changed = true;
	}

	linkChanged(up: boolean): void {
		this.up = up;
		this.resend();
	}

	levels(): Map<number, Uint8Array> {
		const active = [...this.streams].filter(([, stream]) => stream.active);
		return new Map(active.map(([number, { levels }]) => [number, levels]));
	}

	memory(): string {
		return (this.remembered ??= JSON.stringify(
			[...this.streams].flatMap(([number, stream]) =>
				stream.active ? [[number, stream.spans()]] : []
			)
		));
	}

	recall(memory: string, shift: number): void {
		this.remembered = undefined;
		const universes = new Map(v.parse(MEMORY, JSON.parse(memory)));
		for (const [number, stream] of this.streams) {
			stream.active = stream.changed = universes.has(number);
			stream.recall(universes.get(number) ?? [], shift);
		}
	}

	stopFades(): void {
		this.remembered = undefined;
		for (const stream of this.streams.values()) stream.stopFades();
		for (const { done } of this.waiting.splice(0)) done();
		this.host.setVariable('Fading', false);
	}

	/** Stops sending, and leaves the lights to another source or to the receiver's own setting. */
	release(): void {
		this.stopFades();
		for (const [number, stream] of this.streams) {
			if (!stream.active) continue;
			if (this.up && stream.changed) this.send(number, stream);
			const last = (this.up && this.wire.end?.(number, stream.count, stream.levels)) || [];
			for (const packet of last) this.host.send(packet, null);
			stream.count += last.length;
			stream.active = false;
		}
	}

	wake(): void {
		for (const entry of this.waiting.splice(0)) {
			if (entry.until > this.host.frame) this.waiting.push(entry);
			else entry.done();
		}
	}

	flush(): void {
		const { frame } = this.host;
		let next = this.waiting.length > 0 ? frame + 1 : Infinity;
		let fading = false;
		for (const [number, stream] of this.streams) {
			stream.advance(frame);
			if (this.dueAt(stream) <= frame) this.send(number, stream);
			fading ||= stream.fading;
			next = Math.min(next, stream.fading ? frame + 1 : this.dueAt(stream));
		}
		this.host.setVariable('Fading', fading);
		if (next < Infinity) this.host.wakeAt(next);
	}

	private dueAt({ active, changed, copiesLeft, sentAt }: Stream): number {
		if (!active || !this.up) return Infinity;
		return sentAt + (changed || copiesLeft > 0 ? this.spacing : this.keepAlive);
	}

	private send(number: number, stream: Stream): void {
		stream.copiesLeft = (stream.changed ? COPIES : stream.copiesLeft) - 1;
		stream.changed = false;
		stream.sentAt = this.host.frame;
		const first = (stream.count === 0 && this.wire.begin?.(number, stream.levels)) || [];
		for (const packet of first) this.host.send(packet, null);
		this.host.send(this.wire.encode(number, stream.count++, stream.levels), null);
	}
}
