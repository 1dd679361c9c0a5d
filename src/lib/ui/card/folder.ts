import { MANIFEST_PATH, type Card } from '$lib/card/card';
import { PIECE } from '$lib/media/digest';
import { MEDIA_FOLDER, type Transfer } from '$lib/media/files';
import type { Readable } from '$lib/media/probe';
import { InputError, messageOf } from '$lib/text/problem';

declare global {
	interface Window {
		showDirectoryPicker?(options: {
			id: string;
			mode: 'readwrite';
		}): Promise<FileSystemDirectoryHandle>;
	}
}

export const canWriteFolders = () => 'showDirectoryPicker' in window;

/** Nothing if the user cancels. */
export async function pickFolder(): Promise<FileSystemDirectoryHandle | undefined> {
	try {
		return await window.showDirectoryPicker?.({ id: 'card', mode: 'readwrite' });
	} catch (error) {
		if (error instanceof DOMException && error.name === 'AbortError') return undefined;
		throw error;
	}
}

async function fileAt(
	root: FileSystemDirectoryHandle,
	path: string,
	create: boolean
): Promise<FileSystemFileHandle> {
	const parts = path.split('/');
	let folder = root;
	for (const name of parts.slice(0, -1)) folder = await folder.getDirectoryHandle(name, { create });
	return folder.getFileHandle(parts.at(-1) ?? '', { create });
}

/** The card's files that the folder has already. */
export async function pathsInTheWay(
	root: FileSystemDirectoryHandle,
	paths: readonly string[]
): Promise<string[]> {
	const found = await Promise.all(
		paths.map((path) =>
			fileAt(root, path, false).then(
				() => [path],
				() => []
			)
		)
	);
	return found.flat();
}

export async function writeMedia(
	root: FileSystemDirectoryHandle,
	name: string,
	{ size, read }: Readable,
	transfer: Transfer
): Promise<void> {
	const stream = await (await fileAt(root, `${MEDIA_FOLDER}/${name}`, true)).createWritable();
	try {
		for (let start = 0; start < size; start += PIECE) {
			transfer.signal?.throwIfAborted();
			transfer.progress?.(start);
			await stream.write(await read(start, Math.min(size, start + PIECE)));
		}
		await stream.close();
	} catch (error) {
		await stream.abort().catch(() => {});
		throw new InputError(
			`${name} was not written, so the card is not complete: ${messageOf(error)} Check that the disk is not full.`
		);
	}
}

/** Deletes nothing. The note goes last, so that it never names a script that is not yet there. */
export async function writeFolder(root: FileSystemDirectoryHandle, card: Card): Promise<void> {
	const isNote = (path: string) => Number(path.toLowerCase() === MANIFEST_PATH);
	for (const [path, bytes] of [...card].sort(([a], [b]) => isNote(a) - isNote(b))) {
		try {
			const stream = await (await fileAt(root, path, true)).createWritable();
			await stream.write(bytes.slice());
			await stream.close();
		} catch (error) {
			throw new InputError(
				`${path} could not be written, so the card is not complete: ${messageOf(error)} Check that it is not full or locked.`
			);
		}
	}
}
