import type { ByteString } from '$lib/text/bytes';

/** Room for the longest string variable, with its name and the command. */
export const LONGEST_LINE = 66 * 1024;

/** Stands for a line that was too long to keep. No real line holds a CR. */
export const OVERLONG_LINE = '\r';

/** Where a line would begin, this begins a binary frame, which states its own length. */
export const FRAME_START = '\xF5';
const BLANK = /^[\0 \t\n]*$/;

const isWhole = (frame: ByteString) => frame.length >= frame.charCodeAt(3) + 5;

/** A datagram less any last frame that it does not finish. */
export function withoutCutFrame(datagram: ByteString): ByteString {
	const splitter = new LineSplitter();
	splitter.push(datagram);
	return datagram.slice(0, datagram.length - splitter.dropCutFrame());
}

/** Cuts a stream into frames, and into lines at CR, or at LF outside quotes. Blank lines are dropped. */
export class LineSplitter {
	#partial = '';
	#overlong = false;
	#quoted = false;
	#escaped = false;
	#frame = '';

	push(bytes: ByteString): ByteString[] {
		const lines: ByteString[] = [];
		let start = 0;
		for (let at = 0; at < bytes.length; at++) {
			const byte = bytes[at];
			if (this.#frame || (byte === FRAME_START && this.#beginsLine(bytes.slice(start, at)))) {
				this.#frame += byte;
				this.#partial = '';
				start = at + 1;
				if (!isWhole(this.#frame)) continue;
				lines.push(this.#frame);
				this.#frame = '';
			} else if (byte === '\r' || (byte === '\n' && !this.#quoted)) {
				this.#keep(bytes.slice(start, at));
				const line = this.#finish();
				if (line) lines.push(line);
				start = at + 1;
			} else if (this.#escaped) this.#escaped = false;
			else if (byte === '"') this.#quoted = !this.#quoted;
			else if (byte === '\\') this.#escaped = this.#quoted;
		}
		this.#keep(bytes.slice(start));
		return lines;
	}

	/** Forgets a frame that was begun, and says how many bytes it had. */
	dropCutFrame(): number {
		const { length } = this.#frame;
		this.#frame = '';
		return length;
	}

	#beginsLine(before: ByteString): boolean {
		return !this.#overlong && BLANK.test(this.#partial) && BLANK.test(before);
	}

	#keep(piece: ByteString): void {
		this.#overlong ||= this.#partial.length + piece.length > LONGEST_LINE;
		this.#partial = this.#overlong ? '' : this.#partial + piece;
	}

	#finish(): ByteString {
		// Telnet sends a NUL after each CR.
		const blank = BLANK.test(this.#partial);
		const line = this.#overlong ? OVERLONG_LINE : blank ? '' : this.#partial.replace(/^\0/, '');
		this.#partial = '';
		this.#overlong = this.#quoted = this.#escaped = false;
		return line;
	}
}

/** Cuts what a controller sends into lines. A reply may be empty, and its quotes mean nothing. */
export class ReplySplitter {
	#partial = '';

	push(bytes: ByteString): ByteString[] {
		const lines = (this.#partial + bytes.replaceAll('\n', '')).split('\r');
		this.#partial = (lines.pop() ?? '').slice(0, 4 * LONGEST_LINE);
		return lines;
	}
}
