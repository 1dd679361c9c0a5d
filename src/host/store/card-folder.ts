import { readdirSync, realpathSync, type Stats } from 'node:fs';
import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { isCardPath, kindOfFile, type Card } from '$lib/card/card';
import { CardAllowance, gatherCard, isLitter } from '$lib/card/gather';
import { picturesOfPanels } from '$lib/card/media';
import { isCoveringNote } from '$lib/card/strays';
import { mediaKey, mediaKind, mediaNameOf } from '$lib/media/files';

/** Where a card folder keeps a switch in progress, and the cards that were replaced. */
export const WORK_FOLDER = '.cuewright';

export function isInside(folder: string, path: string): boolean {
	return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** The card's real folder: unpacking a zip often wraps it in another. */
export function cardRoot(folder: string): string {
	const root = realpathSync(folder);
	const [only, ...others] = readdirSync(root, { withFileTypes: true }).filter(
		(entry) =>
			entry.name === WORK_FOLDER ||
			!(isLitter(entry.name) || (entry.isFile() && isCoveringNote(entry.name)))
	);
	const wraps =
		only?.isDirectory() && ![WORK_FOLDER, 'web', 'media'].includes(only.name.toLowerCase());
	return only && wraps && others.length === 0 ? cardRoot(join(root, only.name)) : root;
}

/**
 * Leaves out the `excluded` paths, links that lead to a folder or out of the card, and media files,
 * which are streamed, but for the pictures that panels show.
 */
export async function listCardFiles(
	root: string,
	excluded: readonly string[] = []
): Promise<Map<string, Stats>> {
	const allowance = new CardAllowance();
	const found = new Map<string, Stats>();
	const pictures = new Map<string, { path: string; file: Stats }>();
	async function list(prefix: string): Promise<void> {
		for (const entry of await readdir(join(root, prefix), { withFileTypes: true })) {
			const path = prefix + entry.name;
			if (isLitter(entry.name) || (mediaNameOf(path) && mediaKind(path) !== 'picture')) continue;
			const real = entry.isSymbolicLink()
				? await realpath(join(root, path)).catch(() => '')
				: join(root, path);
			if (!isInside(root, real) || excluded.some((other) => isInside(other, real))) continue;
			// A folder that is not ours to read, such as lost+found, costs only itself.
			if (entry.isDirectory()) await list(`${path}/`).catch(unlessDenied);
			const file = await stat(real).catch(() => undefined);
			// A stray file's odd name must not keep the show from starting.
			if (!file?.isFile() || (kindOfFile(path) === 'other' && !isCardPath(path))) continue;
			if (mediaNameOf(path)) pictures.set(mediaKey(path), { path, file });
			else take(path, file);
		}
	}
	function take(path: string, file: Stats): void {
		allowance.take(file.size);
		found.set(path, file);
	}
	await list('');
	for (const panel of [...found.keys()].filter(
		(path) => pictures.size > 0 && kindOfFile(path) === 'panel'
	)) {
		const bytes = await readFile(join(root, panel)).catch(unlessDenied);
		for (const named of picturesOfPanels(new Map(bytes && [[panel, bytes]]))) {
			const picture = pictures.get(mediaKey(named));
			if (picture && !found.has(picture.path)) take(picture.path, picture.file);
		}
	}
	return found;
}

/** For what is not ours to read, is locked, or has just gone. */
export function unlessDenied(error: NodeJS.ErrnoException): undefined {
	if (!['EACCES', 'EPERM', 'EBUSY', 'ENOENT'].includes(error.code ?? '')) throw error;
}

export async function readCardFolder(root: string): Promise<Card> {
	const files: [string, Uint8Array][] = [];
	for (const path of (await listCardFiles(root)).keys())
		files.push([path, await readFile(join(root, path))]);
	return gatherCard(files);
}
