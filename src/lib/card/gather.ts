import { InputError, quote } from '$lib/text/problem';
import { CARD_LIMITS, checkCardPath, type Card } from './card';
import { isCoveringNote } from './strays';

/** What operating systems leave on a card or in a zip, unasked. */
const LITTER =
	/^(\.[^.].*|__MACOSX|System Volume Information|\$RECYCLE\.BIN|LOST\.DIR|Thumbs\.db|desktop\.ini|Icon\r)$/i;

export function isLitter(path: string): boolean {
	return path.split(/[\\/]/).some((part) => LITTER.test(part));
}

/** Counts a card's files before they are read, and refuses as soon as there is too much. */
export class CardAllowance {
	#files = 0;
	#bytes = 0;

	take(size: number): void {
		this.#bytes += size;
		if (++this.#files > CARD_LIMITS.files) {
			throw new InputError(`The card holds over ${CARD_LIMITS.files} files, which is the limit.`);
		}
		if (this.#bytes > CARD_LIMITS.bytes) {
			throw new InputError(
				`The card holds over ${CARD_LIMITS.bytes / 1024 ** 2} MB, which is the limit.`
			);
		}
	}
}

/** Makes a card of the files in a zip or folder, which may wrap them in folders of its own. */
export function gatherCard(found: Iterable<readonly [string, Uint8Array]>): Card {
	let files = Array.from(found, ([path, bytes]) => ({
		parts: path.split(/[\\/]/).filter((part) => part !== '.'),
		bytes
	}));
	for (const { parts } of files) checkCardPath(parts.join('/'));
	while (isWrapped(files.map(({ parts }) => parts))) {
		// A note beside the folder moves into the card, unless that has one of the same name.
		const inside = new Set(files.map(({ parts }) => parts.slice(1).join('/').toLowerCase()));
		files = files.flatMap((file) => {
			if (file.parts.length > 1) return { ...file, parts: file.parts.slice(1) };
			return inside.has(file.parts.join().toLowerCase()) ? [] : file;
		});
	}

	const card = new Map<string, Uint8Array>();
	const spellings = new Map<string, string>();
	for (const { parts, bytes } of files) {
		const path = parts.join('/');
		const twin = spellings.get(path.toLowerCase());
		if (twin) {
			throw new InputError(
				`${quote(twin)} and ${quote(path)} are one file on a card, which ignores letter case. Rename one.`
			);
		}
		spellings.set(path.toLowerCase(), path);
		card.set(path, bytes);
	}
	return card;
}

function isWrapped(all: string[][]): boolean {
	const paths = all.filter((parts) => parts.length > 1 || !isCoveringNote(parts.join()));
	const top = paths[0]?.[0];
	if (top === undefined || top.toLowerCase() === 'web') return false;
	return paths.every((parts) => parts.length > 1 && parts[0] === top);
}
