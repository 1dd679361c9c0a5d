import { decodeText } from '$lib/text/decode';

// What people leave on a card, or beside one, that is no part of the show.

const HEAD = 8192;
const foreign = new WeakMap<Uint8Array, boolean>();

/** Whether an `.xml` file is plainly another program's. One that is damaged may yet be a schedule. */
export function isForeignXml(bytes: Uint8Array): boolean {
	let found = foreign.get(bytes);
	if (found === undefined) {
		const text = decodeText(bytes.subarray(0, HEAD)).replace(
			/<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^>]*>/gi,
			''
		);
		const root = /^\s*<([\w:.-]+)/.exec(text)?.[1];
		found =
			root !== undefined && !/^s[ch]{1,2}ed/i.test(root) && !/<entry\s[^>]*sequence=/i.test(text);
		foreign.set(bytes, found);
	}
	return found;
}

/** A note for people, which may lie beside the folder that is the card. */
export function isCoveringNote(name: string): boolean {
	return /^(read ?me|licen[cs]e)(\.html?)?$|\.(txt|md|rtf|pdf|docx?|url)$/i.test(name);
}
