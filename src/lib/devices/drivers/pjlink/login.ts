import { md5 } from '@noble/hashes/legacy';
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils';
import { toBytes, type ByteString } from '$lib/text/bytes';

export type LoginMethod = 'MD5' | 'SHA256';

/** Asks a projector of specification 2.10 for a longer challenge. */
export const ASK_FOR_SHA256 = 'PJLINK 2\r';

export function md5Login(challenge: string, password: ByteString): string {
	return bytesToHex(md5(toBytes(challenge + password)));
}

/** Both numbers are 16 bytes in hex. Ours goes ahead of the hash. */
export function sha256Login(challenge: string, ours: string, password: ByteString): string {
	const theirs = hexToBytes(challenge);
	const mixed = hexToBytes(ours).map((byte, at) => byte ^ (theirs[at] ?? 0));
	return ours + bytesToHex(sha256(toBytes(bytesToHex(mixed) + password)));
}
