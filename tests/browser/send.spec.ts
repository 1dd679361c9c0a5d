import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { VENUE_CARD } from '../host/shows';
import { Visitor } from '../host/visitor';
import { folderWith, startHost } from '../support/cli.js';
import { expect, test } from '../support/fixtures';
import { controllerOf } from '../support/page-controller.js';
import { expectAccessible, openScreen, openStudio } from '../support/studio';

const season = (time) =>
	`<schedule zone="UTC">\n<entry sequence="Pyro" repeat="daily" date="2099-01-01" time="${time}"/>\n</schedule>`;
const button = (scope, name) => scope.getByRole('button', { name, exact: true });
let venue;
test.afterEach(() => venue?.stop());

test('Send shows a conflict with both sides, keeps what staff changed, and can be taken back', async ({
	page
}) => {
	const card = folderWith({ ...VENUE_CARD, 'season.xml': season('10:00'), 'notes.txt': 'Keys' });
	const file = (path) => readFileSync(join(card, path), 'utf8');
	venue = await startHost(['run', card, '--port', '0', '--no-udp']);
	await openStudio(page, venue.url);
	await openScreen(page, 'Host');
	await button(page, 'Fetch').click();
	await expect(page.getByText('Imported Venue as a new show')).toBeVisible();

	const own = await controllerOf(page);
	await expect.poll(() => own.call('card.read', { path: 'season.xml' })).toBeTruthy();
	const { revision } = await own.call('card.read', { path: 'season.xml' });
	await own.call('card.write', { path: 'season.xml', bytes: season('11:00'), revision });
	await own.call('card.write', { path: 'plan.txt', bytes: 'New', revision: '' });
	writeFileSync(join(card, 'season.xml'), season('12:00'));
	writeFileSync(join(card, 'notes.txt'), 'Keys are in the office');
	const edit = {
		kind: 'closure',
		before: null,
		after: { date: '2099-12-25', until: '', note: '' }
	};
	await (
		await new Visitor(venue.url).controller()
	).call('schedule.edit', { path: 'season.xml', edit });

	await openScreen(page, 'Host');
	await button(page, 'Send').click();
	const dialog = page.getByRole('dialog');
	await expect(dialog.getByRole('listitem')).toHaveText([
		/Stays\s+notes.txt/,
		/New\s+plan.txt/,
		/Conflict[^]*11:00[^]*12:00/
	]);
	await expect(button(dialog, 'Send')).toBeDisabled();
	await dialog.getByRole('radio', { name: /This browser/ }).check();
	await expectAccessible(page);
	await button(dialog, 'Send').click();
	await expect(dialog).toBeHidden();
	expect([file('season.xml'), file('notes.txt')]).toEqual([
		expect.stringMatching(/11:00[^]*12-25/),
		'Keys are in the office'
	]);

	await button(page, 'Take back').click();
	await button(page, 'Take it back').click();
	await expect.poll(() => file('season.xml')).toMatch(/12:00[^]*12-25/);
});

test('staff pages work without what iPadOS 15 lacks', async ({ page }) => {
	venue = await startHost([
		'run',
		folderWith({ ...VENUE_CARD, 'season.xml': season('10:00') }),
		'--port',
		'0',
		'--no-udp'
	]);
	await page.addInitScript(() => {
		for (const name of ['timeout', 'any']) delete AbortSignal[name];
		for (const name of ['toSorted', 'toReversed', 'toSpliced', 'with'])
			delete Array.prototype[name];
		for (const owner of [Object, Map]) delete owner.groupBy;
		delete Promise.withResolvers;
		delete Navigator.prototype.wakeLock;
	});
	const errors = [];
	page.on('pageerror', (error) => errors.push(error.message));
	await page.goto(`${venue.url}/kiosk/`);
	await button(page, 'Go').click();
	const playsSound = (video) =>
		!video.muted && !video.paused && video.srcObject.getAudioTracks().length === 1;
	await expect.poll(() => page.locator('video').evaluate(playsSound)).toBe(true);
	await page.goto(`${venue.url}/schedule/`);
	await expect(page.getByRole('button', { name: /^Pyro/ })).toBeVisible();
	expect(errors).toEqual([]);
});
