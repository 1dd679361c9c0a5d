import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { isCardPath, kindOfFile, type Card } from '$lib/card/card';
import { CardAllowance, gatherCard, isLitter } from '$lib/card/gather';
import { mediaNameOf } from '$lib/media/files';

/** Where a card folder keeps a switch in progress, and the cards that were replaced. */
export const WORK_FOLDER = '.cuewright';

export function isInside(folder: string, path: string): boolean {
	return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** The card's real folder: unpacking a zip often wraps it in another. */
export function cardRoot(folder: string): string {
	const root = realpathSync(folder);
	const [only, ...others] = readdirSync(root, { withFileTypes: true }).filter(
		({ name }) => name === WORK_FOLDER || !isLitter(name)
	);
	const wraps =
		only?.isDirectory() && ![WORK_FOLDER, 'web', 'media'].includes(only.name.toLowerCase());
	return only && wraps && others.length === 0 ? cardRoot(join(root, only.name)) : root;
}

/** Leaves out media files, which are streamed, the `excluded` paths, and links that lead to a folder or out of the card. */
export function listCardFiles(root: string, excluded: readonly string[] = []): string[] {
	const allowance = new CardAllowance();
	const list = (prefix: string): string[] =>
		readdirSync(join(root, prefix), { withFileTypes: true }).flatMap((entry) => {
			const path = prefix + entry.name;
			if (mediaNameOf(path)) return [];
			if (isLitter(entry.name) || !existsSync(join(root, path))) return [];
			const real = realpathSync(join(root, path));
			if (!isInside(root, real) || excluded.some((other) => isInside(other, real))) return [];
			if (entry.isDirectory()) return list(`${path}/`);
			const file = statSync(real);
			// A stray file's odd name must not keep the show from starting.
			if (!file.isFile() || (kindOfFile(path) === 'other' && !isCardPath(path))) return [];
			allowance.take(file.size);
			return [path];
		});
	return list('');
}

export function readCardFolder(root: string, excluded?: readonly string[]): Card {
	return gatherCard(
		listCardFiles(root, excluded).map((path) => [path, readFileSync(join(root, path))])
	);
}
