import { CARD_LIMITS } from '$lib/card/card';
import { digestInSteps } from '$lib/card/digest';
import type { Clock } from '$lib/runtime/platform';
import { inSlices } from '$lib/runtime/slices';
import { PIECE_MARK } from './messages';

const PIECE = 8192;
/** Pieces asked for at once. They fit a socket's buffer with room for heartbeats. */
const WINDOW = 6;
const ASK_AGAIN_AFTER = 100;
const MOST_TRIES = 20;
const KINDS = { ask: 1, piece: 2, none: 3 };
/** The mark, the kind, a digest of 16 characters, an offset, and the whole file's size. */
const HEAD = 26;

interface Download {
	bytes?: Uint8Array;
	/** Offsets that were asked for, and have not come. */
	awaited: Set<number>;
	next: number;
	tries: number;
	end(error?: Error): void;
}

/**
 * Fetches files from the partner by their digests, over the heartbeats' own port. A piece that is
 * replayed does no harm, since a file counts only if it has the digest that a heartbeat led to.
 */
export class Courier {
	readonly #downloads = new Map<string, Download>();

	constructor(
		private readonly clock: Clock,
		private readonly find: (digest: string) => Uint8Array | undefined,
		private readonly send: (body: Buffer) => void
	) {}

	async fetch(digest: string): Promise<Uint8Array> {
		let cancel = () => {};
		const download: Download = { awaited: new Set([0]), next: PIECE, tries: 0, end() {} };
		const ask = () => {
			if (download.tries++ > MOST_TRIES) return download.end(new Interrupted());
			// The first tick after progress only starts the count again.
			if (download.tries > 1 || !download.bytes)
				for (const offset of download.awaited) this.#post(KINDS.ask, digest, offset);
			cancel = this.clock.after(ASK_AGAIN_AFTER, ask);
		};
		this.#downloads.get(digest)?.end(new Interrupted());
		await new Promise<void>((resolve, reject) => {
			download.end = (error) => {
				cancel();
				this.#downloads.delete(digest);
				if (error) reject(error);
				else resolve();
			};
			this.#downloads.set(digest, download);
			ask();
		});
		const { bytes } = download;
		if (bytes && (await inSlices(this.clock, digestInSteps(bytes))) === digest) return bytes;
		throw new Interrupted();
	}

	receive(body: Buffer): void {
		if (body.length < HEAD) return;
		const [kind, digest] = [body[1], body.toString('latin1', 2, 18)];
		const [offset, size] = [body.readUInt32BE(18), body.readUInt32BE(22)];
		if (kind === KINDS.ask)
			return this.#post(
				this.find(digest) ? KINDS.piece : KINDS.none,
				digest,
				offset,
				this.find(digest)
			);

		const download = this.#downloads.get(digest);
		if (!download?.awaited.delete(offset)) return;
		const piece = body.subarray(HEAD);
		if (kind === KINDS.none || size > CARD_LIMITS.bytes) return download.end(new Interrupted());
		download.bytes ??= new Uint8Array(size);
		if (offset + piece.length > download.bytes.length) return download.end(new Interrupted());
		download.bytes.set(piece, offset);
		download.tries = 0;
		for (; download.awaited.size < WINDOW && download.next < size; download.next += PIECE) {
			download.awaited.add(download.next);
			this.#post(KINDS.ask, digest, download.next);
		}
		if (download.awaited.size === 0) download.end();
	}

	stop(): void {
		for (const download of this.#downloads.values()) download.end(new Interrupted());
	}

	#post(kind: number, digest: string, offset: number, file?: Uint8Array): void {
		const head = Buffer.alloc(HEAD);
		head.set([PIECE_MARK, kind]);
		head.write(digest, 2, 16, 'latin1');
		head.writeUInt32BE(offset, 18);
		head.writeUInt32BE(file?.length ?? 0, 22);
		this.send(file ? Buffer.concat([head, file.subarray(offset, offset + PIECE)]) : head);
	}
}

/** The partner went, or something changed, in the middle of an exchange. The next one will do. */
export class Interrupted extends Error {}
