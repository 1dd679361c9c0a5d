import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { diffScripts } from '$lib/script/patch';
import { readScript } from '$lib/script/read';
import { writeScript } from '$lib/script/write';
import { fileRevisions, readCardFile, SaveConflict, saveScript } from './card-files';
import { openCardStore } from './card-store';
import { ScriptSaver } from './script-saver';
import { createShow, deleteShow, listShows } from './shows';
import { openShowState, openStateStore } from './state-store';
import { addVersion, AUTOMATIC_VERSIONS, listVersions, readVersion } from './versions';

const bytes = (...values) => Uint8Array.from(values);
const newShow = () => createShow('Show', new Map([['a.ami', bytes(1)]]));

test('a card keeps its own files', async () => {
	const [store, other] = [openCardStore(await newShow()), openCardStore(await newShow())];
	await store.write('b.test', bytes(0, 255));
	await store.write('a.ami', undefined);
	expect(await store.read()).toEqual(new Map([['b.test', bytes(0, 255)]]));
	expect([...(await other.read()).keys()]).toEqual(['a.ami']);
});

test('a replacement that fails half way leaves the old card whole', async () => {
	const store = openCardStore(await newShow());
	const unstorable = new Map([
		['b.ami', bytes(2)],
		['c.ami', () => {}]
	]);
	await expect(store.replace(unstorable)).rejects.toThrow();
	expect(await store.read()).toEqual(new Map([['a.ami', bytes(1)]]));
});

test('of two saves from one revision, only the first is stored', async () => {
	const id = await newShow();
	const file = await readCardFile(id, 'a.ami');
	const [first, second] = await Promise.allSettled([
		saveScript({ ...file, bytes: bytes(2) }, 'First'),
		saveScript({ ...file, bytes: bytes(3) }, 'Second')
	]);
	expect(second.reason).toBeInstanceOf(SaveConflict);
	expect(await fileRevisions(id)).toEqual(new Map([['a.ami', first.value]]));
	expect((await readCardFile(id, 'a.ami')).bytes).toEqual(bytes(2));
	expect((await listShows()).find((show) => show.id === id).name).toBe('First');
});

test('old automatic versions go, and named ones stay', async () => {
	const version = { showId: await newShow(), path: 'a.ami' };
	await addVersion({ ...version, label: 'Opening night', automatic: false }, bytes(200));
	for (let count = 0; count < AUTOMATIC_VERSIONS.count + 3; count++) {
		await addVersion({ ...version, label: '', automatic: true }, bytes(count));
	}
	const kept = await listVersions(version.showId, 'a.ami');
	expect(kept).toHaveLength(AUTOMATIC_VERSIONS.count + 1);
	expect(await readVersion(kept.at(-1).id)).toEqual(bytes(200));
	expect(await readVersion(kept.at(-2).id)).toEqual(bytes(3));
});

test('deleting a show takes its versions and state, and later writes are refused', async () => {
	const showId = await newShow();
	await openStateStore(showId).write('saved', { count: 1 });
	await openStateStore('elsewhere').write('saved', 2);
	await addVersion({ showId, path: 'a.ami', label: '', automatic: true }, bytes(1));
	expect(await openStateStore(showId).read('saved')).toEqual({ count: 1 });
	await deleteShow(showId);
	expect(await openStateStore(showId).read('saved')).toBeUndefined();
	expect(await openStateStore('elsewhere').read('saved')).toBe(2);
	expect(await listVersions(showId, 'a.ami')).toEqual([]);
	await expect(openCardStore(showId).write('a.ami', bytes(1))).rejects.toThrow(/deleted/);
});

test('edits are saved as patches, over the revision that they began from', async () => {
	const original = new TextEncoder().encode(
		'<script><sequences><sequence name="A"/><sequence name="B"/></sequences></script>'
	);
	const file = { showId: await createShow('Show', new Map([['a.ami', original]])), path: 'a.ami' };
	const first = readScript(original).script;
	const second = { ...first, sequences: first.sequences.toReversed() };
	const third = { ...second, name: 'Third', sequences: second.sequences.slice(1) };
	const saver = new ScriptSaver();

	const { revision } = await saver.save({
		...file,
		revision: 1,
		patch: diffScripts(first, second)
	});
	await saver.save({ ...file, revision, patch: diffScripts(second, third) });
	expect(
		await new ScriptSaver().save({ ...file, revision, patch: diffScripts(second, first) })
	).toEqual({ conflict: true });
	expect(new TextDecoder().decode((await readCardFile(file.showId, 'a.ami')).bytes)).toBe(
		writeScript(third)
	);
	const versions = await listVersions(file.showId, 'a.ami');
	expect(await Promise.all(versions.map(({ id }) => readVersion(id)))).toEqual([original]);
});

test("a controller's document that a show stored moves to the controller, and a show's stays its own", async () => {
	const [first, second] = [openShowState('first'), openShowState('second')];
	await first.write('site', 'stored with the show');
	await first.write('mode', 'live');
	expect(await first.read('site', 'controller')).toBe('stored with the show');
	expect([await second.read('site', 'controller'), await second.read('mode')]).toEqual([
		'stored with the show',
		undefined
	]);
});
