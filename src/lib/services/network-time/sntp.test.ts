import { expect, it } from 'vitest';
import { answersRequest, sntpOffset, sntpRequest, splitServer } from './sntp';

const request = sntpRequest(Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8));

/** Times are the seconds and fraction of the wire. */
function reply(received: number[], sent: number[], [flags, stratum] = [0x24, 2]) {
	const packet = new Uint8Array(48);
	packet.set([flags, stratum]);
	packet.set(request.subarray(40), 24);
	[...received, ...sent].forEach((word, at) =>
		new DataView(packet.buffer).setUint32(32 + 4 * at, word)
	);
	return packet;
}

it('asks as a version 4 client, and knows its own reply', () => {
	expect([request.length, request[0]]).toEqual([48, 0x23]);
	expect(answersRequest(reply([1, 0], [1, 0]), request)).toBe(true);
	expect(answersRequest(reply([1, 0], [1, 0]), sntpRequest(new Uint8Array(8)))).toBe(false);
	expect(answersRequest(reply([1, 0], [1, 0]).subarray(0, 47), request)).toBe(false);
});

it('takes out the time on the wire and in the server', () => {
	// 100 ms each way and 500 ms in a server that is 10 s ahead.
	const answer = reply([2_208_988_811, 0], [2_208_988_811, 2 ** 31]);
	expect(sntpOffset(answer, 900, 1600)).toBe(10_000);
});

it('reads times after the count wraps in 2036', () => {
	const wrapped = Date.parse('2036-02-07T06:28:17Z');
	expect(sntpOffset(reply([1, 0], [1, 0]), wrapped, wrapped)).toBe(0);
});

it.each([
	[[0xe4, 2], /does not know/],
	[[0x24, 0], /refuses/],
	[[0x23, 2], /not from a time server/]
])('refuses the header %j', (header, cause) => {
	expect(() => sntpOffset(reply([5, 0], [5, 0], header as [number, number]), 0, 0)).toThrow(cause);
});

it('splits a server from its port', () => {
	expect(['time.test', '127.0.0.1:4123', '[::1]:9'].map((text) => splitServer(text, 123))).toEqual([
		{ host: 'time.test', port: 123 },
		{ host: '127.0.0.1', port: 4123 },
		{ host: '::1', port: 9 }
	]);
});
