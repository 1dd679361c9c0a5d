import { readFileSync } from 'node:fs';
import { cuewright, folderWith } from '../support/cli.js';
import { expect, test } from '../support/fixtures';
import {
	downloaded,
	expectAccessible,
	importShow,
	openScreen,
	openStudio,
	scriptText,
	showCommand,
	untilRunning
} from '../support/studio';

const SCRIPT = `<script name="Hall">
	<inputs><input number="1" name="inAlarm"/></inputs>
	<buttons><button number="1" name="btnGo"/></buttons>
	<outputs><output number="1" name="outLamp"/></outputs>
	<variables><variable name="intShows"/><variable name="strName" type="string"/></variables>
	<devices><device name="Player" port="serial1"/></devices>
	<sequences>
		<sequence name="Show">
			<trigger io="btnGo"/><trigger action="reset" io="inAlarm"/>
			<event do="Add" data1="intShows" data2="1"/>
			<event do="Display" data1='"{2}Show %d for %s"' data2="intShows" data3="strName"/>
			<event do="Message Out" data1="Player" data2='"1PL" h0D'/>
			<event do="Log Message" data1="Warning" data2='"%s"' data3="strName"/>
			<event time="00:00:00.05" do="On" data1="outLamp"/>
			<event time="01:00:00.00" do="Off" data1="outLamp"/>
		</sequence>
	</sequences>
</script>`;

const button = (page, name) => page.getByRole('button', { name, exact: true });
const display = (page) => page.getByRole('figure', { name: 'Display' });

async function openLive(page) {
	await importShow(page, { 'hall.ami': SCRIPT });
	await openScreen(page, 'Live');
	await expect(page.getByRole('region', { name: 'Front panel' })).toContainText('btnGo');
}

async function setWatched(page, name, value) {
	await page.getByLabel(`Value of ${name}`).fill(value);
	await page.keyboard.press('Enter');
}

test('runs, watches, forces and explains a show', async ({ page }) => {
	await openLive(page);
	const show = page.getByRole('group', { name: 'Show', exact: true });
	const log = page.getByRole('log');
	const hostile = '=1+1<b>x</b>';

	await button(page, 'Watch all variables').click();
	await setWatched(page, 'intShows', 'many');
	await expect(page.getByRole('row', { name: 'intShows' })).toContainText('"many"');
	await setWatched(page, 'intShows', '41');
	await setWatched(page, 'strName', hostile);
	await button(page, 'btnGo').click();
	await expect(display(page)).toContainText(`Show 42 for ${hostile}`);
	await expect(page.getByLabel('Value of intShows')).toHaveValue('42');
	await expect(button(page, 'outLamp: on')).toBeVisible();
	await expect(show).toContainText(/row 5.*Running/s);
	await button(page, 'Pause Show').click();
	await expect(show).toContainText('Paused');
	await page.getByRole('switch', { name: 'inAlarm' }).click();
	await expect(show).toContainText('Stopped');

	await page.getByLabel('Name to watch').fill('outLamb');
	await page.keyboard.press('Enter');
	await expect(page.getByText('Did you mean "outLamp"?')).toBeVisible();
	await page.getByLabel('Name to watch').fill('outlamp');
	await page.keyboard.press('Enter');
	await page.getByLabel('Force outLamp').click();
	await page.getByLabel('Force intShows').click();
	await expect(page.getByText('2 values forced')).toBeVisible();
	await page.getByLabel('Value of outLamp').click();
	await expect(button(page, 'outLamp: off, forced')).toBeVisible();
	await setWatched(page, 'strName', 'Ann');
	await button(page, 'btnGo').press('Space');
	await expect(display(page)).toContainText('Show 42 for Ann');
	await expect(show).toContainText(/row 5.*Running/s);
	await expect(button(page, 'outLamp: off, forced')).toBeVisible();
	await expectAccessible(page);

	await page.getByLabel('Search the log').fill('running');
	await expect(log).toContainText(/Show\s+running\s+btnGo on/);
	await page.getByLabel('Search the log').fill('row');
	await page.getByLabel('Show in the log').selectOption('Warnings and errors');
	await expect(log).toContainText(hostile);
	const csv = String(await downloaded(page, () => button(page, 'Export the log as CSV').click()));
	expect(csv).toContain(`,Show,'${hostile},,"Show, row 4"`);
	expect(csv).not.toContain('1PL');
	await page.getByLabel('Show in the log').selectOption('Devices');
	await expect(log).toContainText('"1PL\\r"');
	await page.getByRole('tab', { name: 'Hex' }).click();
	await expect(log).toContainText('31 50 4C 0D');

	// A cause leads to its row, and the warning is still there on that screen.
	await log.getByRole('button', { name: 'Show, row 3' }).first().click();
	await expect(page.getByRole('row', { selected: true })).toContainText('Message Out');
	await button(page, 'Release All').click();
	await expect(page.getByText('values forced')).toBeHidden();
});

