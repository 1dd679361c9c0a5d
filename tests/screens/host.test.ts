import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test } from 'vitest';
import { digestOf, PIECE } from '$lib/media/digest';
import { bytesReader } from '$lib/media/probe';
import { MediaFolder } from '../../src/host/services/media/folder';
import { Uploads } from '../../src/host/services/media/uploads';
import { cuewright, folderWith, startHost } from '../support/cli.js';
import { callHost, clip, topicOf, wallScript } from '../support/screens.js';

const playing = (file) =>
	wallScript(
		`<sequence name="Film" autostart="true"><event device="Wall" do="Play" data1='"${file}"'/></sequence>`
	);

let host;
const run = async (card) => (host = await startHost(['run', card, '--port', '0', '--no-udp']));
afterEach(() => host?.stop());

describe('check', () => {
	test('names a missing file, its line and a likely spelling', () => {
		const card = folderWith({
			'show.ami': playing('shrot.mp4'),
			'media/short.mp4': clip('short.mp4')
		});
		for (const given of [card, join(card, 'show.ami')]) {
			const { status, stderr } = cuewright(['check', given]);
			expect(stderr).toMatch(
				/show\.ami:8: .*"shrot\.mp4" is not in the media folder\. Did you mean "short\.mp4"/
			);
			expect(status).toBe(1);
		}
	});

	test('gives the cure for a file that will not play', () => {
		const card = folderWith({ 'show.ami': playing('a.mov'), 'media/a.mov': clip('prores.mov') });
		expect(cuewright(['check', card]).stderr).toMatch(
			/ProRes, which browsers do not play\. Export it/
		);
	});

	test('only warns a script that is away from its media', () => {
		const { status, stderr } = cuewright([
			'check',
			join(folderWith({ 'a.ami': playing('a.mp4') }), 'a.ami')
		]);
		expect([status, stderr]).toEqual([0, expect.stringContaining('warning: ')]);
	});

	test('passes a card whose media is larger than a card may be', () => {
		const card = folderWith({
			'show.ami': playing('short.mp4'),
			'Media/Short.mp4': clip('short.mp4'),
			'Media/big.wav': ''
		});
		truncateSync(join(card, 'Media/big.wav'), 300e6);
		expect(cuewright(['check', card])).toMatchObject({ status: 0, stderr: '' });
	});
});

test('a show test simulates a clip by its length', () => {
	const card = folderWith({
		'show.ami': playing('short.mp4'),
		'media/short.mp4': clip('short.mp4'),
		'a.test': 'simulate Wall\n00:01.29 expect intEnded = 0\n00:02.00 expect intEnded = 1\n'
	});
	expect(cuewright(['test', 'show.ami', 'a.test'], { cwd: card })).toMatchObject({
		status: 0,
		stderr: ''
	});
});

describe('a host', () => {
	test('runs with a file missing, alerts, and notices when it comes', async () => {
		const card = folderWith({ 'show.ami': playing('short.mp4'), 'media/red.png': clip('red.png') });
		await run(card);
		const open = async () => (await topicOf(host, 'status')).alerts;
		const text = async () => JSON.stringify(await topicOf(host, 'alerts'));
		await expect.poll(text, { timeout: 60_000 }).toContain('is not in the media folder');
		const before = await open();
		writeFileSync(join(card, 'media/short.mp4'), clip('short.mp4'));
		await expect.poll(open, { timeout: 60_000 }).toBe(before - 1);
	});

	test('serves ranges of a file, and nothing outside the media folder', async () => {
		const bytes = clip('long.mp4');
		await run(
			folderWith({ 'show.ami': wallScript(), 'media/a b/é.mp4': bytes, 'secret.png': 'x' })
		);
		const get = (name, range) =>
			fetch(`${host.url}/_host/media/${encodeURIComponent(name)}`, { headers: range && { range } });
		for (const [range, start, end] of [
			['bytes=10-19', 10, 20],
			['bytes=-5', -5],
			['bytes=80000-', 80_000]
		]) {
			const response = await get('A B/é.mp4', range);
			expect(response.status).toBe(206);
			expect(Buffer.from(await response.arrayBuffer())).toEqual(bytes.subarray(start, end));
		}
		expect((await get('a b/é.mp4', 'bytes=9999999-')).status).toBe(416);
		for (const name of ['../secret.png', '../show.ami', 'none.mp4'])
			expect((await get(name)).status).toBe(404);
	});

	test('resumes a broken transfer after a restart, and skips a file that it has', async () => {
		const card = folderWith({ 'show.ami': wallScript() });
		const bytes = randomBytes(PIECE + 1000);
		const offer = {
			name: 'film.mp4',
			size: bytes.length,
			digest: await digestOf(bytesReader(bytes))
		};
		const put = (offset, body = bytes.subarray(offset, offset + PIECE)) =>
			fetch(`${host.url}/_host/media/film.mp4?${new URLSearchParams({ ...offer, offset })}`, {
				method: 'PUT',
				body
			});
		const offset = async () => (await callHost(host, 'media.offer', offer)).offset;

		await run(card);
		expect([await offset(), (await put(PIECE)).status, (await put(0)).status]).toEqual([
			0, 409, 200
		]);
		await host.stop('SIGKILL');
		await run(card);
		expect((await callHost(host, 'media.list')).files).toEqual([]);
		expect([await offset(), (await put(PIECE)).status, await offset()]).toEqual([PIECE, 200, null]);
		expect(readFileSync(join(card, 'media/film.mp4')).equals(bytes)).toBe(true);

		rmSync(join(card, 'media/film.mp4'));
		await put(0);
		expect((await (await put(PIECE, Buffer.alloc(1000))).json()).error).toContain(
			'damaged on the way'
		);
		expect(readdirSync(join(card, 'media'))).toEqual([]);
	});
});

test('a file that will not fit is refused before it is sent', async () => {
	const uploads = new Uploads(new MediaFolder(join(folderWith(), 'media')), async () => 600e6);
	await expect(uploads.offer({ name: 'a.mp4', size: 2e9, digest: '0'.repeat(64) })).rejects.toThrow(
		'has room for 500 MB, but "a.mp4" needs 2.0 GB'
	);
});
