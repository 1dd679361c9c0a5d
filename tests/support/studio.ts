import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { ENTRIES, SCREENS } from '../../src/lib/ui/navigation/screens';

/** Fails on any serious or critical accessibility violation in the page as it stands. */
export async function expectAccessible(page) {
	// Our pages have no frames from elsewhere, so axe needs no second page to finish in.
	const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
	const serious = violations
		.filter(({ impact }) => impact === 'serious' || impact === 'critical')
		.flatMap(({ id, nodes }) =>
			nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 160)}\n${failureSummary}`)
		);
	expect(serious).toEqual([]);
}

/** Opens the editor, and waits until its show runs. */
export async function openStudio(page, path = '/') {
	await page.goto(path);
	await untilRunning(page);
}

export function untilRunning(page) {
	return expect(
		page
			.getByRole('group', { name: 'Show state' })
			.getByRole('button', { name: /^(Simulated|Live)( Host| Unit)?$/ })
	).toBeEnabled();
}

/** Presses a button of the switch in the top bar: `Go live`, `Simulate`, `Open the host's show`. */
export async function chooseController(page, button) {
	await page.getByTitle('Choose the controller').click();
	await page.getByRole('dialog').getByRole('button', { name: button, exact: true }).click();
}

export function untilSaved(page) {
	return expect(page.getByRole('banner').getByText('Saved', { exact: true })).toBeVisible();
}

function linkIn(page, navigation, name) {
	return page
		.getByRole('navigation', { name: navigation, exact: true })
		.getByRole('link', { name, exact: true });
}

/** Opens an entry of the navigation, or one of its tabs, by its title. */
export async function openScreen(page, title) {
	const screen = SCREENS.find((each) => each.title === title) ?? ENTRIES[title][0];
	const entry = screen.entry ?? title;
	await linkIn(page, 'Screens', entry).click();
	if (screen.path !== ENTRIES[entry][0].path) await linkIn(page, 'Tabs', title).click();
	await page.waitForURL(({ pathname }) => pathname.endsWith(screen.path));
}

/** Chooses from the menu under the show's title. */
export async function showCommand(page, name) {
	await page.getByTitle('Shows', { exact: true }).click();
	await page.getByRole('menuitem', { name }).click();
}

/** Answers the file chooser that `open` brings up, with files given by name. */
export async function chooseFiles(page, open, files) {
	const [chooser] = await Promise.all([page.waitForEvent('filechooser'), open()]);
	const given = Object.entries(files).map(([name, content]) => ({
		name,
		mimeType: 'application/octet-stream',
		buffer: Buffer.from(content)
	}));
	await chooser.setFiles(given);
}

/** Imports files, given by name, as a new show, and opens it. */
export async function importShow(page, files) {
	if (page.url() === 'about:blank') await openStudio(page);
	const earlier = await page.getByTitle('Shows', { exact: true }).elementHandle();
	await chooseFiles(page, () => showCommand(page, 'Import a script or card'), files);
	await expect.poll(() => earlier.evaluate((title) => title.isConnected)).toBe(false);
	await expect(linkIn(page, 'Tabs', 'Sequences')).toHaveAttribute('aria-current', 'page');
	// A toast leaves by itself, so nothing may wait for one.
	await page
		.getByRole('button', { name: 'Dismiss' })
		.evaluateAll((buttons) => buttons.forEach((button) => button.click()));
	await untilRunning(page);
}

/** The bytes of the download that `start` begins. */
export async function downloaded(page, start) {
	const [download] = await Promise.all([page.waitForEvent('download'), start()]);
	return readFileSync(await download.path());
}

export async function scriptText(page) {
	return String(await downloaded(page, () => showCommand(page, 'Download the script')));
}

/** The grid's rows as text: the cells that are filled, joined by ` | `. */
export function gridRows(page) {
	return page.getByRole('grid').evaluate((grid) =>
		[...grid.querySelectorAll('[data-row]')]
			.map((row) =>
				[...row.querySelectorAll('[role=gridcell]')]
					.map((cell) => cell.textContent.trim())
					.filter(Boolean)
					.join(' | ')
			)
			.slice(0, -1)
	);
}

/** `row` counts from 1; `column` is its title. */
export async function gridCell(page, row, column) {
	const headers = page.getByRole('grid').getByRole('columnheader');
	await headers.first().waitFor();
	// A Data column shows the name of the selected event's parameter instead.
	const titles = await headers.evaluateAll((all) =>
		all.map((one) => one.dataset.title ?? one.textContent)
	);
	const position = titles.findIndex((title) => title.trim() === column);
	return page.locator(`[role=grid] [data-row="${row - 1}"] [data-column="${position - 1}"]`);
}

export async function typeInGrid(page, row, column, text) {
	await (await gridCell(page, row, column)).click();
	await page.keyboard.type(text);
	await page.keyboard.press('Enter');
}
