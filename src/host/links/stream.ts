import { once } from 'node:events';
import type { Socket } from 'node:net';
import { watchDelivery } from './unacknowledged';

/** Bytes that may wait for a peer that does not read. Past this, it counts as gone. */
export const MOST_UNSENT = 1024 * 1024;
export const DRAIN_MILLISECONDS = 1000;
const IDLE_BEFORE_PROBES = 5000;

/** A reset also discards what is waiting, which would otherwise arrive as stale cues. */
function abandon(socket: Socket, fault: string): void {
	if (socket.destroyed) return;
	socket.emit('error', new Error(fault));
	if ('encrypted' in socket) socket.destroy();
	else socket.resetAndDestroy();
}

/** Cues leave at once, and a peer that goes silent is noticed, whether or not bytes wait for it. */
export function tuneSocket(socket: Socket): void {
	socket.setNoDelay(true);
	socket.setKeepAlive(true, IDLE_BEFORE_PROBES);
	watchDelivery(socket, () => abandon(socket, 'it has stopped taking bytes'));
}

/** A flood is read no faster than this, and the runtime drops what it cannot use. */
const MOST_READ_A_SECOND = 4 * 1024 * 1024;
const READ_AT_ONCE = 64 * 1024;

export function readPaced(socket: Socket, take: (bytes: Buffer) => void): void {
	let [since, count] = [performance.now(), 0];
	socket.on('data', (bytes) => {
		take(bytes);
		count += bytes.length;
		if (count < READ_AT_ONCE) return;
		const now = performance.now();
		const wait = since + (count * 1000) / MOST_READ_A_SECOND - now;
		[since, count] = [now + Math.max(0, wait), 0];
		if (wait <= 0) return;
		socket.pause();
		setTimeout(() => socket.resume(), wait);
	});
}

export function writeBounded(socket: Socket, bytes: Uint8Array): void {
	if (socket.writableLength > MOST_UNSENT) abandon(socket, 'it has stopped reading');
	else if (socket.writable) socket.write(bytes);
}

/** Lets what was written leave, but does not wait long for a dead peer. */
export async function endSocket(socket: Socket): Promise<void> {
	if (socket.destroyed) return;
	const signal = AbortSignal.timeout(DRAIN_MILLISECONDS);
	await once(socket.end(), 'close', { signal }).catch(() => socket.destroy());
}
