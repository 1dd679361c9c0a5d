import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { create, Header } from 'tar';
import { expect, test } from 'vitest';
import { hostFor, Visitor } from '../host/client';
import { cuewright, folderWith } from '../support/cli.js';

const manifest = (id, runtime = {}) =>
	JSON.stringify({
		id,
		version: '1.2.3',
		runtime: { apiVersion: '1.14.1', entrypoint: '../main.js', ...runtime }
	});
const filesOf = (root, id, runtime) => ({
	[`${root}/companion/manifest.json`]: manifest(id, runtime),
	[`${root}/main.js`]: ''
});

function archiveOf(files) {
	const [cwd, file] = [folderWith(files), join(folderWith(), 'module.tgz')];
	create({ gzip: true, sync: true, cwd, file }, readdirSync(cwd));
	return file;
}

/** An archive with one entry that no honest packer would write. */
function archiveWith(entry) {
	const header = new Header({ size: 0, mode: 0o644, mtime: new Date(0), type: 'File', ...entry });
	header.encode();
	const file = join(folderWith(), 'odd.tgz');
	writeFileSync(file, gzipSync(Buffer.concat([header.block, Buffer.alloc(1024)])));
	return file;
}

test('folders, archives and bundles are installed, listed and removed, in one shared folder', () => {
	const env = { XDG_STATE_HOME: folderWith() };
	const module = (...args) => cuewright(['module', ...args], { env });
	const inner = readFileSync(archiveOf(filesOf('pkg', 'd-inner')));
	const bundle = archiveOf({ ...filesOf('all/c', 'c-bundled'), 'all/d.tgz': inner });
	const added = module(
		'add',
		folderWith(filesOf('.', 'a-folder')),
		archiveOf(filesOf('pkg', 'b-archive')),
		bundle
	);
	expect([added.status, added.stdout]).toEqual([0, expect.stringContaining('that you trust')]);
	expect(module('remove', 'b-archive').status).toBe(0);
	expect(module('list').stdout.match(/^\S+/gm)).toEqual(['a-folder', 'c-bundled', 'd-inner']);
	expect(module('remove', 'a-foldr')).toMatchObject({
		status: 1,
		stderr: expect.stringContaining('Did you mean "a-folder"')
	});
	expect(module('remove', '..').status).toBe(1);
	expect(module('list', '--state', folderWith()).stdout).toBe('');
});

test.each([
	['lies outside', () => archiveWith({ path: '../../../escaped.js' })],
	['lies outside', () => archiveWith({ path: 'pkg\\..\\..\\escaped.js' })],
	['is a link', () => archiveWith({ path: 'pkg/link', type: 'SymbolicLink', linkpath: '..' })],
	['no valid id', () => archiveOf(filesOf('pkg', '../escaped.js'))],
	['not in its folder', () => archiveOf(filesOf('pkg', 'x', { entrypoint: '../../../module.js' }))],
	['API 3.0.0', () => archiveOf(filesOf('pkg', 'x', { apiVersion: '3.0.0' }))],
	['holds no module', () => archiveOf({ 'readme.txt': 'Hello' })],
	['not a whole .tgz', () => join(folderWith({ 'notes.tgz': 'Hello' }), 'notes.tgz')]
])('a bad archive is refused, and leaves nothing: %s', (cause, archive) => {
	const state = folderWith();
	const { status, stderr } = cuewright(['module', 'add', archive(), '--state', state]);
	expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
	expect(readdirSync(state, { recursive: true })).toEqual(['modules']);
});

test('only an administrator installs a module from the app', async () => {
	const state = folderWith();
	const { url } = await hostFor(['serve', '--state', state]);
	const local = new Visitor(url);
	const body = readFileSync(archiveOf(filesOf('pkg', 'sent')));
	const upload = (headers) => fetch(`${url}/_host/module`, { method: 'POST', body, headers });
	await local.call('password.set', { role: 'operator', password: 'open sesame' });
	await local.call('password.set', { role: 'administrator', password: 'close sesame' });
	expect((await upload({ origin: 'http://127.0.0.1:1' })).status).toBe(403);
	expect(await (await upload()).json()).toMatchObject({ installed: [{ id: 'sent' }] });
	await local.call('module.remove', { id: 'sent' });

	const guarded = await hostFor(['serve', '--state', state, '--require-login']);
	const login = await fetch(`${guarded.url}/_host/call/login`, {
		method: 'POST',
		body: JSON.stringify({ user: 'operator', password: 'open sesame' })
	});
	const headers = { cookie: login.headers.get('set-cookie').split(';')[0] };
	expect(
		(await fetch(`${guarded.url}/_host/module`, { method: 'POST', body, headers })).status
	).toBe(403);
	expect(existsSync(join(state, 'modules', 'sent'))).toBe(false);
});
