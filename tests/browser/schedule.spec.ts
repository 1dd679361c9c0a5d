import { folderWith, startHost } from '../support/cli.js';
import { expect, test } from '../support/fixtures';
import {
	callAsAdministrator,
	FOR_TABLETS,
	FOYER,
	FOYER_PANEL,
	openTablet
} from '../support/staff.js';
import { downloaded, expectAccessible, importShow, openScreen } from '../support/studio';

const button = (page, name) => page.getByRole('button', { name, exact: typeof name === 'string' });
const start = (...args) => startHost([...args, '--port', '0', ...FOR_TABLETS.args], FOR_TABLETS);

/** Moves the controller's clock to a time on 1 June 2027 in New York. */
function setClock(host, time) {
	const clockOffset = Date.parse(`2027-06-01T${time}-04:00`) - Date.now();
	return callAsAdministrator(host, 'settings.change', { clockOffset });
}

async function scheduleAShow(browser, host) {
	test.slow();
	const tablet = await openTablet(browser, host, '/schedule/', 'Scheduler', { locale: 'en-GB' });
	expect(await tablet.evaluate(() => isSecureContext)).toBe(false);
	await button(tablet, 'Create a schedule').tap();
	await setClock(host, '08:00:00');
	await tablet.getByLabel('Name').fill('Summer');
	await button(tablet, 'Create').tap();
	await expect(tablet.getByText(/It is 08:0\d in New York/)).toBeVisible();

	await button(tablet, 'Add a show').tap();
	await tablet.getByLabel('Repeat', { exact: true }).selectOption('minutes');
	await tablet.getByLabel('Minutes apart').fill('20');
	await tablet.getByLabel('Last time each day').fill('17:00');
	await tablet.getByLabel('Except on').fill('2027-12-25');
	await button(tablet, 'Add date').tap();
	await expect(
		tablet.getByText('Every 20 minutes from 10:00 to 17:00, except 25 December')
	).toBeVisible();
	await expect(tablet.getByRole('list', { name: 'Next firings' }).getByRole('listitem')).toHaveText(
		['10:00', '10:20', '10:40', '11:00', '11:20'].map((time) => `Today, ${time}`)
	);
	await expectAccessible(tablet);
	await button(tablet, 'Save').tap();
	await tablet.getByRole('tab', { name: 'Day' }).tap();
	await expect(button(tablet, /^10:00 MainShow Next/)).toBeVisible();

	await setClock(host, '09:59:59');
	await expect(button(tablet, /^10:00 MainShow Running/)).toBeVisible();
	const { values } = await callAsAdministrator(host, 'offered.read');
	expect(values.find(({ name }) => name === 'intShows').value).toBe('1');

	await button(tablet, 'Preview').tap();
	await expect(
		tablet.getByText('22 scheduled starts, 0 messages to devices, and no problems')
	).toBeVisible({
		timeout: 150_000
	});
	await button(tablet, 'Close').tap();
	return tablet;
}

test('a tablet schedules a show that runs in a browser, and the editor sees it', async ({
	browser
}) => {
	const host = await start('serve');
	const studio = await (await browser.newContext({ baseURL: host.url, locale: 'en-GB' })).newPage();
	try {
		await importShow(studio, { 'foyer.ami': FOYER, 'foyer.panel': FOYER_PANEL });
		const tablet = await scheduleAShow(browser, host);
		await openScreen(studio, 'Schedule');
		await studio.getByRole('tab', { name: 'Day' }).click();
		await expect(button(studio, /^10:20 MainShow Next/)).toBeVisible();

		await test.step('two people edit one entry', async () => {
			for (const page of [tablet, studio]) {
				await page.getByRole('tab', { name: 'Plan' }).click();
				await button(page, /^MainShow Every 20/).click();
			}
			await tablet.getByLabel('Note').fill('From the tablet');
			await studio.getByLabel('Minutes apart').fill('30');
			await button(studio, 'Save').click();
			await expect(tablet.getByText('Someone else has just changed this.')).toBeVisible();
			await expect(button(tablet, 'Save')).toBeDisabled();
			await button(tablet, 'Keep my version').tap();
			await button(tablet, 'Save').tap();
			await expect(button(studio, /From the tablet Every 20/)).toBeVisible();
			await button(studio, /^Undo change MainShow/).click();
			await expect(studio.getByText(/Someone else has changed the entry/)).toBeVisible();
		});
		await expectAccessible(studio);
		await tablet.context().close();
	} finally {
		await studio.context().close();
		await host.stop();
	}
});

