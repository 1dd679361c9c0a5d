import type { ByteString } from '$lib/text/bytes';

/** Room for the longest string variable, with its name and the command. */
export const LONGEST_LINE = 66 * 1024;

/** Stands for a line that was too long to keep. No real line holds a CR. */
export const OVERLONG_LINE = '\r';

/** Cuts a stream into lines at CR, or at LF outside quotes. Blank lines are dropped. */
export class LineSplitter {
	#partial = '';
	#overlong = false;
	#quoted = false;
	#escaped = false;

	push(bytes: ByteString): ByteString[] {
		const lines: ByteString[] = [];
		let start = 0;
		for (let at = 0; at < bytes.length; at++) {
			const byte = bytes[at];
			if (byte === '\r' || (byte === '\n' && !this.#quoted)) {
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

	#keep(piece: ByteString): void {
		this.#overlong ||= this.#partial.length + piece.length > LONGEST_LINE;
		this.#partial = this.#overlong ? '' : this.#partial + piece;
	}

	#finish(): ByteString {
		// Telnet sends a NUL after each CR.
		const blank = /^[\0 \t\n]*$/.test(this.#partial);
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
