import type { Channel } from '$lib/remote/channel';
import { serveController } from '$lib/remote/serve';
import type { Connection } from '$lib/runtime/service';
import { decodeUtf8, encodeUtf8, toByteString, toBytes, type ByteString } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import { wholeNumber } from './syntax';
import { decodePiece, encodePiece, LARGEST_PIECE } from './transfer/checksum';

// The `link` step carries a controller's calls and topics through V Series commands, as lines of
// JSON. Each command names its place in both streams, so any may be lost, damaged or repeated.

/** No more than whoever may replace the card can already bring about. */
export const TUNNEL_CALLS =
	/^(script\.(since|edit)|card\.(read|readPart|list|write)|schedule\.\w+|show\.stopAll)$/;
export const TUNNEL_TOPICS =
	/^(script\.head|card|devices|schedules|schedule\.history|panels\.resources)$/;
const MOST_BUFFERED = 16 * 1024 * 1024;

/** One end of the two streams. */
export class TunnelEnd implements Channel {
	/** Bytes that the far end has, and that this one has. */
	delivered = 0;
	received = 0;
	#waiting: unknown[] = [];
	#outgoing: ByteString = '';
	#partial: ByteString = '';
	#listener: (message: unknown) => void = () => {};
	#closed: ((reason: string) => void)[] = [];

	/** Each topic here is sent whole, so on a slow cable a new value takes the place of one that waits. */
	send(message: unknown): void {
		const watch = watchOf(message);
		if (watch !== undefined) this.#waiting = this.#waiting.filter((old) => watchOf(old) !== watch);
		this.#waiting.push(message);
	}

	onMessage(listener: (message: unknown) => void): void {
		this.#listener = listener;
	}

	onClose(listener: (reason: string) => void): void {
		this.#closed.push(listener);
	}

	close(reason = ''): void {
		for (const listener of this.#closed.splice(0)) listener(reason);
	}

	get idle(): boolean {
		return this.#outgoing === '' && this.#waiting.length === 0;
	}

	/** The same bytes are offered until `acknowledge` passes them. */
	peek(size: number): Uint8Array {
		while (this.#outgoing.length < size && this.#waiting.length > 0)
			this.#outgoing += `${encodeUtf8(JSON.stringify(this.#waiting.shift()))}\n`;
		return toBytes(this.#outgoing.slice(0, size));
	}

	acknowledge(total: number): void {
		if (total < this.delivered || total > this.delivered + this.#outgoing.length)
			throw new InputError('The link has lost its place. Connect again.');
		this.#outgoing = this.#outgoing.slice(total - this.delivered);
		this.delivered = total;
	}

	take(at: number, bytes: Uint8Array): void {
		if (at > this.received) throw new InputError('The link has lost its place. Connect again.');
		if (this.#partial.length > MOST_BUFFERED) throw new InputError('A message is over 16 MB.');
		const fresh = toByteString(bytes.subarray(this.received - at));
		this.received += fresh.length;
		const [first = '', ...rest] = fresh.split('\n');
		const lines = [this.#partial + first, ...rest];
		this.#partial = lines.pop() ?? '';
		for (const line of lines) this.#listener(parse(line));
	}
}

function parse(line: ByteString): unknown {
	try {
		return JSON.parse(decodeUtf8(line));
	} catch {
		return undefined;
	}
}

function watchOf(message: unknown): unknown {
	const { type, id } = message as { type?: string; id?: number };
	return type === 'value' ? id : undefined;
}

/** The unit's end, for one peer. */
export class Tunnel {
	#open: { id: string; end: TunnelEnd } | undefined;

	constructor(private readonly connect: () => Connection) {}

	/** `id|sent|received|size|base64|checksum`, answered with the next piece from `received`. */
	step([id = '', sent = '', received = '', size = '', base64 = '', sum = '']: string[]): string {
		const bytes = decodePiece(base64, sum);
		const [at, had] = [sent, received].map((text) => wholeNumber(text, 0, 2 ** 50));
		const { end } = this.#open?.id === id ? this.#open : this.#begin(id);
		end.acknowledge(had ?? 0);
		end.take(at ?? 0, bytes);
		return encodePiece(end.peek(wholeNumber(size, 1, LARGEST_PIECE)));
	}

	close(): void {
		this.#open?.end.close();
		this.#open = undefined;
	}

	#begin(id: string) {
		this.close();
		const [end, inner] = [new TunnelEnd(), this.connect()];
		const refusal = () => new InputError('This cannot be done through V Series commands.');
		const limited: Connection = {
			call: (name, input) =>
				TUNNEL_CALLS.test(name) ? inner.call(name, input) : Promise.reject(refusal()),
			watch(topic, listener) {
				if (!TUNNEL_TOPICS.test(topic)) throw refusal();
				return inner.watch(topic, listener);
			},
			close: () => inner.close()
		};
		serveController(limited, end);
		return (this.#open = { id, end });
	}
}
