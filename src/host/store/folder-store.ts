import { existsSync, realpathSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { checkCardPath, type CardStore } from '$lib/card/card';
import { InputError, quote } from '$lib/text/problem';
import { isInside, listCardFiles, readCardFolder } from './card-folder';
import { finishSwitch, switchCard } from './card-switch';
import { inTurn, syncFolder, writeDurably } from './durable';

/** Follows links in as much of the path as exists. */
export function realPlace(path: string): string {
	if (existsSync(path)) return realpathSync(path);
	// On Windows even the root may be missing: a drive that is not plugged in.
	return dirname(path) === path ? path : join(realPlace(dirname(path)), basename(path));
}

/** A card kept in its own folder. `excluded` paths in it, such as the host's state, are not part of it. */
export function folderStore(root: string, excluded: readonly string[] = []): CardStore {
	const queue = inTurn();
	const whenWhole = <Result>(task: () => Promise<Result>) =>
		queue(() => finishSwitch(root).then(task));

	function fileAt(path: string): string {
		checkCardPath(path);
		const file = join(root, path);
		const place = realPlace(file);
		if (isInside(root, place) && !excluded.some((other) => isInside(other, place))) return file;
		throw new InputError(`${quote(path)} leads outside the card.`);
	}

	return {
		read: () => whenWhole(async () => readCardFolder(root, excluded)),
		write: (path, bytes) =>
			whenWhole(async () => {
				const file = fileAt(path);
				if (bytes) return writeDurably(file, bytes);
				if (existsSync(file)) await rm(file).then(() => syncFolder(dirname(file)));
			}),
		modified: (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs,
		replace: (card) =>
			whenWhole(() => {
				for (const path of card.keys()) fileAt(path);
				return switchCard(root, listCardFiles(root, excluded), card);
			})
	};
}
