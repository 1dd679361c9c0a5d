import { freePort } from '../host/peers';
import { folderWith, startHost } from '../support/cli.js';
import { expect, test } from '../support/fixtures';
import {
	callAsAdministrator,
	FOR_TABLETS,
	FOYER,
	FOYER_PANEL,
	openTablet,
	scriptsOf
} from '../support/staff.js';
import { chooseFiles, expectAccessible, importShow, openScreen } from '../support/studio';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const tile = (page, name) => page.getByRole('group', { name, exact: true });
const start = (...args) => startHost([...args, ...FOR_TABLETS.args], FOR_TABLETS);
const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><circle r="8"/></svg>';

async function centreOf(locator) {
	const { x, y, width, height } = await locator.boundingBox();
	return { x: x + width / 2, y: y + height / 2 };
}

async function design(studio) {
	const add = (kind) => button(tile(studio, 'Add a widget'), kind).click();
	const field = (label) =>
		studio.getByRole('region', { name: 'Properties' }).getByLabel(label, { exact: true });
	async function drag(locator, columns, rows) {
		const from = await centreOf(locator);
		const { width, height } = await tile(studio, 'Widgets on this page').boundingBox();
		await studio.mouse.move(from.x, from.y);
		await studio.mouse.down();
		await studio.mouse.move(from.x + (columns * width) / 24, from.y + (rows * height) / 15, {
			steps: 3
		});
		await studio.mouse.up();
	}

	await openScreen(studio, 'Panels');
	await button(studio, 'Generate from the script').click();
	await button(studio.getByRole('dialog', { name: 'What should staff see?' }), 'Generate').click();
	await expect(button(studio, 'Progress: Main show')).toBeVisible();
	await field('Theme').selectOption('light');
	await button(studio, 'Lock with a PIN…').click();
	await studio.getByLabel('PIN', { exact: true }).fill('2468');
	await button(studio, 'Set PIN').click();

	await button(studio, 'Add a page').click();
	await add('Button');
	await field('Action').selectOption('toggle');
	await field('On/off value').selectOption('outWorkLights');
	await field('Label').fill('Work lights');
	await field('Label').press('Enter');
	await drag(button(studio, 'Button: Work lights'), 3, 5);
	await drag(studio.locator('[data-handle=se]'), 2, 1);
	for (const [label, cells] of Object.entries({ Left: '3', Top: '5', Width: '8', Height: '4' })) {
		await expect(field(label)).toHaveValue(cells);
	}
	await add('Lamp');
	await field('Variable or sequence').selectOption('outWorkLights');
	await button(studio, 'Button: Work lights').click({ modifiers: ['Shift'] });
	await button(studio, 'Align right').click();
	await add('Image');
	await chooseFiles(studio, () => button(studio, 'Add an image').click(), { 'Logo.svg': LOGO });
	await expect(field('Image')).toHaveValue('images/logo.svg');
	await button(studio, 'Lamp: outWorkLights').click();
	await studio.keyboard.press('ArrowRight');
	await expect(field('Left')).toHaveValue('6');
	await studio.keyboard.press('Control+z');
	await expect(field('Left')).toHaveValue('5');
	await studio.getByLabel('Published').check();
	await expectAccessible(studio);
}

test('a designed panel runs the show from two kiosks, through a host restart', async ({
	browser
}) => {
	const args = ['serve', '--port', String(await freePort()), '--state', folderWith()];
	let host = await start(...args);
	const context = await browser.newContext({ baseURL: host.url });
	const studio = await context.newPage();
	try {
		await importShow(studio, { 'foyer.ami': FOYER });
		await design(studio);
		const kiosks = [
			await openTablet(browser, host, '/kiosk/', 'Operator'),
			await openTablet(browser, host, '/kiosk/', 'Operator')
		];
		const [one, two] = kiosks;
		const both = (check) => Promise.all(kiosks.map(check));
		const lamp = (state) =>
			both((page) =>
				expect(page.getByRole('img', { name: `outWorkLights: ${state}` })).toBeVisible()
			);

		await both(async (page) => {
			await expect(button(page, 'Start').first()).toBeDisabled();
			await button(page, 'Unlock').tap();
			for (const digit of '2468') await button(page, digit).tap();
			await button(page.getByRole('dialog'), 'Unlock').tap();
		});
		await button(one, 'Start').first().tap();
		await expect(two.getByRole('progressbar', { name: 'Main show' })).toContainText('Running');
		await expectAccessible(two);
		await both((page) => button(page, 'Page 4').tap());
		await button(two, 'Work lights').tap();
		await lamp('On');
		await expect(one.locator('img')).toHaveJSProperty('naturalWidth', 8);

		await host.stop();
		await both((page) => expect(page.getByRole('alert')).toContainText('Connection lost'));
		await lamp('—');
		await expect(button(one, 'Work lights')).toBeDisabled();
		await button(one, 'Work lights').tap({ force: true });
		host = await start(...args);
		await expect(button(one, 'Work lights')).toBeEnabled();
		await lamp('On');
		await button(one, 'Work lights').tap();
		await lamp('Off');

		const { text, bytes } = await scriptsOf(one);
		expect(bytes).toBeLessThan(150_000);
		expect(text).toContain('Connection lost');
		expect(text).not.toMatch(/script\.apply|card\.write|indexedDB/);
		await both((page) => page.context().close());

		await test.step('the kiosk address starts the show by itself, with no editor open', async () => {
			const address = await studio
				.getByRole('link', { name: 'Open kiosk' })
				.evaluate((link) => link.href);
			await studio.goto(address);
			await expect(studio.getByRole('progressbar', { name: 'Main show' })).toContainText('Stopped');
		});
	} finally {
		await context.close();
		await host.stop();
	}
});

