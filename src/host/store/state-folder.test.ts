import { createHash } from 'node:crypto';
import { mkdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../../tests/support/cli.js';
import { defaultStateFolder } from './state-folder';

const PLACES = [
	['linux', '.local/state/cuewright'],
	['darwin', 'Library/Application Support/Cuewright'],
	['win32', 'AppData/Local/Cuewright']
];

test.each(PLACES)('on %s a new state folder is under ~/%s', (platform, place) => {
	const home = folderWith();
	expect(defaultStateFolder(undefined, { platform, env: {}, home })).toBe(
		join(home, place, 'serve')
	);
});

test.each(PLACES)('on %s the folders of version 0.1 are still found', (platform, place) => {
	const desktop = { platform, env: {}, home: folderWith() };
	const card = realpathSync(join(folderWith({ 'My show.ami': '' }), 'My show.ami'));
	const mark = createHash('sha256').update(card).digest('hex').slice(0, 8);
	const old = (name) => join(desktop.home, '.local/state/cuewright', name);
	for (const name of ['serve', `My-show.ami-${mark}`]) mkdirSync(old(name), { recursive: true });

	expect(defaultStateFolder(undefined, desktop)).toBe(old('serve'));
	expect(defaultStateFolder(card, desktop)).toBe(old(`My-show.ami-${mark}`));
	expect(defaultStateFolder('new.ami', desktop)).toContain(join(desktop.home, place, 'new.ami-'));
});

test.each(PLACES)('on %s XDG_STATE_HOME decides', (platform) => {
	const env = { XDG_STATE_HOME: folderWith(), LOCALAPPDATA: folderWith() };
	const home = folderWith({ '.local/state/cuewright/serve/logins.1.json': '' });
	expect(defaultStateFolder(undefined, { platform, env, home })).toBe(
		join(env.XDG_STATE_HOME, 'cuewright', 'serve')
	);
});

test('Windows says where its local application data is', () => {
	const env = { LOCALAPPDATA: folderWith() };
	expect(defaultStateFolder(undefined, { platform: 'win32', env, home: folderWith() })).toBe(
		join(env.LOCALAPPDATA, 'Cuewright', 'serve')
	);
});
