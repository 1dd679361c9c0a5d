import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, udpPeer } from '../host/peers';
import { twoSequences } from '../host/shows';
import { folderWith, startHost } from '../support/cli.js';
import { portOf, tcpCommands } from '../support/command-ports';
import { expect, test } from '../support/fixtures';
import { controllerOf } from '../support/page-controller.js';
import {
	chooseController,
	expectAccessible,
	gridRows,
	importShow,
	openScreen,
	openStudio,
	typeInGrid,
	untilRunning,
	untilSaved
} from '../support/studio';

const SCHEDULE = `<schedule format="1" zone="UTC">
	<entry sequence="Beat" time="03:00" repeat="daily" date="2020-01-01"/>
</schedule>`;
const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const hosts = [];
test.afterEach(() => Promise.all(hosts.splice(0).map((host) => host.stop())));

async function gallery() {
	const sign = await udpPeer();
	const card = folderWith({
		'gallery.ami': twoSequences(`port="udp" host="127.0.0.1" remotePort="${sign.port}"`),
		'hours.xml': SCHEDULE
	});
	const args = ['run', card, '--port', String(await freePort()), '--no-udp', '--tcp', '0'];
	const start = async () => void hosts.push(await startHost(args));
	await start();
	const { url } = hosts[0];
	return { sign, url, start, file: (path) => readFileSync(join(card, path), 'utf8') };
}

test("a host's address opens its running show, and edits reach it in place", async ({
	page,
	browser
}) => {
	const { sign, url, file } = await gallery();
	const { ask } = await tcpCommands(portOf(hosts[0], 'tcp'));
	await openStudio(page, url);
	const state = page.getByRole('group', { name: 'Show state' });
	await expect(state).toContainText('Beat, Film');
	await expect(button(state, 'Live Host')).toBeVisible();
	// Any restart, of the show or of Film, would change this.
	await ask('intStarts|41VA');

	await button(page, 'Hold edits').click();
	await typeInGrid(page, 1, 'Data2', '"held"');
	const tablet = await (await browser.newContext()).newPage();
	await tablet.goto(`${url}/schedule/`);
	await tablet.getByRole('tab', { name: 'Plan' }).click();
	await tablet.getByRole('button', { name: /^Beat/ }).click();
	await tablet.getByLabel('Switch this off').check();
	await button(tablet, 'Save').click();
	await expect.poll(() => file('hours.xml')).toContain('disabled="true"');
	await tablet.context().close();

	await button(page, 'Review and apply…').click();
	await expect(page.getByRole('region', { name: 'Differences' })).toContainText(/"old".*"held"/s);
	await expectAccessible(page);
	expect(sign.received).not.toContain('held');
	await button(page, 'Apply to the host').click();
	await expect.poll(() => sign.received).toContain('held');
	await button(page, 'Hold edits').click();

	await typeInGrid(page, 1, 'Data1', 'Nobody');
	await expect(state).toContainText('Edits not applied');
	expect(file('gallery.ami')).not.toContain('Nobody');
	await page.keyboard.press('Control+z');
	await typeInGrid(page, 1, 'Data2', '"new"');
	await expect.poll(() => sign.received).toContain('new');
	await untilSaved(page);
	expect(file('gallery.ami')).toContain('"new"');
	expect(file('hours.xml')).toContain('disabled="true"');
	expect([await ask('FilmSQ'), await ask('intStartsVA')]).toEqual(['Running', '41']);

	await chooseController(page, 'Simulate');
	await expect(page.getByTitle('Shows', { exact: true })).not.toHaveText('Gallery');
	await untilRunning(page);
	await button(page, 'Stop All').click();
	await chooseController(page, "Open the host's show");
	await expect(state).toContainText('Beat, Film');
	await button(page, 'Stop All').click();
	await expect.poll(() => ask('FilmSQ')).toBe('Stopped');
});

test('two editors keep each other’s changes, through a lost link and a reload', async ({
	page,
	browser
}) => {
	const { sign, url, start, file } = await gallery();
	const other = await (await browser.newContext()).newPage();
	await Promise.all([openStudio(page, url), openStudio(other, url)]);
	const sent = async (each) => (await gridRows(each)).map((row) => row.split(' | ').at(-1)).join();

	await typeInGrid(page, 1, 'Data2', '"one"');
	await expect.poll(() => sent(other)).toBe('"one","tock"');
	await typeInGrid(other, 2, 'Data2', '"two"');
	await expect.poll(() => sent(page)).toBe('"one","two"');
	await page.keyboard.press('Control+z');
	await expect.poll(() => sent(other)).toBe('"old","two"');
	await untilSaved(page);

	await button(other, 'Hold edits').click();
	await typeInGrid(other, 1, 'Data2', '"theirs"');
	await hosts.pop().stop('SIGKILL');
	await expect(page.getByText('The link to the host is lost.')).toBeVisible();
	await typeInGrid(page, 1, 'Data2', '"offline"');
	await expect(page.getByText('Not sent')).toBeVisible();
	await expectAccessible(page);
	await start();
	await expect.poll(() => sign.received).toContain('offline');

	other.on('dialog', (leaving) => leaving.accept());
	await expect(button(other, 'Compare…')).toBeVisible();
	await other.reload();
	await button(other, 'Compare…').click();
	await expect(other.getByRole('dialog')).toContainText(/"offline".*"theirs"/s);
	await button(other, 'Keep mine').click();
	await button(other, 'Review and apply…').click();
	await button(other, 'Apply to the host').click();
	await expect.poll(() => sent(page)).toBe('"theirs","two"');
	expect(file('gallery.ami')).toMatch(/"theirs".*"two"/s);
	await openScreen(other, 'History');
	await expect(other.getByRole('option', { name: /Their version/ })).toBeVisible();
	await other.context().close();
});

test('an edit to the show in this browser changes the bytes on a real Web Serial port', async ({
	serialBrowser
}) => {
	const {
		page,
		ports: [sign]
	} = await serialBrowser(['Sign']);
	await importShow(page, { 'gallery.ami': twoSequences('port="serial1"') });
	await page.getByTitle('Choose the controller').click();
	const lacks = page.getByRole('list', { name: 'Not ready' });
	await expect(lacks).toContainText('Sign is on serial1, which has no adapter.');
	await expectAccessible(page);
	await lacks.getByRole('link').click();
	await page.getByLabel('Adapter for serial1').selectOption({ index: 1 });
	await chooseController(page, 'Go live');
	await expect.poll(() => sign.received).toContain('old');

	const show = await controllerOf(page);
	await show.call('value.set', { name: 'intStarts', value: '41' });
	await openScreen(page, 'Sequences');
	await typeInGrid(page, 1, 'Data2', '"new"');
	await expect.poll(() => sign.received).toContain('new');
	expect((await show.read('sequences')).items[1].state).toBe('running');
	expect((await show.read('values')).items).toContainEqual(
		expect.objectContaining({ name: 'intStarts', value: '41' })
	);
});
