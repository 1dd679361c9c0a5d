import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cuewright, folderWith, startHost } from '../support/cli.js';
import { expect, test } from '../support/fixtures';
import { callAsAdministrator, FOR_TABLETS, openTablet } from '../support/staff.js';
import { expectAccessible } from '../support/studio';

const GALLERY = readFileSync('tests/fixtures/gallery.ami', 'utf8');
const PHONE = { viewport: { width: 390, height: 760 }, locale: 'en-GB' };
const button = (page, name) => page.getByRole('button', { name, exact: typeof name === 'string' });
const tab = (page, name) => page.getByRole('tab', { name }).tap();
const plan = (lines) => `<schedule zone="Europe/London">${lines}</schedule>`;
const WEEK = `<period start="Open" stop="Close" time="09:30" end="17:00" days="tue-sun"/>
	<entry sequence="Film" time="10:00" end="16:00" repeat="hourly" days="tue-sun"/>
	<entry sequence="Backup" time="03:00" repeat="daily" always="true" whenClosed="true"/>`;

/** Runs the gallery at noon on Tuesday 1 June 2027. */
async function withGallery(files, use) {
	const card = folderWith({ 'gallery.ami': GALLERY, ...files });
	const host = await startHost(['run', card, '--port', '0', ...FOR_TABLETS.args], FOR_TABLETS);
	const firings = (from, to) =>
		cuewright(['schedule', join(card, 'Year.xml'), '--from', from, '--to', to]).stdout;
	try {
		const clockOffset = Date.parse('2027-06-01T12:10:00+01:00') - Date.now();
		await callAsAdministrator(host, 'settings.change', { clockOffset });
		await use(host, firings);
	} finally {
		await host.stop();
	}
}

test('open Tuesday to Sunday, late on the first Friday, closed every Christmas: in 25 taps on a phone', ({
	browser
}) =>
	withGallery({}, async (host, firings) => {
		const phone = await openTablet(browser, host, '/staff/', 'Scheduler', PHONE);
		await expect(phone.getByRole('link')).toHaveText([/^Show control/, /^Schedule/]);
		await phone.getByRole('link', { name: 'Schedule' }).tap();

		let taps = 0;
		const tap = (name) => (taps++, button(phone, name).tap());
		// A field takes a tap before it is typed in; a list takes one to open and one to choose.
		const type = (label, text) => (taps++, phone.getByLabel(label, { exact: true }).fill(text));
		const choose = (label, value) => ((taps += 2), phone.getByLabel(label).selectOption(value));
		await tap('Create a schedule');
		await type('Name', 'Year');
		await tap('Create');
		await tap('Add hours');
		await tap('Monday');
		await type('Opens at', '09:30');
		await type('Closes at', '17:15');
		await expectAccessible(phone);
		await tap('Save');
		// The new hours move the buttons below them.
		await expect(phone.getByRole('button', { name: /9:30/ }).first()).toBeVisible();
		await tap('Add a programme');
		await type('Name', 'Late opening');
		await choose('When', 'nth');
		await tap('Friday');
		await type('Closes at', '21:00');
		await expectAccessible(phone);
		await tap('Save');
		await tap('Add closed days');
		await choose('When', 'between');
		await type('Each year from', '2027-12-25');
		await type('Reason', 'Christmas');
		await tap('Save');
		expect(taps).toBeLessThanOrEqual(25);

		await expect(phone.locator('.schedule-row')).toHaveText([
			/Every Tuesday to Sunday from 09:30 to 17:15/,
			/Late opening\s*The first Friday of every month, from 09:30 to 21:00/,
			/Closed · Christmas\s*Every year on 25 December/
		]);
		expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
		expect(firings('2028-12-01', '2028-12-02')).toBe(
			'2028-12-01T09:30:00Z\tOpen\n2028-12-01T21:00:00Z\tClose\n'
		);
		expect(firings('2029-12-24', '2029-12-27')).toBe(
			'2029-12-26T09:30:00Z\tOpen\n2029-12-26T17:15:00Z\tClose\n'
		);

		await tab(phone, 'Year');
		await expectAccessible(phone);
		await button(phone, /^Friday,? 2 July: Late opening, 09:30 to 21:00/).tap();
		await expect(phone.getByText('Rule: The first Friday of every month')).toBeVisible();
		await phone.context().close();

		const operator = await openTablet(browser, host, '/staff/', 'Operator');
		await operator.waitForURL(/\/kiosk\/$/);
		await operator.context().close();
	}));