test('a tablet schedules a show under cuewright run, skips, closes and undoes', async ({
	browser
}) => {
	const host = await start('run', folderWith({ 'foyer.ami': FOYER, 'foyer.panel': FOYER_PANEL }));
	try {
		const tablet = await scheduleAShow(browser, host);
		await button(tablet, /^10:20 MainShow/).tap();
		await button(tablet, 'Skip').tap();
		await expect(tablet.getByRole('radio', { name: /^Only Tuesday/ })).toBeChecked();
		await button(tablet, 'Skip').tap();
		await expect(button(tablet, /^10:20 MainShow Skipped/)).toBeVisible();
		await button(tablet, /^10:40 MainShow Next/).tap();
		await button(tablet, 'Run now').tap();

		await button(tablet, 'Next day').tap();
		await button(tablet, 'Close this day').tap();
		await button(tablet, 'Save').tap();
		await tablet.getByRole('tab', { name: 'Month' }).tap();
		await expect(button(tablet, /^Wednesday,? 2 June: Closed, 0 shows/)).toBeVisible();
		await expectAccessible(tablet);
		await button(tablet, /^Undo: close/).tap();
		await expect(button(tablet, /^Wednesday,? 2 June: 22 shows/)).toBeVisible();
		await tablet.getByRole('tab', { name: 'Week' }).tap();
		await expect(button(tablet, /22 times/)).toHaveCount(6);
		await tablet.getByRole('tab', { name: 'History' }).tap();
		await button(tablet, 'Today').tap();
		await expect(tablet.getByRole('list', { name: 'History' }).getByRole('listitem')).toContainText(
			[
				/Reopened: Wednesday/,
				/Run now/,
				/Skipped "MainShow"/,
				/10:00.*stopped after.*started again/
			]
		);
		const report = String(await downloaded(tablet, () => button(tablet, "Day's report").tap()));
		expect(report).toMatch(/^2027-06-01,10:00:00,UTC-04:00,Show,MainShow,Stopped,/m);
		expect(report).toMatch(/,Change,Summer.xml,,scheduler at [^,]+,Closed: Wednesday 2 June/);

		await button(tablet, 'More').tap();
		await tablet.getByRole('menuitem', { name: 'Export to a calendar' }).tap();
		const calendar = String(await downloaded(tablet, () => button(tablet, 'Export').tap()));
		expect(calendar).toContain('DTSTART:20270601T144000Z');
		expect(calendar).not.toContain('DTSTART:20270601T142000Z');

		await test.step('a date that was only typed is saved, and a deletion is undone from its toast', async () => {
			await tablet.getByRole('tab', { name: 'Plan' }).tap();
			await button(tablet, 'Add a show').tap();
			await tablet.getByLabel('Repeat', { exact: true }).selectOption('daily');
			await tablet.getByLabel('Except on').fill('2027-07-04');
			await button(tablet, 'Save').tap();
			await button(tablet, /except 4 July/).tap();
			await button(tablet, 'Delete').tap();
			await button(tablet, 'Undo').tap();
			await expect(button(tablet, /except 4 July/)).toBeVisible();
			await button(tablet, /^Undo: add/).tap();
			await expect(button(tablet, /except 4 July/)).toHaveCount(0);
		});

		const bytes = FOYER.replace('MainShow', 'Matinee');
		const { revision } = await callAsAdministrator(host, 'card.read', { path: 'foyer.ami' });
		await callAsAdministrator(host, 'card.write', { path: 'foyer.ami', bytes, revision });
		await callAsAdministrator(host, 'card.activate', { script: 'foyer.ami' });
		await button(tablet, 'Review').tap();
		await expect(button(tablet, /Missing sequence/)).toBeVisible();
		await host.stop();
		await expect(tablet.getByText('Connection lost.')).toBeVisible();
		await tablet.context().close();
	} finally {
		await host.stop();
	}
});
