import { access } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Link, LinkEvents, SerialLinkSpec } from '$lib/devices/link';
import { messageOf } from '$lib/text/problem';
import type { LinkOpeners } from './opener';
import { DRAIN_MILLISECONDS, MOST_UNSENT } from './stream';

export type SerialFormat = Omit<SerialLinkSpec, 'kind' | 'port'>;

const PRESENCE_MILLISECONDS = 1000;

function serialFault(error: unknown): string {
	const message = messageOf(error).replace(/^Error:? /, '');
	if (/no such file|file not found/i.test(message)) return 'there is no such port';
	// Windows says this of a port that is open elsewhere.
	if (/access (is )?denied/i.test(message)) return 'another program is using it';
	if (/denied/i.test(message)) return 'permission is denied (on Linux, join the dialout group)';
	return /lock|busy/i.test(message) ? 'another program is using it' : message;
}

export async function openSerialPath(
	path: string,
	{ baud, dataBits, parity, stopBits }: SerialFormat,
	events: LinkEvents
): Promise<Link> {
	// Its native part is loaded only by a show that has a serial port.
	const { SerialPort } = await import('serialport');
	const format = { baudRate: baud, dataBits, parity, stopBits };
	const windows = process.platform === 'win32';
	// With DTR left high at closing, the next opening does not restart an Arduino. On Windows this
	// option would hold DTR low instead, and some boards and adapters are deaf without it.
	const port = new SerialPort({ path, ...format, hupcl: windows, autoOpen: false });
	await new Promise<void>((resolve, reject) => {
		port.open((error) =>
			error ? reject(new Error(`Cannot open ${path}: ${serialFault(error)}.`)) : resolve()
		);
	});

	// The library holds RTS low on Windows, where other systems raise it. Some adapters are powered by it.
	if (windows) await new Promise((resolve) => port.set({ rts: true, dtr: true }, resolve));

	let ended = false;
	function release(): Promise<unknown> {
		ended = true;
		clearInterval(presence);
		return new Promise((resolve) => port.close(resolve));
	}
	function lose(fault: string): void {
		if (!ended) void release().then(() => events.closed(`${path} was lost: ${fault}.`));
	}

	// A read does not always fail when an adapter is pulled, but its device file goes.
	const presence = setInterval(() => {
		if (process.platform !== 'win32') access(path).catch(() => lose('it was unplugged'));
	}, PRESENCE_MILLISECONDS).unref();
	port.on('data', (bytes: Buffer) => ended || events.data(bytes));
	port.on('error', (error) => lose(serialFault(error)));
	port.on('close', () => lose('it was unplugged'));

	return {
		send(bytes) {
			if (port.writableLength > MOST_UNSENT) lose('it takes bytes more slowly than they come');
			else if (!ended) port.write(bytes);
		},
		async close() {
			if (ended) return;
			ended = true;
			const drained = new Promise((resolve) => port.write('', () => port.drain(resolve)));
			await Promise.race([drained, sleep(DRAIN_MILLISECONDS, undefined, { ref: false })]);
			await release();
		}
	};
}

export const serialOpener: LinkOpeners = {
	async serial(spec, events, { serialPaths }) {
		const path = serialPaths.get(spec.port.toLowerCase());
		if (path) return openSerialPath(path, spec, events);
		throw new Error(`${spec.port} has no adapter. Start the host with --serial ${spec.port}=PATH.`);
	}
};
