import { existsSync, realpathSync, statSync, type Stats } from 'node:fs';
import { readFile, realpath, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkCardPath, type Card, type CardStore } from '$lib/card/card';
import { gatherCard } from '$lib/card/gather';
import { InputError, quote } from '$lib/text/problem';
import { isInside, listCardFiles, unlessDenied } from './card-folder';
import { finishSwitch, switchCard } from './card-switch';
import { diskFault } from './disk-fault';
import { inTurn, syncFolder, writeDurably } from './durable';

/** A file that another program is saving is read once it has been still for this long. */
const STILL = 50;
const MOST_WAITS = 20;
/** FAT keeps times to two seconds, so before a write, a file up to this size is compared by its content. */
const LARGEST_COMPARED = 1024 * 1024;

const stampOf = (file?: Stats) => (file ? `${file.size} ${file.mtimeMs} ${file.ctimeMs}` : '');

/** Follows links in as much of the path as exists. */
export function realPlace(path: string): string {
	if (existsSync(path)) return realpathSync(path);
	// On Windows even the root may be missing: a drive that is not plugged in.
	return dirname(path) === path ? path : join(realPlace(dirname(path)), basename(path));
}

/** As `realPlace`, without making a frame wait for the disk. */
function findRealPlace(path: string): Promise<string> {
	return realpath(path).catch(async () =>
		dirname(path) === path ? path : join(await findRealPlace(dirname(path)), basename(path))
	);
}

/** A card kept in its own folder. `excluded` paths in it, such as the host's state, are not part of it. */
export function folderStore(root: string, excluded: readonly string[] = []): CardStore {
	/** Each file as last read or written. One that has not changed keeps its bytes' identity. */
	let known = new Map<string, { stamp: string; bytes: Uint8Array | undefined }>();
	const queue = inTurn();
	const whenWhole = <Result>(task: () => Promise<Result>) =>
		queue(() => finishSwitch(root).then(task)).catch((error: unknown) => {
			throw diskFault(error, "the card's folder");
		});
	const stampAt = async (path: string) =>
		stampOf(await stat(join(root, path)).catch(() => undefined));
	const list = async () =>
		new Map(
			Array.from(await listCardFiles(root, excluded), ([path, file]) => [path, stampOf(file)])
		);

	async function fileAt(path: string): Promise<string> {
		checkCardPath(path);
		const file = join(root, path);
		const place = await findRealPlace(file);
		if (
			isInside(await findRealPlace(root), place) &&
			!excluded.some((other) => isInside(other, place))
		)
			return file;
		throw new InputError(`${quote(path)} leads outside the card.`);
	}

	async function read(): Promise<Card> {
		const found: typeof known = new Map();
		for (const [path, stamp] of await list()) {
			const was = known.get(path);
			const fresh =
				was?.stamp === stamp ? undefined : await readFile(join(root, path)).catch(unlessDenied);
			const differs = fresh && !(was?.bytes && fresh.equals(was.bytes));
			found.set(path, { stamp, bytes: differs ? fresh : was?.bytes });
		}
		const card = gatherCard(
			[...found].flatMap(([path, { bytes }]) => (bytes ? [[path, bytes] as const] : []))
		);
		known = found;
		return card;
	}

	async function fileDiffers(path: string): Promise<boolean> {
		const was = known.get(path);
		if ((await stampAt(path)) !== (was?.stamp ?? '')) return true;
		if (!was?.bytes || was.bytes.length > LARGEST_COMPARED) return false;
		const present = await readFile(join(root, path)).catch(() => undefined);
		if (!present || present.equals(was.bytes)) return false;
		was.stamp = 'stale';
		return true;
	}

	async function hasChanged(path?: string): Promise<boolean> {
		if (path !== undefined && !(await fileDiffers(path))) return false;
		let stamps = await list();
		if (
			stamps.size === known.size &&
			[...stamps].every(([each, stamp]) => known.get(each)?.stamp === stamp)
		)
			return false;
		for (
			let waits = 0, before = '';
			waits < MOST_WAITS && before !== String([...stamps]);
			waits++
		) {
			before = String([...stamps]);
			await sleep(STILL);
			stamps = await list();
		}
		return true;
	}

	async function note(changes: Iterable<[string, Uint8Array | undefined]>): Promise<void> {
		for (const [path, bytes] of changes) {
			if (bytes) known.set(path, { stamp: await stampAt(path), bytes });
			else known.delete(path);
		}
	}

	/** Writing takes a while, and someone may save the file meanwhile. */
	async function stillUnchanged(paths: Iterable<string>): Promise<void> {
		for (const path of paths) {
			if (known.has(path) && (await stampAt(path)) !== known.get(path)?.stamp)
				throw new InputError(`${quote(path)} was saved on disk at the same moment. Try again.`);
		}
	}

	return {
		read: () => whenWhole(read),
		hasChanged: (path) => whenWhole(() => hasChanged(path)),
		write: (path, bytes) =>
			whenWhole(async () => {
				const file = await fileAt(path);
				if (bytes) await writeDurably(file, bytes, undefined, () => stillUnchanged([path]));
				else if (await stampAt(path)) await rm(file).then(() => syncFolder(dirname(file)));
				await note([[path, bytes]]);
			}),
		change: (changes) =>
			whenWhole(async () => {
				for (const path of changes.keys()) await fileAt(path);
				const incoming = new Map(
					[...changes].flatMap(([path, bytes]) => (bytes ? [[path, bytes] as const] : []))
				);
				await switchCard(root, [...changes.keys()], incoming, () => stillUnchanged(changes.keys()));
				await note(changes);
			}),
		modified: (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs,
		replace: (card) =>
			whenWhole(async () => {
				for (const path of card.keys()) await fileAt(path);
				await switchCard(root, [...(await list()).keys()], card, () =>
					stillUnchanged(known.keys())
				);
				known.clear();
				await note(card);
			})
	};
}
