import { decodeUtf8, encodeUtf8, hexByte, type ByteString } from '$lib/text/bytes';
import { formatLiteral, parseLiteral, spellUnprintable } from '$lib/text/literal';
import { InputError, quote } from '$lib/text/problem';

export const DONE = 'R';
export const REBOOTED = 'K';
export const ERRORS = { fault: 'E01', unavailable: 'E04', badArgument: 'E06' } as const;

export function isErrorReply(reply: string): boolean {
	return /^E\d\d$/.test(reply);
}

/** Heartbeats. And error codes, since two controllers that answered each other's would never stop. */
export function goesUnanswered(line: string): boolean {
	return /^(?:3\s*)?LV$/i.test(line) || isErrorReply(line);
}

/** The command is unknown, or cannot be used here. Any other `InputError` is a bad argument. */
export class Unavailable extends InputError {}

/** A received line as text. A byte that is not UTF-8 becomes an escape, so quoted text keeps it. */
export function lineToText(line: ByteString): string {
	const escape = (byte: string) => (byte < '\x80' ? byte : `\\x${hexByte(byte.charCodeAt(0))}`);
	return decodeUtf8(spellUnprintable(line, escape)).trim();
}

/** Splits at each `|` that is outside quotes. Fields keep their quotes. */
export function splitFields(argument: string): string[] {
	const fields: string[] = [];
	let quoted = false;
	let start = 0;
	for (let at = 0; at < argument.length; at++) {
		if (argument[at] === '"') quoted = !quoted;
		else if (argument[at] === '\\' && quoted) at++;
		else if (argument[at] === '|' && !quoted) {
			fields.push(argument.slice(start, at).trim());
			start = at + 1;
		}
	}
	// The text is not quoted back, since it may be a password.
	if (quoted) throw new InputError('A closing quote is missing.');
	return [...fields, argument.slice(start).trim()];
}

/** From `least` to `most` fields; those left out read as ''. */
export function fieldsOf(argument: string, least: number, most = least): string[] {
	const fields = argument === '' ? [] : splitFields(argument);
	if (fields.length >= least && fields.length <= most) return fields;
	const wanted = least === most ? least : `${least} to ${most}`;
	throw new InputError(`The command takes ${wanted} fields, and has ${fields.length}.`);
}

/** The one field of a command, as text, whether it was quoted or not. */
export function onlyText(argument: string): string {
	return unquote(fieldsOf(argument, 1)[0] ?? '');
}

export function unquote(field: string): string {
	return field.startsWith('"') ? decodeUtf8(parseLiteral(field)) : field;
}

export function quoted(text: string): string {
	return formatLiteral(encodeUtf8(text));
}

export function wholeNumber(field: string, min: number, max: number): number {
	const number = /^[+-]?\d{1,15}$/.test(field) ? Number(field) : NaN;
	if (number >= min && number <= max) return number;
	throw new InputError(`${quote(field)} is not a whole number from ${min} to ${max}.`);
}

/** Spells out line ends, so that a value cannot pass for a second message. */
export function onOneLine(bytes: ByteString): ByteString {
	return bytes.replace(/[\r\n]/g, (byte) => `h${hexByte(byte.charCodeAt(0))}`);
}

/** A command as it may be shown or kept: a password or key in it is hidden. */
export function withoutPassword(command: string): string {
	return command
		.replace(/^.+([PS]W)\s*$/is, '••••••••$1')
		.replace(/^(\s*key\s*\|).+(CW)\s*$/is, '$1••••••••$2');
}
