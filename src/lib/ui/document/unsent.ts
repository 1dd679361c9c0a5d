import type { Script } from '$lib/script/model';
import { readScript } from '$lib/script/read';
import { writeScript } from '$lib/script/write';
import { database } from '$lib/storage/database';
import { addVersion, deleteVersion, listVersions, readVersion } from '$lib/storage/versions';

/** Edits that a controller has not got, and the script that they were made to. */
export interface Unsent {
	base: Script;
	mine: Script;
}

// They are two versions of a path that no card can have, so History does not list them.
const hidden = (path: string) => `${path}:unsent`;

/** Replaces what was kept. With nothing, forgets it. */
export function keepUnsent(showId: string, path: string, unsent?: Unsent): Promise<void> {
	const files = Object.entries(unsent ?? {}).map(
		([label, script]) => [label, new TextEncoder().encode(writeScript(script))] as const
	);
	return database.transaction('rw', database.versions, database.versionBytes, async () => {
		for (const { id } of await listVersions(showId, hidden(path))) await deleteVersion(id);
		for (const [label, bytes] of files)
			await addVersion({ showId, path: hidden(path), label, automatic: false }, bytes);
	});
}

export async function readUnsent(showId: string, path: string): Promise<Unsent | undefined> {
	const versions = await listVersions(showId, hidden(path));
	const [base, mine] = await Promise.all(
		['base', 'mine'].map(async (wanted) => {
			const version = versions.find(({ label }) => label === wanted);
			return version && readScript(await readVersion(version.id)).script;
		})
	);
	return base && mine && { base, mine };
}
