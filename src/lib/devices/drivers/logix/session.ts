import { toBytes, toByteString, type ByteString } from '$lib/text/bytes';
import { problemFrom } from '$lib/text/problem';
import type { DriverHost } from '../../contract';
import { secondsToFrames } from '../../kit/duration';
import { RequestQueue, type Request } from '../../kit/request-queue';
import type { Timer, Timers } from '../../kit/timers';
import type { LinkSpec } from '../../link';
import {
	COMMANDS,
	encapsulate,
	fromItems,
	HEADER,
	inItems,
	numberAt,
	readReply,
	routed,
	type Reply
} from './cip';

const REPLY_SECONDS = 3;
const BAD_SESSION = 0x64;

export interface Exchange extends Pick<Request, 'name' | 'command' | 'background' | 'done'> {
	/** Made anew for each try. May throw an `InputError`. */
	message(): ByteString;
	/** Returns why it failed, `again` to send its next message, or nothing. */
	take(reply: Reply): string | undefined;
}

export const AGAIN = 'again';

/** A registered EtherNet/IP session, with one unconnected request under way at a time. */
export class Session {
	readonly queue: RequestQueue<Exchange & Request>;
	readonly #greeting: Timer;
	#handle = 0;
	#context = 0;
	#pending = '';

	constructor(
		private readonly host: DriverHost,
		timers: Timers,
		link: LinkSpec,
		private readonly route: ByteString
	) {
		this.queue = new RequestQueue(host, timers, { link });
		this.#greeting = timers.create(() => this.#giveUp('It opened no session.'));
	}

	add(exchange: Exchange): void {
		const send = () => {
			try {
				const body = inItems(routed(exchange.message(), this.route));
				this.#send(COMMANDS.request, body, exchange.background);
			} catch (error) {
				this.queue.fail('refused', `failed: ${problemFrom(error).message}`);
			}
		};
		// A write sets a value, so a second try is harmless.
		this.queue.add({
			...exchange,
			timeout: this.#patience,
			retries: exchange.background ? 0 : 1,
			send
		});
	}

	linkChanged(up: boolean): void {
		this.#handle = 0;
		this.#pending = '';
		this.queue.setLink(up ? 'preparing' : 'down');
		if (!up) return this.#greeting.clear();
		this.#send(COMMANDS.register, '\x01\0\0\0', true);
		this.#greeting.at(this.host.frame + this.#patience);
	}

	receive(bytes: Uint8Array): void {
		this.queue.heard();
		this.#pending += toByteString(bytes);
		for (;;) {
			const end = HEADER + numberAt(this.#pending, 2, 2);
			if (this.#pending.length < end) return;
			const packet = this.#pending.slice(0, end);
			this.#pending = this.#pending.slice(end);
			this.#take(packet);
		}
	}

	get #patience(): number {
		return secondsToFrames(REPLY_SECONDS, this.host.rate);
	}

	#send(command: number, body: ByteString, quietly = false): void {
		const packet = toBytes(encapsulate(command, this.#handle, ++this.#context, body));
		this.host.send(packet, quietly ? null : packet);
	}

	#take(packet: ByteString): void {
		const [command, status] = [numberAt(packet, 0, 2), numberAt(packet, 8, 4)];
		if (command === COMMANDS.register && status === 0) {
			this.#handle = numberAt(packet, 4, 4);
			this.#greeting.clear();
			return this.queue.setLink('ready');
		}
		if (command !== COMMANDS.request || status === BAD_SESSION)
			return this.#giveUp('It refused the session.');
		const exchange = this.queue.current;
		if (!exchange || numberAt(packet, 12, 4) !== this.#context) return;
		const cause =
			status === 0
				? exchange.take(readReply(fromItems(packet.slice(HEADER))))
				: `the device could not serve it (EtherNet/IP error ${status}). Check the tags, and the Slot.`;
		if (cause === AGAIN) this.queue.repeat();
		else if (cause) this.queue.fail('refused', `failed: ${cause}`);
		else this.queue.succeed();
	}

	#giveUp(cause: string): void {
		const message = `The device is not answering as an EtherNet/IP PLC. ${cause}`;
		this.#pending = '';
		this.host.fault('invalid', message);
		this.host.reconnect(message);
	}
}
