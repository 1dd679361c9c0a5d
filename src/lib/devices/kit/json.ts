import type { ByteString } from '$lib/text/bytes';

export function looksLikeJson(text: ByteString): boolean {
	return /^\s*[{[]/.test(text);
}

/** For a value that goes between a JSON string's quotes. Its UTF-8 bytes pass unchanged. */
export function escapeJson(text: ByteString): ByteString {
	return JSON.stringify(text).slice(1, -1);
}
