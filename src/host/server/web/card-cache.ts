import { toBytes } from '$lib/text/bytes';
import type { Statement } from '$lib/webscript/syntax';
import { inTime, type ShowAccess } from './show-access';

export interface CardFile {
	path: string;
	revision: string;
	bytes: Uint8Array;
	/** Its web-script, once that has been parsed. */
	page?: Statement[];
}

/** Copying a picture out of a browser's show can hold up its frame, so it is done only once. */
const known = new Map<string, CardFile>();

async function fetchFile(card: ShowAccess, path: string) {
	const read = await inTime(card.connection.call('card.read', { path }));
	return read && { revision: read.revision, bytes: toBytes(read.bytes) };
}

/** The first of these paths that the card has. */
export async function readFirstOf(
	card: ShowAccess,
	paths: string[]
): Promise<CardFile | undefined> {
	const { files } = await card.present('card');
	const listed = new Map(files.map((file) => [file.path.toLowerCase(), file]));
	for (const [key, { revision }] of known)
		if (listed.get(key)?.revision !== revision) known.delete(key);

	const [found] = paths.flatMap((path) => listed.get(path.toLowerCase()) ?? []);
	if (!found) return undefined;
	const { path } = found;
	const key = path.toLowerCase();
	if (!known.has(key)) {
		const file = card.show.cardFile?.(path) ?? (await fetchFile(card, path));
		if (file) known.set(key, { path, ...file });
	}
	return known.get(key);
}