test('releases a held button once, however the press ends', async ({ page }) => {
	await openLive(page);
	await page.getByLabel('Search the log').fill('set btnGo');
	const edges = async () =>
		(await page.getByRole('log').innerText()).match(/(?<=btnGo\s+)(on|off)/g)?.join(' ');

	await button(page, 'btnGo').hover();
	await page.mouse.down();
	await expect.poll(edges).toBe('on');
	await page.mouse.move(5, 5);
	await page.mouse.up();
	await expect.poll(edges).toBe('on off');

	await button(page, 'btnGo').focus();
	await page.keyboard.down('Space');
	await page.keyboard.down('Space');
	await page.keyboard.press('Tab');
	await page.keyboard.up('Space');
	await button(page, 'btnGo').click();
	await expect.poll(edges).toBe('on off on off on off');
});

test('records a run as a test that passes here and on the command line', async ({ page }) => {
	await openLive(page);
	await button(page, 'Record a test').click();
	await button(page, 'Restart and record').click();
	await expect(page.getByText('Recording', { exact: true })).toBeVisible();
	await button(page, 'btnGo').click();
	await expect(button(page, 'outLamp: on')).toBeVisible();
	await button(page, 'Pause Show').click();
	await expect(page.getByRole('group', { name: 'Show', exact: true })).toContainText('Paused');
	await button(page, 'Stop and save').click();

	const steps = page.getByLabel('Steps of recorded.test');
	await expect(steps).toHaveValue(/set btnGo on.*sent "1PL\\r".*command ShowPA.*intShows = 1/s);
	const recorded = await steps.inputValue();
	expect(recorded).not.toContain('did not repeat');
	const cwd = folderWith({ 'a.ami': await scriptText(page), 'a.test': recorded });
	expect(cuewright(['test', 'a.ami', 'a.test'], { cwd })).toMatchObject({ status: 0 });
	await button(page, 'Run').click();
	await expect(page.getByRole('list', { name: 'Show tests' })).toContainText('Passed');

	await button(page, 'New test').click();
	await page.getByRole('dialog').getByLabel('Name').fill('lamp');
	await page.keyboard.press('Enter');
	const wrong = '00:01.00 press btnGo\n00:01.04 expect outLamp = on\n';
	await page.getByLabel('Steps of lamp.test').fill(wrong);
	await page.keyboard.press('Control+Enter');
	await expect(page.getByRole('list', { name: 'Failures' })).toContainText(
		/Line 2.*outLamp = on.*off/s
	);
	await expectAccessible(page);
	await page.reload();
	await expect(page.getByRole('heading', { name: 'recorded.test' })).toBeVisible();
	await button(page, 'lamp.test').click();
	await expect(page.getByLabel('Steps of lamp.test')).toHaveValue(wrong);
});

test('a first visit runs in one click, and another starter passes its tests', async ({ page }) => {
	await openStudio(page);
	await expect(display(page)).toContainText('Press btnRunShow to begin');
	await button(page, 'btnRunShow').click();
	await expect(display(page)).toContainText(/Show 1 is starting|Now playing|Thank you/);

	await showCommand(page, /^All shows/);
	await page.getByRole('button', { name: /Quick Fire Quiz/ }).click();
	await expect(display(page)).toContainText('Press btnAsk to begin');
	await untilRunning(page);
	await openScreen(page, 'Show tests');
	await expect(page.getByLabel('Steps of lockout.test')).toHaveValue(
		readFileSync('static/examples/buzzer/lockout.test', 'utf8')
	);
	await button(page, 'Run all').click();
	await expect(page.getByRole('list', { name: 'Show tests' }).getByText('Passed')).toHaveCount(2);
});
