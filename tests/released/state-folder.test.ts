import { cpSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { eventually, present, Visitor } from '../host/client';
import { folderWith, startHost } from '../support/cli.js';
import { readJson, released, SECRETS, SETTINGS, SITE, VALUES, valuesByName } from './fixtures';

const { stoppedAt, token, operatorSession } = readJson('state-notes.json');
let host, show, servers;

/** A checkpoint, a session and waiting mail all expire, so the host wakes a minute after it stopped. */
function clockSetBack() {
	const source = `const now = Date.now, shift = ${stoppedAt + 60_000} - now();
		Date.now = () => now() + shift;`;
	return `--import=${pathToFileURL(join(folderWith({ 'clock.mjs': source }), 'clock.mjs'))}`;
}

/** Stands where the stored settings point, and hangs up. Another run of this file may be there already. */
const hangUpOn = (port) =>
	createServer((socket) => socket.destroy())
		.on('error', () => {})
		.listen(port, '127.0.0.1');

beforeAll(async () => {
	servers = [SETTINGS.smtpPort, SITE.port].map(hangUpOn);
	const cwd = folderWith({ 'card.zip': readFileSync(released('card.zip')) });
	cpSync(released('state'), join(cwd, 'state'), { recursive: true });
	const args = 'run card.zip --state state --port 0 --no-udp --require-login'.split(' ');
	host = await startHost(args, { cwd, env: { NODE_OPTIONS: clockSetBack() } });
	show = await (await new Visitor(host.url).logIn('administrator')).controller();
});

afterAll(async () => {
	await host?.stop();
	for (const server of servers) server.close();
});

it('restores saved variables of every type, and continues the game', async () => {
	await eventually(async () => valuesByName(await present(show, 'values'))).toMatchObject(VALUES);
	expect((await present(show, 'sequences')).items).toContainEqual(
		expect.objectContaining({ name: 'Game', state: 'running' })
	);
});

it('keeps the settings, the passwords of devices and servers, and the site', async () => {
	expect(await present(show, 'settings')).toMatchObject({
		settings: SETTINGS,
		secrets: expect.arrayContaining(SECRETS)
	});
	expect((await present(show, 'site')).settings).toMatchObject(SITE);
});

it("keeps the schedule's history, the waiting mail and the log", async () => {
	expect(await present(show, 'schedule.history')).toContainEqual(
		expect.objectContaining({ sequence: 'Report', entry: 'report', outcome: 'ran' })
	);
	expect((await present(show, 'mail')).waiting).toContainEqual(
		expect.objectContaining({ to: 'staff@example.org', subject: 'Daily report' })
	);
	expect(await present(show, 'log')).toContainEqual(
		expect.objectContaining({ text: 'Lamp is old', earlier: true })
	);
});

it('runs the copy of the card that staff edited', async () => {
	const { active, files } = await present(show, 'schedules');
	expect(active).toBe('season.xml');
	expect(files.map(({ path }) => path).sort()).toEqual([
		'Holidays.xml',
		'season.xml',
		'winter.xml'
	]);
});

it('admits each password, the API token and the session of a kiosk', async () => {
	await new Visitor(host.url).logIn('scheduler');
	await new Visitor(host.url).logIn('operator');

	const program = new Visitor(host.url, { authorization: `Bearer ${token}` });
	await eventually(async () => (await program.get('/api/v1/values/intShows')).json.value).toBe(41);
	expect((await program.get('/api/v1/settings')).status).toBe(403);

	const kiosk = new Visitor(host.url);
	expect((await kiosk.get('/web/')).text).not.toContain('Shows: 41');
	kiosk.cookies.set(`cuewright_session_${new URL(host.url).port}`, operatorSession);
	expect((await kiosk.get('/web/')).text).toContain('Shows: 41');
});

it('opens a panel with its PIN, and with no other', async () => {
	const kiosk = await (await new Visitor(host.url).logIn('operator')).controller();
	const unlock = (pin) => kiosk.call('panel.unlock', { panel: 'staff.panel', pin });
	await expect(unlock('1357')).rejects.toThrow(/PIN/);
	await unlock('2468');
});

it('finds nothing damaged or unreadable', () => {
	expect(host.output()).not.toMatch(/damaged|could not be read|newer Cuewright/);
});
