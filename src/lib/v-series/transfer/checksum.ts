import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { toBytes, toByteString } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';

export const TRANSFER_VERSION = 1;
export const LARGEST_PIECE = 32 * 1024;

/** SHA-256 in hex. The platform's own works off the frame's thread, but needs a secure context. */
export async function fileChecksum(bytes: Uint8Array): Promise<string> {
	if (!globalThis.crypto?.subtle) return bytesToHex(sha256(bytes));
	return bytesToHex(new Uint8Array(await crypto.subtle.digest('SHA-256', new Uint8Array(bytes))));
}

function pieceChecksum(bytes: Uint8Array): string {
	return bytesToHex(sha256(bytes).subarray(0, 4));
}

/** Two fields: the bytes in Base64, and their checksum. */
export function encodePiece(bytes: Uint8Array): string {
	return `${btoa(toByteString(bytes))}|${pieceChecksum(bytes)}`;
}

export function decodePiece(base64: string, checksum: string): Uint8Array {
	const wellFormed = base64.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(base64);
	const bytes = wellFormed ? toBytes(atob(base64)) : undefined;
	if (bytes && pieceChecksum(bytes) === checksum) return bytes;
	throw new InputError('A piece of the file was damaged on the way.');
}
