import { hexByte, type ByteString } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import { isPlaceholder, type Placeholder, type Template } from '$lib/values/printf';
import type { Operand } from '../kit/rules';
import { decimal, integer, string } from './expression/operands';
import { ByteRegexp, type RegexpMatch } from './regexp';

/** What an incoming message looks like, whether it was written as a format or as a regexp. */
export class Pattern {
	/** A match cannot grow longer, so a message may end as soon as there is one. */
	readonly closed: boolean;
	/** A CR or LF may be inside a match, and not only at its end. */
	readonly spansLines: boolean;
	/** It matches one message and no other. */
	readonly literal: boolean;
	/** It spells out no letter or digit, so it takes almost anything. */
	readonly loose: boolean;

	constructor(
		readonly regexp: ByteRegexp,
		/** Those that capture, where it was written as a format. */
		readonly placeholders: Placeholder[] = []
	) {
		const source = regexp.source.replace(/\[(?:\\.|[^\]\\])+\]/g, '_');
		this.closed = !/(?:(?<!\\)[*+?]|,\d*\})[)$]*$/.test(source);
		this.literal = !/[.*+?|[{]|\\[dswDSW]/.test(regexp.source);
		this.loose = !/[a-z\d]/i.test(source.replace(/\\x[01][\da-f]|\\[^x]|\{[\d,]*\}|\(\?\w*/gi, ''));
		const inside = source.replace(/(?:\\r|\\n|\\x0[ad])\$?$/i, '');
		this.spansLines = /\\r|\\n|\\x[0189a-f][\da-f]|(?<!\\)\.(?![*+?])/i.test(inside);
	}

	/** The captures as values. A group that took no part gives nothing. */
	captures({ groups }: RegexpMatch): (Operand | undefined)[] {
		return groups.map((text, index) =>
			text === undefined ? undefined : readCapture(text, this.placeholders[index]?.letter)
		);
	}
}

export function regexpPattern(source: string): Pattern {
	// Quotes round a whole expression, as a format has, show in the line end before the last of them.
	const quoted = /^\s*"(.*(?:\\x[\da-f]{2}|\\r|\\n)[?*+]?)"\s*$/is.exec(source);
	return new Pattern(new ByteRegexp(quoted?.[1] ?? source));
}

export function templatePattern(template: Template): Pattern {
	const source = template.map((piece) => {
		if (!isPlaceholder(piece)) return escapeBytes(piece);
		return piece.flags.includes('*') ? `(?:${fieldSource(piece)})` : `(${fieldSource(piece)})`;
	});
	const capturing = template.filter(isPlaceholder).filter(({ flags }) => !flags.includes('*'));
	return new Pattern(new ByteRegexp(source.join('')), capturing);
}

function escapeBytes(bytes: ByteString): string {
	return bytes.replace(/[^a-z\d]/gi, (byte) => `\\x${hexByte(byte.charCodeAt(0))}`);
}

function fieldSource({ letter, flags, width }: Placeholder): string {
	const digit = letter === 'd' ? '[0-9]' : '[0-9A-Fa-f]';
	// The stated width is tried first, so that fields with nothing between them divide rightly.
	const digits = width > 0 ? `(?:${digit}{${width}}|${digit}+)` : `${digit}+`;
	const spaces = width > 0 && !flags.includes('0') ? ' *' : '';
	switch (letter) {
		case 'c':
			return '.';
		case 's':
			return width > 0 ? `.{${width}}` : '.*';
		case 'f':
			return `${spaces}[+-]?(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)`;
		default:
			return `${spaces}${letter === 'd' ? '[+-]?' : ''}${digits}${flags.includes('-') ? spaces : ''}`;
	}
}

function readCapture(text: ByteString, letter = 's'): Operand {
	if (letter === 's') return string(text);
	if (letter === 'c') return { ...integer(text.charCodeAt(0)), spelling: text };
	try {
		const number =
			letter === 'f' ? decimal(Number(text)) : integer(parseInt(text, letter === 'd' ? 10 : 16));
		return { ...number, spelling: text.trim() };
	} catch (error) {
		// Too many digits for a number, as in a serial number, still make a string.
		if (error instanceof InputError) return string(text);
		throw error;
	}
}
