import type { WebSocket } from 'ws';
import type { Channel } from '$lib/remote/channel';
import {
	BEAT,
	BEAT_MILLISECONDS,
	channelOver,
	frameReader,
	OversizedMessage,
	toFrames
} from '$lib/remote/host/wire';

export interface SocketLimits {
	/** Characters in one message. */
	message: number;
	/** Silent beats. */
	patience: number;
	framesPerBeat: number;
}

/** Bytes that may wait for a slow reader, beyond the longest one message among them. */
export const MOST_BACKLOG = 4 * 1024 * 1024;
const CLOSE = { normal: 1000, notJson: 1007, tooBig: 1009 };
const LONGEST_REASON_BYTES = 123;

function shortened(reason: string): string {
	const { read } = new TextEncoder().encodeInto(reason, new Uint8Array(LONGEST_REASON_BYTES));
	return reason.slice(0, read);
}

/** The host's end of a socket. It never waits for the browser: one that falls behind is dropped. */
export function socketChannel(socket: WebSocket, limits: SocketLimits): Channel {
	const read = frameReader(limits.message);
	let longestWaiting = 0;
	let silentBeats = 0;
	let framesThisBeat = 0;

	const { channel, received, ended } = channelOver({
		send(message) {
			const before = socket.bufferedAmount;
			if (before === 0) longestWaiting = 0;
			if (before > MOST_BACKLOG + longestWaiting) return drop('The browser reads too slowly.');
			for (const frame of toFrames(message)) socket.send(frame);
			longestWaiting = Math.max(longestWaiting, socket.bufferedAmount - before);
		},
		close: (reason) => socket.close(CLOSE.normal, shortened(reason))
	});

	function drop(reason: string): void {
		socket.terminate();
		// This may be deep in the sender's own loop, which should not be torn down under it.
		queueMicrotask(() => ended(reason));
	}

	function refuse(code: number, reason: string): void {
		socket.close(code, reason);
		ended(reason);
	}

	// Beats are counted, not timed, so that a stall of the host is not blamed on the browser.
	const timer = setInterval(() => {
		if (++silentBeats > limits.patience) return drop('The browser has gone silent.');
		framesThisBeat = 0;
		socket.resume();
		socket.send(BEAT);
	}, BEAT_MILLISECONDS);
	channel.onClose(() => clearInterval(timer));

	socket.on('message', (data) => {
		if (socket.readyState !== socket.OPEN) return;
		silentBeats = 0;
		if (++framesThisBeat >= limits.framesPerBeat) socket.pause();
		const frame = String(data);
		let whole;
		try {
			whole = frame === BEAT ? undefined : read(frame);
		} catch (error) {
			if (error instanceof OversizedMessage) refuse(CLOSE.tooBig, error.message);
			else refuse(CLOSE.notJson, 'That message is not JSON.');
		}
		if (whole) received(whole.message);
	});
	socket.on('error', (error) => ended(error.message));
	socket.on('close', () => ended('The browser has closed the connection.'));
	return channel;
}