test('a held button gives exactly one release, however the touch ends', async ({ browser }) => {
	const host = await start(
		'run',
		folderWith({ 'foyer.ami': FOYER, 'foyer.panel': FOYER_PANEL }),
		'--port',
		'0'
	);
	const tablet = await openTablet(browser, host, '/kiosk/', 'Operator');
	try {
		const session = await tablet.context().newCDPSession(tablet);
		const touch = (type, ...touchPoints) =>
			session.send('Input.dispatchTouchEvent', { type, touchPoints });
		const edges = async () => {
			const { values } = await callAsAdministrator(host, 'offered.read');
			return ['intPresses', 'intReleases'].map((name) =>
				Number(values.find((each) => each.name === name).value)
			);
		};
		let presses = 0;
		async function holdUntil(end) {
			await expect(button(tablet, 'Lift')).toBeEnabled();
			await touch('touchStart', await centreOf(button(tablet, 'Lift')));
			await expect.poll(edges).toEqual([++presses, presses - 1]);
			await end();
			await expect.poll(edges).toEqual([presses, presses]);
		}

		await holdUntil(async () => {
			const menuShown = await button(tablet, 'Lift').evaluate(async (element) => {
				await new Promise((resolve) => setTimeout(resolve, 3500));
				return element.dispatchEvent(
					new MouseEvent('contextmenu', { bubbles: true, cancelable: true })
				);
			});
			expect([menuShown, await edges()]).toEqual([false, [1, 0]]);
			await touch('touchEnd');
		});
		await holdUntil(() => touch('touchMove', { x: 20, y: 700 }));
		await touch('touchEnd');
		await holdUntil(() => touch('touchCancel'));
		await holdUntil(() => button(tablet, 'Status').dispatchEvent('click'));
		await touch('touchEnd');
		await button(tablet, 'Show').tap();

		await test.step('the other controls', async () => {
			await button(tablet, 'Work lights').tap();
			await button(tablet, 'Yes, go ahead').tap();
			await expect(button(tablet, 'Work lights')).toHaveAttribute('aria-pressed', 'true');
			await tablet.getByRole('slider', { name: 'Volume' }).press('End');
			await expect(tablet.getByText('80%')).toBeVisible();
			await tablet.getByRole('button', { name: /^Guests/ }).tap();
			for (const key of ['9', '9', 'Set']) await button(tablet, key).tap();
			await expect(tablet.getByText('Enter a number from 0 to 60.')).toBeVisible();
			for (const key of ['4', '2', 'Set']) await button(tablet, key).tap();
			await expect(tablet.getByRole('button', { name: /^Guests 42/ })).toBeVisible();
			await expect
				.poll(() => tablet.locator('video').evaluate((video) => video.paused))
				.toBe(false);
		});

		for (const viewport of [
			{ width: 844, height: 390 },
			{ width: 360, height: 740 }
		]) {
			await tablet.setViewportSize(viewport);
			const sides = () =>
				tablet
					.getByRole('button')
					.evaluateAll((all) => all.flatMap((each) => [each.offsetWidth, each.offsetHeight]));
			await expect.poll(async () => Math.min(...(await sides()))).toBeGreaterThanOrEqual(44);
		}
		await expectAccessible(tablet);
		await holdUntil(() => tablet.close());
	} finally {
		await tablet.context().close();
		await host.stop();
	}
});

test('a kiosk moves to the other controller of a pair', async ({ browser }) => {
	const ports = [await freePort(), await freePort()];
	const addresses = ports.map((port) => `http://127.0.0.1:${port}`).join(' ');
	const card = {
		'foyer.ami': FOYER,
		'foyer.panel': FOYER_PANEL.replace('title=', `addresses="${addresses}" title=`)
	};
	const hosts = await Promise.all(
		ports.map((port) => start('run', folderWith(card), '--port', String(port)))
	);
	const page = await browser.newPage();
	try {
		await page.goto(`${hosts[0].url}/kiosk/`);
		await expect(button(page, 'Start show')).toBeEnabled();
		await hosts[0].stop('SIGKILL');
		await expect(page).toHaveURL(`${hosts[1].url}/kiosk/?panel=foyer.panel`);
		await button(page, 'Start show').click();
		await expect(tile(page, 'Shows')).toContainText('1');
	} finally {
		await page.close();
		await Promise.all(hosts.map((host) => host.stop()));
	}
});
