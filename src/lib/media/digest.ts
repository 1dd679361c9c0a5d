import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { joinBytes } from '$lib/text/bytes';
import type { Readable } from './probe';

/** A file is read, hashed and sent in pieces of this many bytes. */
export const PIECE = 4 * 1024 * 1024;

/** The platform's own hash is quicker, and runs off the thread. A plain `http://` page lacks it. */
async function hash(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
	const { subtle } = globalThis.crypto;
	return subtle ? new Uint8Array(await subtle.digest('SHA-256', bytes)) : sha256(bytes);
}

/** The SHA-256 of the SHA-256s of a file's pieces. `each` sees every piece, in order. */
export async function digestOf(
	{ size, read }: Readable,
	each?: (piece: Uint8Array<ArrayBuffer>, end: number) => Promise<void> | void
): Promise<string> {
	const hashes: Uint8Array[] = [];
	for (let start = 0; start < size; start += PIECE) {
		const end = Math.min(size, start + PIECE);
		const piece = await read(start, end);
		hashes.push(await hash(piece));
		await each?.(piece, end);
	}
	return bytesToHex(await hash(joinBytes(hashes)));
}
