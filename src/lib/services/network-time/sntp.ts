import { InputError } from '$lib/text/problem';

// SNTP version 4, as in RFC 4330. Times are milliseconds since 1970.

export const SNTP_PORT = 123;
export const SNTP_PACKET_SIZE = 48;

const AT = { origin: 24, receive: 32, transmit: 40 };
const MODE = { client: 3, server: 4 };
const VERSION = 4;
const UNSYNCHRONISED = 3;
const SECONDS_1900_TO_1970 = 2_208_988_800;
const ERA = 2 ** 32;

/** The server echoes the eight bytes of `nonce`, which tells its reply from any other packet. */
export function sntpRequest(nonce: Uint8Array): Uint8Array<ArrayBuffer> {
	const packet = new Uint8Array(SNTP_PACKET_SIZE);
	packet[0] = (VERSION << 3) | MODE.client;
	packet.set(nonce.subarray(0, 8), AT.transmit);
	return packet;
}

export function answersRequest(reply: Uint8Array, request: Uint8Array): boolean {
	return (
		reply.length >= SNTP_PACKET_SIZE &&
		request.subarray(AT.transmit).every((byte, at) => reply[AT.origin + at] === byte)
	);
}

/** How far the server's clock is ahead of the one that timed `sent` and `received`. */
export function sntpOffset(reply: Uint8Array, sent: number, received: number): number {
	const view = new DataView(reply.buffer, reply.byteOffset, reply.byteLength);
	const [flags, stratum] = [view.getUint8(0), view.getUint8(1)];
	if ((flags & 7) !== MODE.server) throw new InputError('The reply is not from a time server.');
	if (flags >> 6 === UNSYNCHRONISED || stratum > 15 || view.getBigUint64(AT.transmit) === 0n) {
		throw new InputError('The server does not know the time itself.');
	}
	if (stratum === 0) throw new InputError('The server refuses to give the time.');
	return (timeAt(view, AT.receive) - sent + (timeAt(view, AT.transmit) - received)) / 2;
}

function timeAt(view: DataView, at: number): number {
	const seconds = view.getUint32(at);
	// The count wraps in 2036: with its top bit clear, it belongs to the next era.
	const since1900 = seconds < ERA / 2 ? seconds + ERA : seconds;
	return (since1900 - SECONDS_1900_TO_1970 + view.getUint32(at + 4) / ERA) * 1000;
}

/** Splits `host`, `host:port` or `[::1]:port`. */
export function splitServer(server: string, usualPort: number): { host: string; port: number } {
	const match = /^(?:\[(.+)\]|([^:]+))(?::(\d+))?$/.exec(server.trim());
	return { host: match?.[1] ?? match?.[2] ?? server.trim(), port: Number(match?.[3] ?? usualPort) };
}
