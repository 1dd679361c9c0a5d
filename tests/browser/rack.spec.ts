import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { create } from 'tar';
import { tcpPeer } from '../host/peers';
import { buildRouter } from '../modules/build.js';
import { row, script, sequence } from '../network/scripts';
import { folderWith } from '../support/cli.js';
import { expect, test } from '../support/fixtures';
import {
	chooseFiles,
	expectAccessible,
	importShow,
	openScreen,
	openStudio
} from '../support/studio';

const press = (within, name) => within.getByRole('button', { name, exact: true }).click();

async function routerArchive() {
	const [cwd, file] = [await buildRouter(2), join(folderWith(), 'router.tgz')];
	await create({ cwd, file, gzip: true, prefix: 'package' }, readdirSync(cwd));
	return readFileSync(file);
}

test('a module is installed, added in the wizard, and reaches its device, also through a group', async ({
	page
}) => {
	const peer = await tcpPeer();
	const files = { 'router.tgz': await routerArchive() };
	await openStudio(page);
	await openScreen(page, 'Modules');
	await expect(page.getByText('No modules yet')).toBeVisible();
	await chooseFiles(page, () => press(page, 'Install from a file…'), files);
	await expect(page.getByRole('dialog')).toContainText('only if you trust');
	await press(page, 'Trust and install');
	await expect(page.getByRole('table', { name: 'Installed modules' })).toContainText('router-2');

	await openScreen(page, 'Devices');
	await page.getByRole('button', { name: 'Add device' }).first().click();
	const wizard = page.getByRole('dialog', { name: 'Add a device' });
	await wizard.getByRole('searchbox').fill('example router');
	await wizard.getByRole('radio', { name: /Example Router/ }).check();
	await press(wizard, 'Next');
	await wizard.getByLabel('Address').fill('127.0.0.1');
	await wizard.getByLabel('Port').fill(String(peer.port));
	await wizard.getByLabel('Key').fill('sesame');
	await expectAccessible(page);
	await press(wizard, 'Add and test');
	await press(wizard, 'Go live and test…');
	await press(page, 'Go live');
	await expect.poll(() => peer.received).toContain('LOGIN sesame\n');
	await wizard.getByLabel('Command').selectOption({ label: 'Switch Route' });
	await wizard.getByLabel(/^level/i).fill('7');
	await press(wizard, 'Run');
	await expect.poll(() => peer.received).toContain('ROUTE [0,7,false,""]\n');
	await press(wizard, 'Done');

	await page.getByRole('button', { name: 'Add device' }).first().click();
	await wizard.getByRole('searchbox').fill('group.prd');
	await press(wizard, 'Next');
	await press(wizard, 'Next');
	await wizard.getByLabel('Members').fill('Router');
	await press(wizard, 'Add and test');
	await wizard.getByLabel('Command').selectOption({ label: 'Switch Route' });
	await wizard.getByLabel(/^level/i).fill('8');
	await press(wizard, 'Run');
	await expect.poll(() => peer.received).toContain('ROUTE [0,8,false,""]\n');
	await press(wizard, 'Done');
});

test("a script's alerts show on the kiosk and in the editor, and are acknowledged in either", async ({
	page,
	context
}) => {
	const raise = (name, text) => row('', 'Raise Alert', `"${name}"`, `"${text}"`);
	const rows = [raise('Smoke', 'Refill the smoke machine.'), raise('Door', 'Shut the stage door.')];
	await importShow(page, {
		'show.ami': script([sequence('Warn', { autostart: true }, ...rows)]),
		'foyer.panel': `<panel format="1" title="Foyer" published="true"><page name="Show">
			<button label="Warn" target="Warn" x="0" y="0" w="8" h="4"/></page></panel>`
	});
	await expect(page.getByRole('button', { name: '2 alerts' })).toBeVisible();
	await openScreen(page, 'Alerts');
	const open = page.getByRole('region', { name: 'Open alerts' });
	await expect(open).toContainText('Refill the smoke machine.');
	await expectAccessible(page);

	const kiosk = await context.newPage();
	await kiosk.goto('/kiosk/');
	await kiosk.getByRole('button', { name: '2 alerts' }).waitFor();
	await press(kiosk, '2 alerts');
	await expectAccessible(kiosk);
	await press(kiosk.getByRole('listitem').filter({ hasText: 'Refill' }), 'Acknowledge');
	await expect(page.getByRole('region', { name: 'Ended' })).toContainText(/Refill.*Acknowledged/s);
	await press(open, 'Acknowledge');
	await expect(open).toContainText('No alert is open');
	await expect(kiosk.getByText('Nothing needs a person now.')).toBeVisible();
});
