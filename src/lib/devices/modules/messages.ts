import { decodeUtf8, encodeUtf8, toBytes, toByteString } from '$lib/text/bytes';
import type { Options } from './definitions';

// What crosses a `module` link, a whole message at a time. An action is `route {"source":2}`, so
// that the log reads well. Both ends number the actions from 0, from when the link came up.

export interface Start {
	config: Options;
	secrets: Record<string, string>;
	feedbacks: { variable: string; id: string; options: Options }[];
	/** The variables that the script has. Others never leave the module's process. */
	variables: string[];
}

export type Report =
	| { done: number; error?: string }
	| { values: [id: string, value: string | number | boolean][] }
	| { feedbacks: [variable: string, on: boolean][] }
	| { log: string; level: 'warning' | 'error' };

const bytesOf = (text: string) => toBytes(encodeUtf8(text));

export const encodeMessage = (message: Start | Report) => bytesOf(JSON.stringify(message));

export function encodeAction(id: string, options: Options): Uint8Array {
	return bytesOf(`${id.replace(/[%{]/g, encodeURIComponent)} ${JSON.stringify(options)}`);
}

export function decodeRequest(
	bytes: Uint8Array
): { start: Start } | { action: string; options: Options } {
	const text = decodeUtf8(toByteString(bytes));
	const at = text.indexOf('{');
	const body = JSON.parse(text.slice(at));
	return at === 0
		? { start: body }
		: { action: decodeURIComponent(text.slice(0, at - 1)), options: body };
}

export const decodeReport = (bytes: Uint8Array): Report =>
	JSON.parse(decodeUtf8(toByteString(bytes)));
