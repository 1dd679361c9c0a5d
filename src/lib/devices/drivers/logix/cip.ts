import type { ByteString } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';

// CIP requests and replies, in EtherNet/IP's encapsulation. Every number is little-endian.

export const HEADER = 24;
/** The most that an unconnected message may hold, either way, with room for its route. */
export const LONGEST_MESSAGE = 480;
export const COMMANDS = { register: 0x65, request: 0x6f };
export const SERVICES = { several: 0x0a, read: 0x4c, write: 0x4d, changeBits: 0x4e, routed: 0x52 };
export const NOT_SUPPORTED = 0x08;
export const SOME_FAILED = 0x1e;

const MESSAGE_ROUTER = '\x20\x02\x24\x01';
const CONNECTION_MANAGER = '\x20\x06\x24\x01';

export function little(value: number, size: number): ByteString {
	return String.fromCharCode(
		...Array.from({ length: size }, (_, at) => (value >> (8 * at)) & 0xff)
	);
}

export function numberAt(bytes: ByteString, at: number, size: number): number {
	return [...bytes.slice(at, at + size)].reduceRight(
		(sum, byte) => sum * 256 + byte.charCodeAt(0),
		0
	);
}

const even = (bytes: ByteString) => (bytes.length % 2 ? `${bytes}\0` : bytes);

/** The reply repeats `context`, so a late one is never taken for the next request's. */
export function encapsulate(
	command: number,
	session: number,
	context: number,
	body: ByteString
): ByteString {
	const head = [
		little(command, 2),
		little(body.length, 2),
		little(session, 4),
		little(0, 4),
		little(context, 4)
	];
	return head.join('').padEnd(HEADER, '\0') + body;
}

/** A message among its items: an empty address, and unconnected data. */
export const inItems = (message: ByteString) =>
	`\0\0\0\0\x05\0\x02\0\0\0\0\0\xB2\0${little(message.length, 2)}${message}`;
export const fromItems = (body: ByteString) => body.slice(16, 16 + numberAt(body, 14, 2));

export function request(service: number, path: ByteString, data = ''): ByteString {
	return String.fromCharCode(service, path.length / 2) + path + data;
}

/** A count, then the offset of each part from that count, then the parts. */
export function joinParts(parts: readonly ByteString[]): ByteString {
	let offset = 2 + 2 * parts.length;
	const offsets = parts.map(({ length }) => little((offset += length) - length, 2));
	return little(parts.length, 2) + offsets.join('') + parts.join('');
}

export function splitParts(data: ByteString): ByteString[] {
	const count = Math.min(numberAt(data, 0, 2), data.length >> 1);
	const offsets = Array.from({ length: count }, (_, at) => numberAt(data, 2 + 2 * at, 2));
	return offsets.map((offset, at) => data.slice(offset, offsets[at + 1]));
}

export const several = (requests: readonly ByteString[]) =>
	request(SERVICES.several, MESSAGE_ROUTER, joinParts(requests));

/** Hands a message on along a route, as across a backplane. With no route it is for the device itself. */
export function routed(message: ByteString, route: ByteString): ByteString {
	if (route === '') return message;
	const data = `\x07\x10${little(message.length, 2)}${even(message)}${little(route.length / 2, 2)}${route}`;
	return request(SERVICES.routed, CONNECTION_MANAGER, data);
}

/** Pairs of a port and an address, as Studio 5000 writes a path: `1,0`, or `1,2,2,10.0.0.5,1,0`. */
export function parseRoute(text: string): ByteString {
	if (/^none$/i.test(text)) return '';
	const hop = /\s*(\d{1,2})\s*[,/]\s*(\d{1,3}(?:(?:\.\d{1,3}){3})?)\s*(?:[,/]|$)/g;
	const hops = [...text.matchAll(hop)].map(([, port = '', address = '']) => ({
		port: Number(port),
		address
	}));
	if (
		text.replace(hop, '') !== '' ||
		hops.some(({ port, address }) => port < 1 || port > 14 || Number(address) > 255)
	)
		throw new InputError(
			`${quote(text)} is not a route. Write ports and addresses in pairs, such as 1,0; or None.`
		);
	const segments = hops.map(({ port, address }) =>
		address.includes('.')
			? even(String.fromCharCode(port | 0x10, address.length) + address)
			: String.fromCharCode(port, Number(address))
	);
	return segments.join('');
}

export interface Reply {
	status: number;
	extended: number;
	data: ByteString;
}

export function readReply(reply: ByteString): Reply {
	const words = reply.charCodeAt(3);
	if (reply.length < 4) return { status: 0x13, extended: 0, data: '' };
	return {
		status: reply.charCodeAt(2),
		extended: words > 0 ? numberAt(reply, 4, 2) : 0,
		data: reply.slice(4 + 2 * words)
	};
}

const NO_TAG = 'the PLC has no such tag or element. A tag of a program is written Program:Name.Tag';
const NO_ROUTE = 'nothing answers in that slot. Check the Slot or the Route';
const CAUSES: Record<number, string | undefined> = {
	0x01: NO_ROUTE,
	0x02: 'the PLC is too busy',
	0x04: NO_TAG,
	0x05: NO_TAG,
	0x06: 'the tag is too large. Name one of its members',
	0x08: 'the device has no such service. Check that the Slot is the processor’s',
	0x0f: 'the tag is protected. Set its External Access to Read/Write',
	0x10: 'the PLC cannot do that now, as during a download',
	0x13: 'a message was cut short',
	0x2104: 'the element is past the end of the array',
	0x2105: 'the element is past the end of the array',
	0x2107: 'the value is not of the tag’s type'
};

export function causeOf({ status, extended }: Reply): string {
	const code = [status, ...(extended ? [extended] : [])].map((part) =>
		part.toString(16).toUpperCase().padStart(2, '0')
	);
	return `${CAUSES[extended] ?? CAUSES[status] ?? 'the PLC refused it'} (CIP error ${code.join(' ')}).`;
}
