import { open } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import * as v from 'valibot';
import { PIECE } from '$lib/media/digest';
import { isMediaName, MEDIA_FOLDER, mediaType } from '$lib/media/files';
import { quote } from '$lib/text/problem';
import { HttpError, requireMethod, sendJson, splitTarget } from '../../server/http';
import type { Exchange } from '../../server/web-context';

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const DIGEST = v.pipe(v.string(), v.regex(/^[\da-f]{64}$/));
export const MEDIA_NAME = v.pipe(v.string(), v.maxLength(1000));
export const OFFER = v.object({
	name: MEDIA_NAME,
	size: v.pipe(count, v.minValue(1)),
	digest: DIGEST
});

/** The bytes that a Range header asks for, `end` excluded. Nothing if it is not one range. */
export function rangeOf(header: string | undefined, size: number) {
	const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
	if (!first && !last) return undefined;
	const start = first ? Number(first) : Math.max(0, size - Number(last));
	// A browser has six connections to a host, and a waiting video would hold one for ever.
	const end = Math.min(size, !first ? size : last ? Number(last) + 1 : start + PIECE);
	if (start < end) return { start, end };
	throw new HttpError(416, 'That range is not in the file.', {
		'content-range': `bytes */${size}`
	});
}

/** Sets the headers, and gives the bytes to send; nothing if none are wanted. */
function begin(response: ServerResponse, name: string, size: number, stamp: string) {
	const { headers, method } = response.req;
	const etag = `"${stamp}"`;
	const range = (headers['if-range'] ?? etag) === etag ? rangeOf(headers.range, size) : undefined;
	const { start, end } = range ?? { start: 0, end: size };
	response.writeHead(range ? 206 : 200, {
		'content-type': mediaType(name) || 'application/octet-stream',
		'content-length': end - start,
		...(range && { 'content-range': `bytes ${start}-${end - 1}/${size}` }),
		'accept-ranges': 'bytes',
		'cache-control': 'no-store',
		// An SVG picture may hold a script.
		'content-security-policy':
			"sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:",
		etag
	});
	return method === 'HEAD' || start === end ? void response.end() : { start, end };
}

async function send(
	{ response, media, uploads, show }: Exchange,
	name: string,
	query: URLSearchParams
) {
	const missing = new HttpError(404, `There is no media file ${quote(name)}.`);
	const file = isMediaName(name) ? await media.find(name) : undefined;
	if (!file) {
		const held = isMediaName(name) && show.cardFile?.(`${MEDIA_FOLDER}/${name}`);
		if (!held) throw missing;
		const range = begin(response, name, held.bytes.length, held.revision);
		return void (range && response.end(held.bytes.subarray(range.start, range.end)));
	}
	// A show in a browser may name a version that is still on its way here.
	const [version, known] = [query.get('v'), await uploads.knownDigest(file)];
	if (known && v.is(DIGEST, version) && version !== known) throw missing;

	const handle = await open(file.path, 'r').catch(() => undefined);
	if (!handle) throw missing;
	try {
		const { size, mtimeMs } = await handle.stat();
		const range = begin(response, name, size, `${size}-${Math.round(mtimeMs)}`);
		if (!range) return;
		const stream = handle.createReadStream({
			start: range.start,
			end: range.end - 1,
			autoClose: false
		});
		// A video hangs up whenever it seeks.
		await pipeline(stream, response).catch(() => {});
	} finally {
		await handle.close();
	}
}

/** `/_host/media/NAME`: GET reads a file, for a login or a screen's key. PUT stores a piece of one. */
export async function answerMedia(exchange: Exchange, name: string): Promise<void> {
	const { request, response, gate, screenKeys, uploads } = exchange;
	const { query } = splitTarget(request.url);
	requireMethod(request, 'GET', 'HEAD', 'PUT');
	if (request.method !== 'PUT') {
		if (!gate.roleOf(request)) screenKeys.admit(request, query.get('key') ?? '');
		return send(exchange, name, query);
	}
	gate.admit(request, 'administrator');
	const offer = { name, size: Number(query.get('size')), digest: query.get('digest') };
	const offset = Number(query.get('offset') ?? NaN);
	if (!v.is(OFFER, offer) || !v.is(count, offset))
		throw new HttpError(400, "Give the file's size and digest, and the piece's offset.");
	await uploads.take(offer, offset, request.iterator({ destroyOnReturn: false }));
	sendJson(response, {});
}
