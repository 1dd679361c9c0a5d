import { mkdir, open, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const RETRY_MILLISECONDS = [10, 20, 40, 80, 160, 320, 640, 1280];

let temporaries = 0;

/** Windows refuses to rename a file while a virus scanner or the search indexer has it open. */
export async function renamePatiently(
	from: string,
	to: string,
	platform = process.platform
): Promise<void> {
	for (const pause of platform === 'win32' ? RETRY_MILLISECONDS : []) {
		try {
			return await rename(from, to);
		} catch (error) {
			const { code = '' } = error as NodeJS.ErrnoException;
			if (!['EPERM', 'EACCES', 'EBUSY'].includes(code)) throw error;
			await sleep(pause);
		}
	}
	await rename(from, to);
}

/** Makes a rename or removal in the folder survive a power cut. Windows has no such call. */
export async function syncFolder(folder: string): Promise<void> {
	if (process.platform === 'win32') return;
	const handle = await open(folder, 'r');
	await handle.sync().finally(() => handle.close());
}

export async function makeFolder(folder: string, mode?: number): Promise<void> {
	const first = await mkdir(folder, { recursive: true, mode }).catch(
		async (error: NodeJS.ErrnoException) => {
			// Node reports a full or read-only disk here as a missing folder. A plain mkdir tells the cause.
			if (error.code !== 'ENOENT' || dirname(folder) === folder) throw error;
			await makeFolder(dirname(folder), mode);
			await mkdir(folder, { mode });
			return folder;
		}
	);
	if (first === undefined) return;
	for (let made = folder; made.length >= first.length; made = dirname(made)) {
		await syncFolder(dirname(made));
	}
}

/** After a crash the file is whole: as it was, or as it is now. `lastCheck` may throw, to leave it as it was. */
export async function writeDurably(
	path: string,
	content: Uint8Array | string,
	mode?: number,
	lastCheck?: () => Promise<void>
): Promise<void> {
	const folder = dirname(path);
	const temporary = join(folder, `.${basename(path)}.${process.pid}-${++temporaries}.tmp`);
	await makeFolder(folder);
	try {
		const handle = await open(temporary, 'w', mode);
		try {
			await handle.writeFile(content);
			await handle.sync();
		} finally {
			await handle.close();
		}
		await lastCheck?.();
		await renamePatiently(temporary, path);
	} catch (error) {
		await rm(temporary, { force: true }).catch(() => {});
		throw error;
	}
	await syncFolder(folder);
}

/** Runs tasks one after another, whether or not those before failed. */
export function inTurn(): <Result>(task: () => Promise<Result>) => Promise<Result> {
	let last: Promise<unknown> = Promise.resolve();
	return (task) => {
		const result = last.then(task);
		last = result.catch(() => undefined);
		return result;
	};
}
