import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { unzipCard } from '$lib/card/zip';
import { recoveryService } from '$lib/services/recovery/service';
import { scheduleService } from '$lib/services/schedule/service';
import { SITE_SETTINGS } from '$lib/services/site/settings';
import { fileRevisions } from '$lib/storage/card-files';
import { openCardStore } from '$lib/storage/card-store';
import { openReferenceAudio } from '$lib/storage/reference-audio';
import { listShows } from '$lib/storage/shows';
import { openStateStore } from '$lib/storage/state-store';
import { addVersion, listVersions, readVersion } from '$lib/storage/versions';
import { BINDINGS } from '$lib/webserial/bindings';
import { liveRig } from '../support/rig';
import { released, SECRETS, SETTINGS, SITE, VALUES, valuesByName } from './fixtures';
import { recordsOf, seedDatabase } from './seed-database';

const gallery = recordsOf('shows').find(({ value }) => value.name === 'Galerie Café').value;
const stored = async (scope, key) => (await openStateStore(scope).read(key)).data;

beforeAll(seedDatabase);

it('lists both shows, the last changed first', async () => {
	expect(await listShows()).toMatchObject([gallery, { name: 'My First Show' }]);
});

it('gives every file byte for byte, at its revision', async () => {
	expect(await openCardStore(gallery.id).read()).toEqual(
		unzipCard(readFileSync(released('card.zip')))
	);
	for (const { value } of recordsOf('files')) {
		expect((await openCardStore(value.showId).read()).get(value.path)).toEqual(value.bytes);
		expect((await fileRevisions(value.showId)).get(value.path)).toBe(value.revision);
	}
});

it('keeps the history, and adds to it', async () => {
	const version = { showId: gallery.id, path: 'gallery.ami', label: 'Today', automatic: false };
	await addVersion(version, Uint8Array.of(1));
	expect(await listVersions(gallery.id, 'gallery.ami')).toMatchObject([
		version,
		{ label: 'Opening night', automatic: false },
		{ label: '', automatic: true },
		{ label: 'Imported original', automatic: false }
	]);
	for (const { key, value } of recordsOf('versionBytes'))
		expect(await readVersion(key)).toEqual(value);
});

it('gives every state document', async () => {
	for (const { scope, key, value } of recordsOf('state').map((record) => record.value)) {
		if (scope.endsWith('/reference-audio')) continue;
		expect(await openStateStore(scope).read(key), key).toMatchObject(value);
	}
});

it("keeps a sequence's reference audio", async () => {
	const { file, peaks } = await openReferenceAudio(gallery.id).read('MainShow');
	expect(file.size).toBe(844);
	expect(peaks.seconds).toBeCloseTo(0.1);
	expect(Math.max(...peaks.levels[0])).toBeGreaterThan(0.5);
});

it('reads the port choices and the site', async () => {
	expect(v.parse(BINDINGS, await stored('controller', 'ports'))).toMatchObject([
		{ port: 'serial1', model: { via: 'serial', vendorId: 0x0403, productId: 0x6001 } },
		{ port: 'serial2', model: { productId: 0x6002 }, probe: { send: 'LAMP?\r', expect: 'LAMP=' } }
	]);
	expect(v.parse(SITE_SETTINGS, await stored(gallery.id, 'site'))).toMatchObject(SITE);
});

it('boots the show with its settings, saved variables, game and schedule history', async () => {
	const [show, controller] = [openStateStore(gallery.id), openStateStore('controller')];
	const card = await openCardStore(gallery.id).read();
	const rig = await liveRig('<script/>', {
		start: new Date((await stored(gallery.id, 'checkpoint')).time + 60_000).toISOString(),
		files: Object.fromEntries([...card].map(([path, bytes]) => [path, String(Buffer.from(bytes))])),
		services: [recoveryService, scheduleService],
		state: {
			read: async (key) => (await show.read(key)) ?? controller.read(key),
			write: async () => {}
		}
	});
	onTestFinished(() => Promise.all([rig.stop(), rig.clock.advance(5000)]));
	await rig.clock.advance(500);

	expect(rig.read('settings')).toMatchObject({
		settings: SETTINGS,
		secrets: expect.arrayContaining(SECRETS)
	});
	expect(rig.core.settings.secret('Projector.Password')).toBe('fixture-Projector.Password');
	expect(valuesByName(rig.read('values'))).toMatchObject(VALUES);
	expect(rig.read('schedule.history')).toContainEqual(
		expect.objectContaining({ sequence: 'Report', outcome: 'ran' })
	);
	expect(rig.logged()).not.toMatch(/could not be read|newer Cuewright/);
});
