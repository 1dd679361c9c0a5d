import { constants } from 'node:fs';
import { access, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { StateStore } from '$lib/runtime/platform';
import { messageOf, quote } from '$lib/text/problem';
import { DiskFault, diskFault } from './disk-fault';
import { makeFolder } from './durable';
import { StateDocument } from './state-document';

const ABANDONED_MILLISECONDS = 60_000;

export interface FolderStateStore extends StateStore {
	/** Resolves once every write asked for so far has ended. */
	settled(): Promise<unknown>;
}

/** A crash in the middle of a save leaves its temporary file. */
async function removeAbandoned(folder: string): Promise<void> {
	for (const name of await readdir(folder)) {
		if (!/^\..+\.json\.\d+-\d+\.tmp$/.test(name)) continue;
		const changed = (await stat(join(folder, name)).catch(() => undefined))?.mtimeMs ?? 0;
		if (Date.now() - changed > ABANDONED_MILLISECONDS)
			await rm(join(folder, name), { force: true });
	}
}

export async function openStateStore(
	folder: string,
	warn: (text: string) => void
): Promise<FolderStateStore> {
	try {
		await makeFolder(folder, 0o700);
		await access(folder, constants.W_OK);
		await removeAbandoned(folder);
	} catch (cause) {
		// The show still runs, and each save is tried again.
		const fault = diskFault(cause, 'the state folder');
		if (fault instanceof DiskFault) warn(`${folder}: ${fault.message}`);
		else {
			const message = `Cannot keep state in ${quote(folder)} (${messageOf(cause)}).`;
			throw new Error(`${message} Name a folder with --state.`, { cause });
		}
	}

	const documents = new Map<string, StateDocument>();
	function use<Result>(key: string, task: (document: StateDocument) => Promise<Result>) {
		const document = documents.get(key) ?? new StateDocument(folder, encodeURIComponent(key), warn);
		documents.set(key, document);
		return document.inTurn(() => task(document));
	}

	return {
		read: (key) => use(key, (document) => document.read()),
		write(key, value) {
			const json = JSON.stringify(value ?? null);
			return use(key, (document) => document.write(json)).catch((error: unknown) => {
				throw diskFault(error, 'the state folder');
			});
		},
		settled: () => Promise.all([...documents.keys()].map((key) => use(key, async () => {})))
	};
}
