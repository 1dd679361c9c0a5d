import { CLOSED, type Channel } from '../channel';
import { parsePieces } from './json-pieces';

// JSON messages over a WebSocket. A long message travels in pieces, so that both ends see it
// progress and can refuse it early. The host sends a beat each second, and the browser answers:
// unlike a timer, that still works in a hidden tab.

export const BEAT = '.';
export const BEAT_MILLISECONDS = 1000;
export const PIECE_LENGTH = 64 * 1024;
const MORE = '+';
const LAST = '=';
const CARRIES_FILES = /^\{[^{]*"name":\s*"card\.(replace|write)"/;

export function toFrames(message: unknown): string[] {
	const json = JSON.stringify(message);
	if (json.length <= PIECE_LENGTH) return [json];
	const frames: string[] = [];
	for (let start = 0; start < json.length;) {
		let end = start + PIECE_LENGTH;
		// Half of a surrogate pair cannot be sent as UTF-8.
		if (/[\ud800-\udbff]/.test(json.charAt(end - 1))) end--;
		frames.push((end < json.length ? MORE : LAST) + json.slice(start, end));
		start = end;
	}
	return frames;
}

export class OversizedMessage extends Error {}

/** Gives each message once its last frame has come. Throws for one that is too long, or not JSON. */
export function frameReader(limit: number): (frame: string) => { message: unknown } | undefined {
	let parser: ReturnType<typeof parsePieces> | undefined;
	let length = 0;
	return (frame) => {
		const isPiece = frame.startsWith(MORE) || frame.startsWith(LAST);
		const text = isPiece ? frame.slice(1) : frame;
		length += text.length;
		if (length > limit)
			throw new OversizedMessage(`A message may have at most ${limit} characters.`);
		if (!parser && !frame.startsWith(MORE)) {
			length = 0;
			return { message: JSON.parse(text) };
		}
		parser ??= parsePieces(text, CARRIES_FILES.test(text));
		parser.next(text);
		if (frame.startsWith(MORE)) return undefined;
		const { value: message } = parser.next(undefined);
		[parser, length] = [undefined, 0];
		return { message };
	};
}

/** A channel's listeners, and the two things that its transport tells them. */
export function channelOver(transport: {
	send(message: unknown): void;
	close(reason: string): void;
}) {
	const messageListeners: ((message: unknown) => void)[] = [];
	const closeListeners: ((reason: string) => void)[] = [];
	let closedFor: string | undefined;

	function ended(reason: string): void {
		if (closedFor !== undefined) return;
		closedFor = reason;
		for (const listener of closeListeners) listener(reason);
	}

	function received(message: unknown): void {
		if (closedFor === undefined) for (const listener of messageListeners) listener(message);
	}

	const channel: Channel = {
		send(message) {
			if (closedFor === undefined) transport.send(message);
		},
		onMessage: (listener) => void messageListeners.push(listener),
		onClose(listener) {
			if (closedFor === undefined) closeListeners.push(listener);
			else listener(closedFor);
		},
		close(reason = CLOSED) {
			if (closedFor === undefined) transport.close(reason);
			ended(reason);
		}
	};
	return { channel, received, ended };
}
