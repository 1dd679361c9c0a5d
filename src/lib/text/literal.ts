import { decodeUtf8, encodeUtf8, hexByte, type ByteString } from './bytes';
import { InputError, quote } from './problem';

const ESCAPES: Record<string, string> = { r: '\r', n: '\n', t: '\t', '\\': '\\', '"': '"' };
const ESCAPED = new Map(Object.entries(ESCAPES).map(([letter, byte]) => [byte, `\\${letter}`]));
const HEX_PART = /h((?:[0-9a-f]{2})+)(?=[\s,"h]|$)/iy;
const STARTS_AS_LITERAL = /^\s*(?:"|h(?:[0-9a-f]{2})+(?:[\s,"]|h[0-9a-f]{2}|$))/i;

/** Whether the text is meant as a string literal, well formed or not. */
export function looksLikeLiteral(text: string): boolean {
	return STARTS_AS_LITERAL.test(text);
}

/** Reads a mix of quoted text and hex, such as `"Hello" h0D`. */
export function parseLiteral(text: string): ByteString {
	let bytes = '';
	let at = 0;
	while (at < text.length) {
		if (/[\s,]/.test(text.charAt(at))) {
			at++;
			continue;
		}
		const part = text[at] === '"' ? readQuoted(text, at) : readHex(text, at);
		bytes += part.bytes;
		at = part.end;
	}
	return bytes;
}

/** Reads the quoted text that opens at `start`; `end` is just past its closing quote. */
export function readQuoted(text: string, start: number): { bytes: ByteString; end: number } {
	let bytes = '';
	let plainFrom = start + 1;
	for (let at = plainFrom; at < text.length; at++) {
		if (text[at] !== '"' && text[at] !== '\\') continue;
		bytes += encodeUtf8(text.slice(plainFrom, at));
		if (text[at] === '"') return { bytes, end: at + 1 };

		const hex = /^x([0-9a-f]{2})/i.exec(text.slice(at + 1, at + 4))?.[1];
		const byte = hex ? String.fromCharCode(parseInt(hex, 16)) : ESCAPES[text.charAt(at + 1)];
		if (byte === undefined) {
			throw new InputError(
				`${quote(text)} has an unknown escape, ${text.slice(at, at + 2)}. ` +
					'Use \\r, \\n, \\t, \\\\, \\" or \\x with two hex digits.'
			);
		}
		bytes += byte;
		at += hex ? 3 : 1;
		plainFrom = at + 1;
	}
	throw new InputError(`${quote(text)} has no closing quote.`);
}

function readHex(text: string, start: number): { bytes: ByteString; end: number } {
	HEX_PART.lastIndex = start;
	const digits = HEX_PART.exec(text)?.[1];
	if (!digits) {
		throw new InputError(
			`${quote(text)} is not a string. Put text in double quotes, and write a byte as h0D.`
		);
	}
	const bytes = digits.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)));
	return { bytes, end: HEX_PART.lastIndex };
}

const MULTIBYTE_OR_UNPRINTABLE =
	/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^ -~]/g;

/** Rewrites each byte that is not part of readable UTF-8 text. */
export function spellUnprintable(bytes: ByteString, spell: (byte: string) => string): ByteString {
	return bytes.replace(MULTIBYTE_OR_UNPRINTABLE, (found) => {
		const readable = found.length > 1 && !/[\p{C}\p{Z}\ufffd]/u.test(decodeUtf8(found));
		return readable ? found : Array.from(found, spell).join('');
	});
}

/** The literal that `parseLiteral` reads back as exactly these bytes. */
export function formatLiteral(bytes: ByteString): string {
	const escape = (byte: string) => ESCAPED.get(byte) ?? `\\x${hexByte(byte.charCodeAt(0))}`;
	return `"${decodeUtf8(spellUnprintable(bytes.replace(/["\\]/g, escape), escape))}"`;
}

const FILE_NAME =
	/^[^"=“”\p{Cc}]+\.(mp[234g]|mpeg|m[24][avt]|m2ts|ts|vob|mov|avi|mkv|webm|wmv|mxf|wav|aiff?|aac|ac3|flac|og[gav]|opus|wma|midi?|jpe?g|png|gif|bmp|tiff?|webp|svg|pdf|pptx?|html?|m3u8?|lst|srt|vtt)$/iu;

/** Whether text with no quotes can only be a media file's name. `Player.Clip` is a misspelt variable. */
export function looksLikeFileName(text: string): boolean {
	return FILE_NAME.test(text);
}
