import { LongText } from '$lib/text/long-text';

const DEEPEST = 64;
const LONGEST_SCALAR = 1000;

/** It is given each piece in turn, and then `undefined`. */
type Reading<Result> = Generator<void, Result, string | undefined>;

/**
 * Parses JSON as its pieces arrive, so that no one moment pays for a long message. Whatever lies
 * within a piece goes to `JSON.parse`. With `keepParts`, a value that spans pieces stays a `LongText`.
 */
export function* parsePieces(first: string, keepParts: boolean): Reading<unknown> {
	let text = first;
	let at = 0;
	let ended = false;

	function* more(): Reading<void> {
		if (ended) throw new SyntaxError('The JSON ends early.');
		const piece = yield;
		ended = piece === undefined;
		[text, at] = [text.slice(at) + (piece ?? ''), 0];
	}

	/** The next character that is not space; '' at the end. */
	function* peek(): Reading<string> {
		for (; ; yield* more()) {
			while (at < text.length && ' \t\r\n'.includes(text.charAt(at))) at++;
			if (at < text.length || ended) return text.charAt(at);
		}
	}

	function* take(...allowed: string[]): Reading<string> {
		const found = yield* peek();
		if (!allowed.includes(found)) throw new SyntaxError(`Expected ${allowed.join(' or ')}.`);
		at++;
		return found;
	}

	function whole(end: number): unknown {
		const json = text.slice(at, end);
		at = end;
		return JSON.parse(json);
	}

	function* string(): Reading<string[]> {
		yield* take('"');
		for (const parts: string[] = []; ; yield* more()) {
			const end = endOfCharacters(text, at);
			parts.push(JSON.parse(`"${text.slice(at, end)}"`));
			at = end;
			if (text[at] !== '"') continue;
			at++;
			return parts;
		}
	}

	function* scalar(): Reading<unknown> {
		for (; ; yield* more()) {
			const length = text.slice(at, at + LONGEST_SCALAR).search(/[,\]}\s]/);
			if (length >= 0 || ended) return whole(length < 0 ? text.length : at + length);
			if (text.length - at > LONGEST_SCALAR) throw new SyntaxError('A value is too long.');
		}
	}

	function* value(depth: number): Reading<unknown> {
		const opening = yield* peek();
		if (opening === '"') {
			const parts = yield* string();
			return keepParts && parts.length > 2 ? new LongText(parts) : parts.join('');
		}
		if (opening !== '[' && opening !== '{') return yield* scalar();
		const end = endOfContainer(text, at);
		if (end > 0) return whole(end);
		if (depth > DEEPEST) throw new SyntaxError('The JSON nests too deeply.');

		at++;
		const closing = opening === '[' ? ']' : '}';
		const items: unknown[] = [];
		const keys: string[] = [];
		if ((yield* peek()) === closing) at++;
		else {
			do {
				if (opening === '{') {
					keys.push((yield* string()).join(''));
					yield* take(':');
				}
				items.push(yield* value(depth + 1));
			} while ((yield* take(',', closing)) === ',');
		}
		return opening === '[' ? items : Object.fromEntries(keys.map((key, n) => [key, items[n]]));
	}

	const result = yield* value(0);
	yield* take('');
	return result;
}

const [QUOTE, BACKSLASH, LETTER_U] = [0x22, 0x5c, 0x75];

/** Inside a string: where its closing quote is, or else the end of its last whole character. */
function endOfCharacters(text: string, from: number): number {
	let at = from;
	while (at < text.length) {
		const code = text.charCodeAt(at);
		if (code === QUOTE) break;
		const length = code !== BACKSLASH ? 1 : text.charCodeAt(at + 1) === LETTER_U ? 6 : 2;
		if (at + length > text.length) break;
		at += length;
	}
	return at;
}

/** Just past the bracket that closes the one at `from`; -1 if that has not arrived. */
function endOfContainer(text: string, from: number): number {
	for (let at = from, depth = 0; at < text.length; at++) {
		const character = text[at];
		if (character === '"') {
			at = endOfCharacters(text, at + 1);
			if (text[at] !== '"') break;
		} else if (character === '[' || character === '{') depth++;
		else if ((character === ']' || character === '}') && --depth === 0) return at + 1;
	}
	return -1;
}
