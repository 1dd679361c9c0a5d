import { decodeUtf8, hexByte, type ByteString } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';
import { checkLength } from '$lib/values/parse';
import type { Action, ActionParameter } from '../../kit/actions';
import type { Cells } from '../../kit/cells';
import { escapeJson, looksLikeJson } from '../../kit/json';
import type { HttpClient } from './client';

const LONGEST_PATH = 8192;

const percent = (byte: string) => `%${hexByte(byte.charCodeAt(0))}`;

/** A value stays one value, whatever it holds. */
const escapeUrl = (text: ByteString) => text.replace(/[^\w.~-]/g, percent);

function escapePathPart(text: ByteString): ByteString {
	if (text !== '.' && text !== '..') return escapeUrl(text);
	throw new InputError(`${quote(text)} cannot be part of a path.`);
}

export function checkPath(path: ByteString): string {
	if (!path.startsWith('/')) {
		const cure = 'It begins with /. The host and port belong to the device.';
		throw new InputError(`${quote(decodeUtf8(path))} is not a path. ${cure}`);
	}
	const encoded = path.replace(/[^!$-~]/g, percent);
	if (encoded.length <= LONGEST_PATH) return encoded;
	throw new InputError(`A path holds at most ${LONGEST_PATH} bytes.`);
}

const PATH: ActionParameter = {
	name: 'path',
	help: 'Such as /api/play?clip=%d. Placeholders take the values',
	rules: [{ type: 'string' }],
	bare: /^(?:\/|https?:)/
};
const BODY: ActionParameter = { name: 'body', help: 'What to send', rules: [], optional: true };
const VALUES: ActionParameter = {
	name: 'value',
	help: 'For the placeholders, in order. Each is escaped to suit its place',
	rules: [],
	optional: true,
	repeats: true
};

/** With no values a path is left as it is, since %20 and its like would read as placeholders. */
function pathOf(cells: Cells, values: number[]): string {
	return checkPath(values.length > 0 ? cells.fill(0, values, escapePathPart) : cells.text(0));
}

function bodyOf(cells: Cells, values: number[], contentType: string) {
	const written = cells.has(1) ? cells.typed(1) : '';
	const type =
		contentType || (looksLikeJson(written) ? 'application/json' : 'text/plain; charset=utf-8');
	const escapes = { json: escapeJson, urlencoded: escapeUrl, xml: escapeXml };
	const escape = Object.entries(escapes).find(([word]) => type.includes(word))?.[1];
	return { type, body: checkLength(values.length > 0 ? cells.fill(1, values, escape) : written) };
}

function escapeXml(text: ByteString): ByteString {
	return text.replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function httpActions(contentType: string): Action<HttpClient>[] {
	const request = (name: string, help: string, hasBody: boolean): Action<HttpClient> => ({
		name,
		help: `${help} The reply fills Status and Body.`,
		parameters: hasBody ? [PATH, BODY, VALUES] : [PATH, VALUES],
		prepare(cells) {
			const values = cells.from(hasBody ? 2 : 1);
			const path = pathOf(cells, values);
			const content = hasBody ? bodyOf(cells, values, contentType) : { body: '' };
			cells.noneLeft(values);
			return (client, done, command) =>
				client.request({ method: name.toUpperCase(), path, ...content, command, done });
		}
	});
	return [
		request('Get', 'Sends a GET request.', false),
		request('Post', 'Sends a POST request.', true),
		request('Put', 'Sends a PUT request.', true),
		request('Patch', 'Sends a PATCH request.', true),
		request('Delete', 'Sends a DELETE request.', false)
	];
}
