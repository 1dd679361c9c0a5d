import { encodeUtf8 } from '$lib/text/bytes';
import { InputError, problemFrom } from '$lib/text/problem';
import { valueAsText } from '$lib/values/format';
import type { DriverHost } from '../../contract';
import { secondsToFrames } from '../../kit/duration';
import { RequestQueue } from '../../kit/request-queue';
import { Timers } from '../../kit/timers';
import type { LinkSpec } from '../../link';
import { BindingWriter, type Bound } from '../../kit/bindings';
import { messageName } from '../../kit/trigger';
import { createFraming, type Framing, type FramingName } from './framing';
import { decodePacket, encodeBundle, fromArgument, LONGEST_PACKET, type Incoming } from './packet';

export interface OscSource {
	matches(address: string): boolean;
	/** From 0. */
	argument: number;
}

export interface OscSetup {
	link: LinkSpec;
	framing: FramingName;
	bindings: Bound<OscSource>[];
	/** A message that the peer answers, or that keeps it sending. */
	ping?: Uint8Array;
}

const PING_SECONDS = 2;
const PINGS_MISSED = 3;
const BUNDLE_HEADER = 16;

export class OscClient {
	readonly timers: Timers;
	private readonly queue: RequestQueue;
	private readonly writer: BindingWriter;
	private readonly pingTimer;
	private framing: Framing;
	/** For each connection to a server. */
	private readonly peers = new Map<number, Framing>();
	private bundle: { messages: Uint8Array[]; size: number } | undefined;
	private pings = { unanswered: 0, sentAt: 0 };
	private garbled = false;

	constructor(
		private readonly host: DriverHost,
		private readonly setup: OscSetup
	) {
		this.timers = new Timers(host);
		this.queue = new RequestQueue(host, this.timers, setup);
		this.writer = new BindingWriter(host);
		this.pingTimer = this.timers.create(() => this.ping());
		this.framing = createFraming(setup.framing);
	}

	send(message: Uint8Array, done: () => void, command?: number): void {
		if (!this.bundle) return this.enqueue(message, done, command);
		if (this.bundle.size + message.length + 4 > LONGEST_PACKET) {
			throw new InputError(`An OSC bundle holds at most ${LONGEST_PACKET} bytes.`);
		}
		this.bundle.messages.push(message);
		this.bundle.size += message.length + 4;
		done();
	}

	beginBundle(): void {
		this.flush();
		this.bundle = { messages: [], size: BUNDLE_HEADER };
	}

	flush(): void {
		const messages = this.bundle?.messages ?? [];
		this.bundle = undefined;
		if (messages.length > 0) this.enqueue(encodeBundle(messages));
	}

	cancel(): void {
		this.bundle = undefined;
		this.queue.cancel();
	}

	linkChanged(up: boolean): void {
		this.framing = createFraming(this.setup.framing);
		this.peers.clear();
		this.queue.setLink(up ? 'ready' : 'down');
		this.pings.unanswered = 0;
		if (up) this.ping();
		else this.pingTimer.clear();
	}

	peerLeft(peer: number): void {
		this.peers.delete(peer);
	}

	receive(bytes: Uint8Array, peer?: number): void {
		const framing =
			peer === undefined
				? this.framing
				: (this.peers.get(peer) ?? createFraming(this.setup.framing));
		if (peer !== undefined) this.peers.set(peer, framing);
		framing.push(bytes, (packet) => {
			try {
				const messages = decodePacket(packet);
				this.garbled = false;
				if (this.pings.unanswered > 0) this.host.replied(this.host.frame - this.pings.sentAt);
				this.pings.unanswered = 0;
				for (const message of messages) this.take(message);
			} catch (error) {
				if (!this.garbled) this.host.fault('unsolicited', problemFrom(error).message);
				this.garbled = true;
			}
		});
	}

	private enqueue(packet: Uint8Array, done?: () => void, command?: number): void {
		const send = () => {
			this.host.send(this.framing.wrap(packet));
			// With nothing to answer it, a message that leaves is all the success that there is.
			if (!this.setup.ping && this.host.getVariable('error')) this.host.replied(0);
		};
		this.queue.add({ name: 'Send', command, timeout: 0, retries: 0, send, done });
	}

	private take({ address, args }: Incoming): void {
		for (const binding of this.setup.bindings) {
			if (!binding.matches(address)) continue;
			this.writer.set(binding, () => fromArgument(args[binding.argument], binding.type));
		}
		const text = this.firstAsText(args);
		this.host.setVariable('Address', encodeUtf8(address));
		this.host.setVariable('Value', text);
		this.host.message(messageName(address, text));
	}

	private firstAsText([argument]: Incoming['args']): string {
		if (typeof argument?.value === 'number' && !Number.isFinite(argument.value)) return '';
		const first = fromArgument(argument);
		return first ? valueAsText(first.value, first.type, this.host) : '';
	}

	private ping(): void {
		const { host, setup } = this;
		if (!setup.ping) return;
		if (this.pings.unanswered++ === PINGS_MISSED) {
			const cause = `The device has sent nothing for ${PINGS_MISSED * PING_SECONDS} seconds.`;
			host.fault('timeout', cause);
			if (setup.link.kind === 'tcp') host.reconnect(cause);
		}
		this.pings.sentAt = host.frame;
		host.send(this.framing.wrap(setup.ping), null);
		this.pingTimer.at(host.frame + secondsToFrames(PING_SECONDS, host.rate));
	}
}
