import type { ByteString } from '$lib/text/bytes';
import type { Cut, Cutter } from '../kit/framing';
import type { Incoming } from './incoming';

interface Owed {
	/** What was sent, less the line ends round it, which a device may change as it echoes. */
	core: ByteString;
	lineEnds: number;
	awaited: boolean;
}

const MOST_OWED = 8;

/**
 * Finds our own bytes in what comes back, as from a two-wire RS-485 adapter or a device with a prompt.
 * What the product file would take as a reply stays one, since many devices answer by repeating the command.
 */
export class EchoWatch {
	private owed: Owed[] = [];
	/** Whether the last request came back. */
	private echoes: boolean;

	constructor(
		/** The product file says that the device may echo. */
		private readonly declared: boolean,
		/** Messages have a length, so that CR and LF are bytes like any other. */
		private readonly binary: boolean
	) {
		this.echoes = declared;
	}

	sent(bytes: ByteString): void {
		let end = bytes.length;
		while (!this.binary && /[\r\n]/.test(bytes.charAt(end - 1))) end--;
		const core = this.binary ? bytes : bytes.slice(0, end).replace(/^[\r\n]+/, '');
		if (core) this.owed.push({ core, lineEnds: bytes.length - end, awaited: false });
		if (this.owed.length > MOST_OWED) this.owed.shift();
	}

	/** What was sent last has a reply. Until the line is known to echo, only such a message is looked for. */
	awaitReply(): void {
		const last = this.owed.at(-1);
		if (last) last.awaited = true;
	}

	/** An echo comes before its reply, or not at all. */
	answered(): void {
		if (this.owed.at(-1)?.awaited) this.echoes = false;
		this.forget();
	}

	forget(): void {
		this.owed = [];
	}

	/** The same cutter, but that it skips an echo. `taker` gives the pattern that would take a message. */
	skipping(cut: Cutter, taker: (message: ByteString) => Incoming | undefined): Cutter {
		return (buffer): Cut => {
			const found = cut(buffer);
			const echo = this.find(buffer);
			if (!echo) return found;
			const { index, length, bounded } = echo;
			const message = found && 'message' in found ? buffer.slice(0, found.message) : '';
			const alone = message.length <= length;
			const taken = message && taker(message);
			if (taken && !(alone && this.outranks(taken))) return found;
			if (length === Infinity) return undefined;
			if (!found || !(alone || bounded || this.echoes)) {
				const rest = buffer.slice(length);
				const next = rest && cut(rest);
				if (!next || 'skip' in next || !taker(rest.slice(0, next.message))) return found;
			}
			this.owed.splice(0, index + 1);
			this.echoes = true;
			return { skip: length };
		};
	}

	private outranks({ more, pattern }: Incoming): boolean {
		return more ? this.declared : this.echoes && (this.declared || pattern.loose);
	}

	/** The length is infinite while only the beginning of an echo has come. */
	private find(buffer: ByteString) {
		if (this.owed.length === 0) return undefined;
		const lead = this.binary ? 0 : (/^[\r\n]*(?:> ?[\r\n]*)*/.exec(buffer)?.[0].length ?? 0);
		for (const [index, { core, lineEnds, awaited }] of this.owed.entries()) {
			if (!awaited && !this.echoes) continue;
			const start = buffer.startsWith(core) ? 0 : lead;
			const head = buffer.slice(start, start + core.length);
			if (!head || !core.startsWith(head)) continue;
			if (head !== core) return { index, length: Infinity, bounded: false };
			const end = start + core.length;
			const ends = /^[\r\n]*/.exec(buffer.slice(end, end + lineEnds))?.[0] ?? '';
			if (lineEnds > 0 && !ends && end < buffer.length) continue;
			const added = ends.endsWith('\r') && buffer[end + ends.length] === '\n';
			return { index, length: end + ends.length + Number(added), bounded: ends !== '' };
		}
		return undefined;
	}
}
