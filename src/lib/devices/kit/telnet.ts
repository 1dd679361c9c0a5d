import type { ByteString } from '$lib/text/bytes';

const IAC = '\xff';
/** WILL, WONT, DO or DONT and an option; a sub-negotiation; or a command that stands alone. */
const COMMAND =
	/^\xff(?:[\xfb-\xfe][\0-\x31\x46-\x8c\xc8\xc9]|\xfa[^]{1,255}?\xff\xf0|[\xf1-\xf9])/;
const UNFINISHED = /^\xff(?:[\xfb-\xfe]?|\xfa[^]{0,256})$/;
/** What no text holds, as UTF-8 or with a terminal's escapes. */
const NOT_TEXT = /[\0-\x06\x0e-\x1a\x1c-\x1f\xf5-\xff]/g;

/**
 * Passes over Telnet's option negotiation, and the NUL that it puts after a bare CR. A link counts as
 * text until the first byte that text never holds, and from then on nothing is changed.
 */
export class TelnetFilter {
	private binary = false;
	private negotiated = false;
	private last: ByteString = '';
	private held: ByteString = '';

	/** Only a TCP peer `negotiates`. */
	constructor(private readonly negotiates = true) {}

	/** Whether it holds what may be the start of a command. */
	get pending(): boolean {
		return this.held !== '';
	}

	push(bytes: ByteString): ByteString {
		if (this.binary) return bytes;
		const text = this.held + bytes;
		let [kept, at] = ['', 0];
		this.held = '';
		for (;;) {
			NOT_TEXT.lastIndex = at;
			const odd = NOT_TEXT.exec(text)?.index ?? text.length;
			kept += text.slice(at, odd);
			this.last = (this.last + text.slice(Math.max(at, odd - 2), odd)).slice(-2);
			const rest = text.slice(odd, odd + 260);
			const length = rest === '' ? 0 : this.lengthToSkip(rest);
			if (length > 0) at = odd + length;
			else {
				if (this.negotiates && UNFINISHED.test(rest)) this.held = rest;
				else if (rest !== '') this.binary = true;
				return this.binary ? kept + text.slice(odd) : kept;
			}
		}
	}

	/** Nothing followed, so what it holds was no command. */
	take(): ByteString {
		const { held, negotiated, last } = this;
		if (!held || negotiated || last) return '';
		this.binary = true;
		this.held = '';
		return held;
	}

	private lengthToSkip(rest: ByteString): number {
		const afterLine = this.last.endsWith('\r') && (this.last.length > 1 || this.negotiated);
		if (rest[0] === '\0') return afterLine ? 1 : 0;
		const length = (this.negotiates && rest[0] === IAC && COMMAND.exec(rest)?.[0].length) || 0;
		// A command of two bytes is too like binary data to be the first sign of Telnet.
		if (length === 2 && !this.negotiated && !this.last) return 0;
		this.negotiated ||= length > 0;
		return length;
	}
}
