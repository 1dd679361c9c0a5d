import { chromium } from '@playwright/test';
import { launchOptions } from '../support/chromium.js';
import { folderWith } from '../support/cli.js';
import { expect, test } from '../support/fixtures';
import { controllerOf } from '../support/page-controller.js';
import { expectAccessible, openScreen, openStudio } from '../support/studio';

const GAME = `<script name="Game">
<variables><variable name="boots"/><variable name="solved" resume="true"/></variables>
<devices><device name="Wire" port="serial1"/></devices>
<sequences>
<sequence name="Boot" autostart="true">
<event do="Restore Variable" data1="boots"/><event do="Add" data1="boots" data2="1"/><event do="Save Variable" data1="boots"/>
</sequence>
<sequence name="Clock" resume="true"><event do="Add" data1="solved" data2="1"/><event time="01:00:00.00" do="Nop"/></sequence>
<sequence name="Echo"><trigger device="Wire" text='"ping"'/><event do="Message Out" data1="Wire" data2='"pong"'/></sequence>
</sequences></script>`;

const valueOf = async (show, name) =>
	(await show.read('values')).items.find((item) => item.name === name).value;
const clockOf = async (show) => (await show.read('sequences')).items[1];

async function startGame(page) {
	await openStudio(page);
	const show = await controllerOf(page);
	await show.load({ 'game.ami': GAME });
	await show.goLive();
	await show.call('sequence.control', { sequence: 'Clock', action: 'start' });
	await expect.poll(async () => (await clockOf(show)).frame).toBeGreaterThan(60);
	return show;
}

async function expectGameGoesOn(page, boots) {
	const show = await controllerOf(page);
	await expect.poll(() => valueOf(show, 'boots')).toBe(boots);
	expect(await clockOf(show)).toMatchObject({ state: 'running', row: -1 });
	expect([await valueOf(show, 'solved'), (await show.read('status')).mode]).toEqual(['1', 'live']);
	return show;
}

test('the watchdog replaces a hung worker, which gets its port and its game back', async ({
	serialBrowser
}) => {
	const { page, ports } = await serialBrowser(['Wire']);
	await startGame(page);
	const replaced = page.waitForEvent('worker', { timeout: 90_000 });
	const engines = await Promise.all(
		page.workers().map((worker) => worker.evaluate(() => self.name))
	);
	await page.workers()[engines.indexOf('engine')].evaluate(
		() =>
			void setTimeout(() => {
				for (;;);
			})
	);
	await replaced;

	const show = await expectGameGoesOn(page, '2');
	await expect.poll(async () => (await show.read('devices'))[0].state).toBe('online');
	ports[0].write('ping\r');
	await expect.poll(() => ports[0].received).toBe('pong');
	expect((await show.read('log')).map(({ cause }) => cause)).toContain('watchdog');

	await openScreen(page, 'Ports');
	await expect(page.getByRole('row', { name: /serial1/ })).toContainText('Online');
	await expectAccessible(page);
	await openScreen(page, 'Health');
	await expect(page.getByRole('table', { name: 'Devices' })).toContainText('Online');
	await expect(page.getByRole('table', { name: 'Latest warnings and errors' })).toContainText(
		'engine'
	);
	await expectAccessible(page);
	const download = page.waitForEvent('download');
	await page.getByRole('button', { name: 'Support bundle' }).click();
	expect((await download).suggestedFilename()).toMatch(/^cuewright-support-.*\.zip$/);
});

test('a killed browser comes back live, with its saved variables and its game', async ({
	host
}) => {
	const profile = folderWith();
	const launch = () =>
		chromium.launchPersistentContext(profile, { ...launchOptions, baseURL: host.url });
	const first = await launch();
	await startGame(first.pages()[0]);
	const session = await first.browser().newBrowserCDPSession();
	const { processInfo } = await session.send('SystemInfo.getProcessInfo');
	const closed = first.waitForEvent('close');
	process.kill(processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');
	await closed;

	const second = await launch();
	await openStudio(second.pages()[0]);
	await expectGameGoesOn(second.pages()[0], '2');
	await second.close();
});

test('a second tab attaches to the show, and takes it over when the first closes', async ({
	context,
	page
}) => {
	await startGame(page);
	const second = await context.newPage();
	await openStudio(second);
	await expect(second.getByRole('button', { name: 'Live', exact: true })).toBeVisible();
	expect(
		await Promise.all(second.workers().map((worker) => worker.evaluate(() => self.name)))
	).not.toContain('engine');
	await page.close();
	await expectGameGoesOn(second, '2');
});

test('a browser with no Web Serial says so, and still simulates', async ({ page }) => {
	await page.addInitScript(() => delete Navigator.prototype.serial);
	await openStudio(page, '/ports/');
	await expect(page.getByText('This browser has no Web Serial.')).toBeVisible();
	const show = await controllerOf(page);
	await show.load({ 'game.ami': GAME });
	await expect.poll(async () => (await show.read('devices'))[0].state).toBe('simulated');
	await expect.poll(() => valueOf(show, 'boots')).toBe('1');
});

test('a live tab asks before it goes, opens its relay as it does, and reports a discard', async ({
	serialBrowser
}) => {
	const { context, page, ports } = await serialBrowser(['Board']);
	const [CLOSED, OPEN] = ['\xa0\x01\x01\xa2', '\xa0\x01\x00\xa1'];
	await openStudio(page);
	const show = await controllerOf(page);
	await show.load({
		'fog.ami': `<script><devices><device name="Board" product="lcus-relay.prd" port="serial1"/></devices><sequences>
		<sequence name="Fog" autostart="true"><event time="00:00.05" do="On" data1="Board.output1"/></sequence></sequences></script>`
	});
	await show.goLive();
	await expect.poll(() => ports[0].received.slice(-4)).toBe(CLOSED);
	// Chrome asks only on a page that has been touched.
	await openScreen(page, 'Health');
	const next = await context.newPage();
	const asked = page.waitForEvent('dialog');
	await page.close({ runBeforeUnload: true });
	expect((await asked).type()).toBe('beforeunload');
	await (await asked).accept();
	await expect.poll(() => ports[0].received.slice(-4)).toBe(OPEN);

	await next.addInitScript(() => Object.defineProperty(document, 'wasDiscarded', { value: true }));
	await openStudio(next);
	const again = await controllerOf(next);
	await expect
		.poll(async () => JSON.stringify(await again.read('alerts')))
		.toContain('discarded this tab');
});
