import { tcpPeer } from '../host/peers';
import { expect, test } from '../support/fixtures';
import { controllerOf } from '../support/page-controller.js';
import {
	expectAccessible,
	gridCell,
	gridRows,
	importShow,
	openScreen,
	typeInGrid
} from '../support/studio';

const CARD = {
	'gallery.ami': `<script name="Gallery" zone="Europe/London">
		<inputs><input number="1" name="Motion"/></inputs>
		<devices><device name="Beamer" product="pjlink.prd" port="tcp" host="127.0.0.1"/></devices>
		<sequences>
			<sequence name="Film">
				<event label="lblFirst" time="00:00:01.00" do="Display" data1='"A line of some length %d %d %d %d %d"'
					data2="1000" data3="2000" data4="3000" data5="4000" data6="5000"/>
			</sequence>
			<sequence name="On motion">
				<trigger action="start" io="Motion" edge="on"/>
				<event do="Send Mail" data1='"duty@example.org"' data2='"Someone came"'/>
			</sequence>
		</sequences>
	</script>`,
	'hours.xml': `<schedule format="1" zone="UTC">
		<entry sequence="Flim" time="10:00" repeat="daily" date="2020-01-01"/>
	</schedule>`
};
const button = (scope, name) => scope.getByRole('button', { name, exact: true });

test.use({ viewport: { width: 1280, height: 720 } });

test('the grid finds any device’s event, names its columns, and fits a small screen', async ({
	page
}) => {
	await importShow(page, CARD);
	const grid = await page.getByRole('grid').boundingBox();
	const last = await (await gridCell(page, 1, 'Data6')).boundingBox();
	expect(last.x + last.width).toBeLessThanOrEqual(grid.x + grid.width + 1);
	expect(grid.height).toBeGreaterThan(450);

	await typeInGrid(page, 2, 'Event', 'power on');
	await typeInGrid(page, 3, 'Event', 'log mess');
	expect((await gridRows(page)).slice(1)).toEqual(['Beamer | Power On', 'Log Message']);
	const cell = await gridCell(page, 3, 'Data1');
	await cell.click();
	await expect(page.getByRole('columnheader', { name: 'Priority' })).toBeVisible();
	await cell.click();
	const first = page.getByRole('listbox', { name: 'Suggestions' }).getByRole('option').first();
	const choice = (await first.textContent()).trim();
	await first.click();
	await expect(cell).toHaveText(choice);
});

test('going live lists what is not ready, and one Undo covers script, schedule and panel', async ({
	page
}) => {
	await importShow(page, CARD);
	const show = await controllerOf(page);
	const onCard = async (path) => (await show.call('card.read', { path }))?.bytes;
	await page.getByTitle('Choose the controller').click();
	const lacks = page.getByRole('list', { name: 'Not ready' });
	await expect(lacks).toContainText('On motion sends mail, and no mail server is set.');
	await expect(lacks).toContainText('hours.xml: The active script has no sequence "Flim"');
	await lacks.getByRole('link', { name: 'Show problems' }).click();
	const problems = page.getByRole('tabpanel', { name: 'Problems' });
	await expect(problems).toContainText('Nothing can drive "Motion"');
	await expect(problems).toContainText('hours.xml');
	await page.getByRole('tab', { name: 'Front panel' }).click();
	await expect(button(page, 'Menu')).toBeVisible();
	await expect(page.getByRole('figure', { name: 'Display' })).toBeHidden();

	await typeInGrid(page, 1, 'Data2', '7');
	await openScreen(page, 'Script');
	await button(page, 'Use it everywhere').click();
	await expect.poll(() => onCard('hours.xml')).toContain('Europe/London');
	await openScreen(page, 'Panels');
	await button(page, 'Generate from the script').click();
	await expect(page.getByLabel('On motion')).not.toBeChecked();
	await expectAccessible(page);
	await button(page, 'Generate').click();
	await page.getByLabel('Published').check();
	await expect.poll(() => onCard('gallery.panel')).toContain('published="true"');
	expect(await onCard('gallery.panel')).not.toContain('On motion');

	await openScreen(page, 'Sequences');
	for (let count = 0; count < 3; count++) await page.keyboard.press('Control+z');
	await expect.poll(() => onCard('gallery.panel')).not.toContain('published="true"');
	await expect.poll(() => onCard('hours.xml')).toContain('zone="UTC"');
	await expect(await gridCell(page, 1, 'Data2')).toHaveText('1000');
});

test('the device wizard ends with the real device answering', async ({ page }) => {
	const player = await tcpPeer();
	await importShow(page, { 'empty.ami': '<script name="Empty"/>' });
	await openScreen(page, 'I/O');
	await page.getByRole('tab', { name: 'Inputs' }).click();
	await expect(page.getByText('Nothing in this show has inputs')).toBeVisible();
	await page.getByLabel('This show has a V Series unit').check();
	await expect(page.getByLabel('Name of input1', { exact: true })).toBeVisible();

	await openScreen(page, 'Devices');
	await button(page, 'Add device…').click();
	const wizard = page.getByRole('dialog', { name: 'Add a device' });
	await wizard.getByRole('radio', { name: /Plain messages/ }).check();
	await button(wizard, 'Next').click();
	await wizard.getByLabel('Connection', { exact: true }).selectOption('TCP');
	await wizard.getByLabel('Address or host name').fill('127.0.0.1');
	await wizard.getByLabel("Device's port").fill(String(player.port));
	await button(wizard, 'Add and test').click();
	await button(wizard, 'Go live and test…').click();
	await button(page, 'Go live').click();
	await expect(wizard).toContainText('Its link is open.');
	player.sockets.at(-1).write('ready\r');
	await expect(wizard).toContainText('Connected, and it has answered.');
});
