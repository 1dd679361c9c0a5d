import { md5 } from '@noble/hashes/legacy';
import { sha256, sha512_256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { toBytes, type ByteString } from '$lib/text/bytes';
import type { Header } from './message';

// Digest access authentication, by RFC 7616 and the RFC 2069 form that older devices have.

/** Strongest first. */
const HASHES = { 'SHA-512-256': sha512_256, 'SHA-256': sha256, MD5: md5 };
const PARAMETER = /([\w-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*))/g;

export interface Challenge {
	given: Map<string, string>;
	hash(text: ByteString): string;
	/** How many requests have answered it. */
	count: number;
}

export interface DigestLogin {
	user: ByteString;
	password: ByteString;
	method: string;
	path: string;
	body: ByteString;
	cnonce: string;
}

function readParameters(text: string): Map<string, string> {
	const given = new Map<string, string>();
	for (const [, name = '', quoted, bare = ''] of text.matchAll(PARAMETER)) {
		// Those of a challenge that follows in the same header are not ours.
		if (!given.has(name.toLowerCase()))
			given.set(name.toLowerCase(), quoted?.replace(/\\(.)/g, '$1') ?? bare);
	}
	return given;
}

/** The strongest Digest challenge among a reply's headers. */
export function findChallenge(headers: readonly Header[]): Challenge | undefined {
	const offered = headers
		.filter(([name]) => name.toLowerCase() === 'www-authenticate')
		.flatMap(([, value]) => value.split(/(?:^|,\s*)Digest\s+/i).slice(1))
		.map(readParameters);
	for (const [name, hash] of Object.entries(HASHES)) {
		const given = offered.find(
			(one) => (one.get('algorithm') ?? 'MD5').toUpperCase().replace('-SESS', '') === name
		);
		if (given?.has('nonce'))
			return { given, hash: (text) => bytesToHex(hash(toBytes(text))), count: 0 };
	}
	return undefined;
}

/** The Authorization header for the next request. */
export function answerChallenge(challenge: Challenge, login: DigestLogin): ByteString {
	const { given, hash } = challenge;
	const { user, password, method, path, body, cnonce } = login;
	const [realm = '', nonce = '', algorithm, opaque, qops = ''] = [
		'realm',
		'nonce',
		'algorithm',
		'opaque',
		'qop'
	].map((name) => given.get(name));
	const qop = ['auth', 'auth-int'].find((one) => qops.split(/\s*,\s*/).includes(one));
	const nc = (++challenge.count).toString(16).padStart(8, '0');

	const secret = hash(`${user}:${realm}:${password}`);
	const key = /-sess$/i.test(algorithm ?? '') ? hash(`${secret}:${nonce}:${cnonce}`) : secret;
	const request = hash(`${method}:${path}${qop === 'auth-int' ? `:${hash(body)}` : ''}`);
	const response = hash([key, nonce, ...(qop ? [nc, cnonce, qop] : []), request].join(':'));

	const quoted = {
		username: user,
		realm,
		nonce,
		uri: path,
		response,
		opaque,
		cnonce: qop && cnonce
	};
	const fields = [
		...Object.entries(quoted).map(([name, text]) => [
			name,
			text === undefined ? text : `"${text.replace(/["\\]/g, '\\$&')}"`
		]),
		...Object.entries({ algorithm, qop, nc: qop && nc })
	];
	const present = fields.filter(([, text]) => text !== undefined);
	return `Digest ${present.map((field) => field.join('=')).join(', ')}`;
}
