import { toBytes, toByteString, type ByteString } from '$lib/text/bytes';

// What crosses an `http` link: a first line, header lines, an empty line and a body. The link does
// the rest of HTTP. All but the first line may be left out, so `"GET /status"` is a whole request.
// A first line may end in a tag, such as ` #7`, which the reply then repeats.

export type Header = [name: string, value: ByteString];

export interface HttpRequest {
	method: string;
	path: string;
	headers: Header[];
	body: ByteString;
	tag?: string;
}

export interface HttpReply {
	/** 0 when what came was not HTTP, or was cut short. `reason` then says so. */
	status: number;
	reason: string;
	/** Only those that a driver acts on: Location and WWW-Authenticate. */
	headers?: Header[];
	body: ByteString;
	tag?: string;
}

const TOKEN = "[\\w!#$%&'*+.^`|~-]+";
const HEADER = new RegExp(`^(${TOKEN}):([\\t -~\\x80-\\xff]*)$`);

export function parseHeader(line: ByteString): Header | undefined {
	const [, name, value = ''] = HEADER.exec(line) ?? [];
	return name ? [name, value.trim()] : undefined;
}

function encode([first, ...rest]: string[], body: ByteString, tag?: string): Uint8Array {
	const head = [tag ? `${first} #${tag}` : first, ...rest].join('\r\n');
	return toBytes(body === '' ? head : `${head}\r\n\r\n${body}`);
}

function decode(bytes: Uint8Array) {
	const text = toByteString(bytes);
	const gap = /\r?\n\r?\n/.exec(text);
	const [line = '', ...rest] = (gap ? text.slice(0, gap.index) : text.trimEnd()).split(/\r?\n/);
	const tagged = / #(\d{1,9})$/.exec(line);
	const body = gap ? text.slice(gap.index + gap[0].length) : '';
	return { first: line.slice(0, tagged?.index), rest, body, tag: tagged?.[1] };
}

export function encodeRequest({ method, path, headers, body, tag }: HttpRequest): Uint8Array {
	return encode([`${method} ${path}`, ...headers.map((header) => header.join(': '))], body, tag);
}

export function decodeRequest(bytes: Uint8Array): HttpRequest | undefined {
	const { first, rest, body, tag } = decode(bytes);
	const [, method, path] = /^([A-Z]+) (\/[!-~]*)(?: HTTP\/1\.[01])?$/.exec(first) ?? [];
	const headers = rest.map(parseHeader);
	// CONNECT would turn the link into a tunnel to somewhere that the script does not name.
	if (!method || !path || method === 'CONNECT') return undefined;
	if (!headers.every((header) => header !== undefined)) return undefined;
	return { method, path, headers, body, tag };
}

export function encodeReply({ status, reason, headers = [], body, tag }: HttpReply): Uint8Array {
	return encode(
		[
			`${status} ${reason.replace(/[#\r\n]/g, '')}`.trim(),
			...headers.map((header) => header.join(': '))
		],
		body,
		tag
	);
}

export function decodeReply(bytes: Uint8Array): HttpReply | undefined {
	const { first, rest, body, tag } = decode(bytes);
	const headers = rest.map(parseHeader).filter((header) => header !== undefined);
	const [, status, reason = ''] = /^([1-9]\d\d|0)(?: (.*))?$/.exec(first) ?? [];
	return status
		? { status: Number(status), reason, ...(headers.length > 0 && { headers }), body, tag }
		: undefined;
}