test('staff change a day in their own words and locale, and are told of clashes first', ({
	browser
}) =>
	withGallery({ 'Year.xml': plan(WEEK) }, async (host, firings) => {
		const tablet = await openTablet(browser, host, '/schedule/', 'Scheduler', { locale: 'en-US' });
		const week = tablet.getByRole('list', { name: 'The ordinary week' }).getByRole('button');
		await expect(week.first()).toHaveText(/Sunday\s*9:30\sAM to 5:00\sPM/);
		await expect(tablet.getByText(/Backup|Film/)).toHaveCount(0);
		await tab(tablet, 'Day');
		await button(tablet, 'Next day').tap();

		await button(tablet, /^11:00\sAM Into the Deep/).tap();
		await button(tablet, 'Move').tap();
		await tablet.getByLabel('New time').fill('11:50');
		await expect(tablet.getByText(/would start while Into the Deep is running/)).toBeVisible();
		await tablet.getByLabel('New time').fill('11:30');
		await tablet.getByRole('radio', { name: /^From now on/ }).tap();
		await expect(tablet.getByText(/would start/)).toHaveCount(0);
		await button(tablet, 'Move').tap();

		await button(tablet, 'Change the hours').tap();
		await tablet.getByLabel('Closes at').fill('15:30');
		await expect(tablet.getByText(/outside opening hours:\s+Tomorrow, 4:00\sPM/)).toBeVisible();
		await button(tablet, 'Save').tap();
		await button(tablet, 'Add a private event').tap();
		await tablet.getByLabel('Name').fill('Wedding');
		await expectAccessible(tablet);
		await button(tablet, 'Save').tap();
		await expect(button(tablet, /^7:30\sPM Into the Deep Wedding/)).toBeVisible();
		const day = () => firings('2027-06-02T04:00', '2027-06-03').replace(/^.{11}|:00Z/gm, '');
		expect(day().trim().split('\n').join().replaceAll('\t', ' ')).toBe(
			'08:30 Open,09:00 Film,10:30 Film,11:00 Film,12:00 Film,13:00 Film,14:00 Film,14:30 Close,' +
				'15:00 Film,18:00 Open,18:30 Film,21:00 Close'
		);
		await button(tablet, 'Undo: add Wedding').tap();
		await expect(button(tablet, /Wedding$/).and(tablet.locator('.schedule-row'))).toHaveCount(0);

		await test.step('a newer copy of a calendar updates, and does not double', async () => {
			const holidays = (date) =>
				`BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:a\nDTSTART;VALUE=DATE:${date}\nSUMMARY:Fair\nEND:VEVENT\nEND:VCALENDAR`;
			for (const [date, words] of [
				['20270610', '1 new, 0 changed'],
				['20270611', '0 new, 1 changed']
			]) {
				await button(tablet, 'More').tap();
				await tablet.getByRole('menuitem', { name: 'Import a calendar' }).tap();
				const chooser = tablet.waitForEvent('filechooser');
				await button(tablet, 'Choose a file').tap();
				const buffer = Buffer.from(holidays(date));
				await (await chooser).setFiles({ name: 'town.ics', mimeType: 'text/calendar', buffer });
				await expect(tablet.getByText(words)).toBeVisible();
				await expectAccessible(tablet);
				await button(tablet, 'Import').tap();
				await expect(tablet.getByRole('dialog')).toHaveCount(0);
			}
			await tab(tablet, 'Plan');
			await expect(button(tablet, /Fair/)).toHaveText([/Friday, June 11/]);
		});

		await test.step('the hour that comes twice is told apart', async () => {
			await button(tablet, 'Add a show').tap();
			await tablet.getByLabel('Repeat', { exact: true }).selectOption('hourly');
			await button(tablet, 'Save').tap();
			await tab(tablet, 'Day');
			await tablet.getByLabel('Go to a date').fill('2027-10-31');
			await expect(button(tablet, /^1:30\sAM/)).toHaveText([
				/\(1st\).*Before the clocks go back/,
				/\(2nd\).*After the clocks go back/
			]);
		});
		await tablet.context().close();
	}));
