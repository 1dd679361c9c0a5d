import type { ByteString } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import type { TypedValue } from '$lib/values/types';
import {
	causeOf,
	LONGEST_MESSAGE,
	NOT_SUPPORTED,
	readReply,
	several,
	SOME_FAILED,
	splitParts,
	type Reply
} from './cip';
import type { Exchange } from './session';
import { decodeTag, readRequest, type Tag } from './tags';

export interface Watched {
	tag: Tag;
	isText: boolean;
	/** `read` throws an `InputError` if the tag could not be read. */
	take(read: () => TypedValue): void;
}

/** What each tag adds to a reply: its offset, status, type and value. */
const REPLY_BYTES = { number: 12, text: 98 };

function batchesOf(all: readonly Watched[]): Watched[][] {
	const batches: Watched[][] = [];
	let size = Infinity;
	for (const watched of all) {
		const cost = Math.max(
			readRequest(watched.tag).length + 2,
			REPLY_BYTES[watched.isText ? 'text' : 'number']
		);
		if ((size += cost) > LONGEST_MESSAGE) {
			batches.push([]);
			size = 8 + cost;
		}
		batches.at(-1)?.push(watched);
	}
	return batches;
}

function deliver({ tag, take }: Watched, reply: Reply): void {
	take(() => {
		if (reply.status !== 0) throw new InputError(`${tag.name}: ${causeOf(reply)}`);
		return decodeTag(tag, reply.data);
	});
}

/** Reads every watched tag in turn, as many to a request as fit. A tag that fails costs no other. */
export class Polls {
	#batches: Watched[][];
	#left: Watched[][] = [];

	constructor(all: readonly Watched[]) {
		this.#batches = batchesOf(all);
	}

	get finished(): boolean {
		return this.#left.length === 0;
	}

	begin(): void {
		this.#left = [...this.#batches];
	}

	next(): Pick<Exchange, 'message' | 'take'> | undefined {
		const batch = this.#left.shift();
		const [only] = batch ?? [];
		if (!batch || !only) return undefined;
		const message = (): ByteString =>
			batch.length > 1 ? several(batch.map(({ tag }) => readRequest(tag))) : readRequest(only.tag);
		return { message, take: (reply) => this.#take(batch, reply) };
	}

	#take(batch: Watched[], reply: Reply): string | undefined {
		// The route failed, so no tag is to blame.
		if (reply.status === 1) return causeOf(reply);
		const answered = reply.status === 0 || reply.status === SOME_FAILED;
		const replies =
			batch.length === 1 ? [reply] : answered ? splitParts(reply.data).map(readReply) : [];
		if (replies.length === batch.length)
			return void batch.forEach((watched, at) => deliver(watched, replies[at] ?? reply));
		// A Micro800 takes one request at a time, and any PLC refuses a reply that is too long.
		const singly = batch.map((watched) => [watched]);
		const always = reply.status === NOT_SUPPORTED;
		this.#batches = this.#batches.flatMap((other) =>
			other === batch || always ? other.map((one) => [one]) : [other]
		);
		this.#left.unshift(...singly);
		return undefined;
	}
}
