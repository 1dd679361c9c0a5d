import { lookup } from 'node:dns/promises';
import { messageOf } from '$lib/text/problem';

const FAULTS: Record<string, string> = {
	EACCES: 'permission is denied',
	EADDRINUSE: 'another program is using that port',
	EADDRNOTAVAIL: 'that is not an address of this machine',
	EAI_AGAIN: 'the name cannot be looked up',
	ECONNREFUSED: 'the connection was refused',
	ECONNRESET: 'the other end reset the connection',
	EHOSTUNREACH: 'there is no route to it',
	EMSGSIZE: 'the message is too long for one datagram',
	ENETUNREACH: 'the network is unreachable',
	ENOTFOUND: 'the name is unknown',
	EPIPE: 'the other end closed the connection',
	ETIMEDOUT: 'it does not answer'
};

export function codeOf(error: unknown): string {
	return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** The end of a sentence: `the connection was refused`. */
export function networkFault(error: unknown): string {
	return FAULTS[codeOf(error)] ?? messageOf(error).trim();
}

/** A dual-stack socket reports an IPv4 peer as `::ffff:127.0.0.1`. */
export function plainAddress(address = ''): string {
	return address.replace(/^::ffff:(?=\d+\.)/i, '');
}

export function isLoopback(address: string): boolean {
	return address === '::1' || /^127(\.\d{1,3}){3}$/.test(plainAddress(address));
}

export function endpointName(host: string, port: number): string {
	return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/** Prefers IPv4, since that is where most show equipment listens, and `known` for as long as the name has it. */
export async function resolveAddress(host: string, known?: string): Promise<string> {
	const found = await lookup(host, { all: true });
	if (known && found.some(({ address }) => address === known)) return known;
	return (found.find(({ family }) => family === 4) ?? found[0])?.address ?? host;
}
