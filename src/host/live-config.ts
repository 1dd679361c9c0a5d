import { isIPv4 } from 'node:net';
import type { OpenLink } from '$lib/devices/link';
import type { Probe, ProbeResult } from '$lib/remote/host/host-calls';
import { toByteString, toBytes } from '$lib/text/bytes';
import { InputError, messageOf, quote } from '$lib/text/problem';

const MOST_ADDRESSES = 1024;
const AT_ONCE = 64;
const REPLY_MILLISECONDS = 1500;
const LONGEST_REPLY = 200;

let searching = false;

const toNumber = (address: string) =>
	address.split('.').reduce((sum, part) => sum * 256 + Number(part), 0);
const toAddress = (number: number) => [24, 16, 8, 0].map((by) => (number >>> by) & 255).join('.');

function boundsOf(range: string): [number, number] | undefined {
	const [, start = '', sign, end = ''] = /^([\d.]+)(?:([-–/])([\d.]+))?$/.exec(range) ?? [];
	if (!isIPv4(start)) return undefined;
	if (sign === '/') {
		if (!/^\d+$/.test(end) || Number(end) > 32) return undefined;
		const size = 2 ** (32 - Number(end));
		const network = toNumber(start) - (toNumber(start) % size);
		// The first and last addresses of a subnet are not devices.
		return size > 2 ? [network + 1, network + size - 2] : [network, network + size - 1];
	}
	const last = !sign ? start : end.includes('.') ? end : start.replace(/\d+$/, end);
	return isIPv4(last) ? [toNumber(start), toNumber(last)] : undefined;
}

/** Reads `10.0.0.5`, `10.0.0.1-50`, `10.0.0.1-10.0.1.20`, `10.0.0.*` or `10.0.0.0/24`. */
export function addressesIn(range: string): string[] {
	const [first, last] = boundsOf(range.replace(/\s+/g, '').replace(/\.\*$/, '.0/24')) ?? [1, 0];
	if (last < first) {
		throw new InputError(
			`${quote(range)} is not a range. Write it as 192.168.0.1-50 or 192.168.0.0/24.`
		);
	}
	const count = last - first + 1;
	if (count > MOST_ADDRESSES) {
		throw new InputError(`${quote(range)} has ${count} addresses; the most is ${MOST_ADDRESSES}.`);
	}
	return Array.from({ length: count }, (_, index) => toAddress(first + index));
}

/** A TCP device is found when it accepts a connection; a UDP device, when it answers. */
export async function probeDevice(
	host: string,
	{ kind, port, tls, message }: Probe,
	openLink: OpenLink
): Promise<ProbeResult> {
	if (kind === 'udp' && message === '') {
		throw new InputError('A UDP device is found only by its answer. Give a message to send.');
	}
	const began = performance.now();
	const elapsed = () => Math.round(performance.now() - began);
	let heard: (reply: string) => void = () => {};
	const answer = new Promise<string>((resolve) => (heard = resolve));

	let link;
	try {
		link = await openLink(
			{ kind, host, remotePort: port, tls },
			{
				data: (bytes) => heard(toByteString(bytes.subarray(0, LONGEST_REPLY))),
				closed: () => heard(''),
				lineError: () => heard('')
			}
		);
	} catch (error) {
		return { host, found: false, reason: messageOf(error), reply: '', milliseconds: elapsed() };
	}

	const connectedAfter = elapsed();
	if (message !== '') link.send(toBytes(message));
	const timer = setTimeout(heard, REPLY_MILLISECONDS, '');
	const reply = await answer;
	const milliseconds = reply === '' ? connectedAfter : elapsed();
	clearTimeout(timer);
	await link.close();
	const found = kind === 'tcp' || reply !== '';
	return { host, found, reason: found ? '' : `${host} did not answer.`, reply, milliseconds };
}

export async function searchDevices(
	addresses: readonly string[],
	probe: Probe,
	openLink: OpenLink
): Promise<ProbeResult[]> {
	if (searching) throw new InputError('Another search is running. Try again when it has ended.');
	searching = true;
	const results: ProbeResult[] = [];
	const waiting = addresses.entries();
	async function work(): Promise<void> {
		for (const [index, host] of waiting) results[index] = await probeDevice(host, probe, openLink);
	}
	await Promise.all(Array.from({ length: AT_ONCE }, work)).finally(() => (searching = false));
	return results.filter((result) => result.found);
}
