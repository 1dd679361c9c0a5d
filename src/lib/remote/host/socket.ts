import { hostUrl } from './discovery';
import type { Channel } from '../channel';
import { BEAT, BEAT_MILLISECONDS, channelOver, frameReader, toFrames } from './wire';

export const HOST_SILENT = 'The host does not answer.';
const BEATS_TO_CONNECT = 10;

/** Opens one of the host's sockets, from a page or a worker. It closes after `patience` silent beats. */
export function openHostSocket(
	name: string,
	query: Record<string, string> = {},
	patience = 4
): Promise<Channel> {
	const url = hostUrl(`_host/socket/${name}?${new URLSearchParams(query)}`);
	const socket = new WebSocket(url.href.replace(/^http/, 'ws'));
	const read = frameReader(Infinity);
	const { channel, received, ended } = channelOver({
		send: (message) => toFrames(message).forEach((frame) => socket.send(frame)),
		close: () => socket.close()
	});

	// Beats are counted, not timed, so that a stall at this end is not blamed on the host.
	let beatsLeft = BEATS_TO_CONNECT;
	let answered = false;
	const timer = setInterval(() => {
		answered = false;
		if (--beatsLeft < 0) channel.close(HOST_SILENT);
	}, BEAT_MILLISECONDS);
	channel.onClose(() => clearInterval(timer));

	socket.onclose = ({ reason }) => ended(reason || HOST_SILENT);
	socket.onmessage = ({ data }: MessageEvent<string>) => {
		beatsLeft = patience;
		// A beat may be queued behind a long message, so that is answered too.
		if (data === BEAT || !answered) socket.send(BEAT);
		answered = true;
		const whole = data === BEAT ? undefined : read(data);
		if (whole) received(whole.message);
	};

	return new Promise((resolve, reject) => {
		socket.onopen = () => resolve(channel);
		channel.onClose((reason) => reject(new Error(reason)));
	});
}
