import { spawn } from 'node:child_process';
import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { join } from 'node:path';
import { folderWith, startHost } from '../../tests/support/cli.js';
import { FarEnd } from '../../tests/support/serial-bench.js';
import type { Cleanup } from '../rounds';
import { withBrowser, type BrowserRig } from './browser';

// Each of these stays up until its comparison is over, so all are measured beside the same load.

export async function openWire(later: Cleanup): Promise<FarEnd> {
	const wire = new FarEnd(join(folderWith(), 'tty'));
	await wire.plug();
	later(() => wire.unplug());
	return wire;
}

export async function openSocket(later: Cleanup): Promise<Socket> {
	const socket = createSocket('udp4').bind(0, '127.0.0.1');
	await once(socket, 'listening');
	later(() => socket.close());
	return socket;
}

export async function freeUdpPort(): Promise<number> {
	const socket = await openSocket(() => {});
	const { port } = socket.address();
	await new Promise<void>((closed) => socket.close(closed));
	return port;
}

export function openBrowser(later: Cleanup): Promise<BrowserRig> {
	return new Promise((opened, failed) => {
		const closed: Promise<unknown> = withBrowser(1, (rig) => {
			opened(rig);
			return new Promise<void>((close) => later(() => (close(), closed)));
		}).catch(failed);
	});
}

/** `cuewright run`, with serial1 on the wire that it gives. */
export async function openRun(later: Cleanup, script: string): Promise<FarEnd> {
	const wire = await openWire(later);
	const path = join(folderWith({ 'show.ami': script }), 'show.ami');
	const serial = `serial1=${wire.path}`;
	const host = await startHost(['run', path, '--port', '0', '--udp', '0', '--serial', serial]);
	later(() => host.stop());
	return wire;
}

export function startNode(later: Cleanup, args: string[]) {
	const child = spawn(process.execPath, args, { stdio: ['pipe', 'ignore', 'inherit'] });
	const exited = once(child, 'exit');
	later(() => (child.kill(), exited));
	return child;
}
