import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { atOnce, type Steps } from '$lib/text/steps';
import type { Card } from './card';

const BYTES_IN_A_STEP = 32 * 1024;
const known = new WeakMap<Uint8Array, string>();

/** Each file's digest, by path: enough to tell which files of two cards differ. */
export type Listing = ReadonlyMap<string, string>;

/** Names a file's content; '' for no file. It is remembered for as long as the bytes are. */
export function* digestInSteps(bytes: Uint8Array | undefined): Steps<string> {
	if (!bytes) return '';
	let digest = known.get(bytes);
	if (digest) return digest;
	const hash = sha256.create();
	for (let at = 0; at < bytes.length; at += BYTES_IN_A_STEP) {
		hash.update(bytes.subarray(at, at + BYTES_IN_A_STEP));
		yield;
	}
	digest = bytesToHex(hash.digest()).slice(0, 16);
	known.set(bytes, digest);
	return digest;
}

export function digestOf(bytes: Uint8Array | undefined): string {
	return atOnce(digestInSteps(bytes));
}

export function* listInSteps(card: Card): Steps<Listing> {
	const listing = new Map<string, string>();
	for (const [path, bytes] of card) listing.set(path, yield* digestInSteps(bytes));
	return listing;
}
