import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import sirv from 'sirv';
import { freePort, tcpClient, tcpPeer, udpPeer } from '../host/peers';
import { networkScript, VENUE_CARD } from '../host/shows';
import { folderWith, startHost } from '../support/cli.js';
import { expect, test } from '../support/fixtures';
import { controllerOf } from '../support/page-controller.js';
import { expectAccessible, importShow, openScreen } from '../support/studio';

const env = { CUEWRIGHT_ADMIN_PASSWORD: 'administrator-secret' };
const hosts = [];

async function start(...args) {
	hosts.push(await startHost([...args, '--no-udp', '--allow-host', 'venue.test'], { env }));
	return hosts.at(-1);
}

test.afterEach(() => Promise.all(hosts.splice(0).map((host) => host.stop())));

test('a show in the browser drives UDP and TCP devices, through a restart of the host', async ({
	page
}) => {
	const [sign, player, listen] = [await udpPeer(), await tcpPeer(), await freePort()];
	const serve = ['serve', '--port', String(await freePort()), '--state', folderWith()];
	const host = await start(...serve);
	await page.goto(host.url);
	const show = await controllerOf(page);
	await show.load({ 'show.ami': networkScript({ udp: sign.port, tcp: player.port, listen }) });
	await show.call('show.setMode', { mode: 'live' });
	const states = async () => (await show.read('devices')).map(({ state }) => state).join();
	const cues = async () =>
		(await show.read('values')).items.find(({ name }) => name === 'intCues').value;
	await expect.poll(states).toBe('unconfirmed,online,online');

	const desk = await tcpClient(listen);
	desk.socket.write('go\r\n');
	await expect
		.poll(() => [sign, player, desk].map(({ received }) => received))
		.toEqual(['sign\x00\xff', 'play\x80\r', 'done\r']);
	sign.send('go');
	await expect.poll(cues).toBe('2');

	await host.stop('SIGKILL');
	await expect.poll(states).toBe('offline,offline,offline');
	await start(...serve);
	await expect.poll(states).toBe('online,online,online');
	await expect.poll(() => player.sockets.length).toBeGreaterThan(1);
	player.sockets.at(-1).write('go\r');
	await expect.poll(cues).toBe('3');
});

test('Live Config tests a connection, and finds a device in a range', async ({ page }) => {
	const sign = await udpPeer('127.0.0.3', await freePort());
	sign.socket.on('message', () => sign.send('Sign 1.0'));
	const device = `<device name="Sign" port="udp" host="127.0.0.2" remotePort="${sign.port}"/>`;
	await importShow(page, { 'a.ami': `<script><devices>${device}</devices></script>` });
	await openScreen(page, 'Devices');
	await page.getByRole('button', { name: 'Edit…' }).click();
	const config = page.getByRole('region', { name: 'Live Config' });
	await config.getByLabel('Message to send').fill('"?V" h0D');
	await page.keyboard.press('Enter');
	await expect(config).toContainText('127.0.0.2 did not answer.');

	await config.getByLabel('Range to search').fill('127.0.0.2-4');
	// A probe waits only so long for its answer, so on a busy machine it may need asking again.
	const askUntil = (name, answer) =>
		expect(async () => {
			await config.getByRole('button', { name }).click();
			await expect(config).toContainText(answer, { timeout: 10_000 });
		}).toPass();
	await askUntil('Search', 'Sign 1.0');
	await expectAccessible(page);
	await config.getByRole('button', { name: 'Use 127.0.0.3' }).click();
	await askUntil('Test connection', '127.0.0.3 answered "Sign 1.0"');
});

test("the administrator sets up logins, a token and a page, and they reach the browser's show", async ({
	page,
	browser
}) => {
	const host = await start('serve', '--port', '0');
	await page.goto(host.url);
	await importShow(page, VENUE_CARD);

	await openScreen(page, 'Host');
	await page
		.getByRole('row', { name: /^Operator/ })
		.getByRole('button', { name: 'Set password' })
		.click();
	for (const password of ['short', 'operator-secret']) {
		await page.getByLabel('New password').fill(password);
		await page.getByLabel('Type it again').fill(password);
		await page.keyboard.press('Enter');
		await expect(
			page.getByText(password === 'short' ? 'from 8 to 200' : 'password is set')
		).toBeVisible();
	}
	await page.getByRole('button', { name: 'New token' }).click();
	await page.getByLabel('Name', { exact: true }).fill('Ticket desk');
	await page.keyboard.press('Enter');
	const token = await page.getByRole('textbox', { name: 'Token' }).inputValue();
	await page.getByRole('button', { name: 'Done' }).click();
	await expect(page.getByRole('row', { name: /Ticket desk/ })).toBeVisible();
	await expect(page.getByText('Connected', { exact: true })).toBeVisible();
	await expectAccessible(page);

	await openScreen(page, 'Web pages');
	await page.getByRole('button', { name: 'Add the sample' }).click();
	const source = page.getByLabel('Source of web/home.php');
	const sample = await source.inputValue();
	await source.fill('\n<? startsequense("a") ?>');
	await expect(page.getByText('Did you mean "startsequence"')).toBeVisible();
	await expectAccessible(page);
	await source.fill(sample.replace('</h1>', ' has had <?= $_ENV["intShows"] ?></h1>'));
	await expect(page.getByText('No problems. Saved.')).toBeVisible();

	const tablet = await (await browser.newContext()).newPage();
	await tablet.goto(`${host.url.replace('127.0.0.1', 'venue.test')}/web/`);
	await tablet.getByLabel('Password').fill('operator-secret');
	await tablet.keyboard.press('Enter');
	await tablet.getByRole('textbox', { name: 'Sequence' }).fill('Main Show');
	await tablet.getByRole('button', { name: 'Start' }).click();
	await expect(tablet.getByRole('heading')).toHaveText('Venue has had 1');
	await expectAccessible(tablet);
	await tablet.context().close();

	const answer = await page.request.get(`${host.url}/api/v1/values/intShows`, {
		headers: { authorization: `Bearer ${token}` }
	});
	expect(await answer.json()).toMatchObject({ value: 1 });
});

test('from an insecure origin, the administrator watches a "run" host, sends to it and fetches', async ({
	page
}) => {
	const card = folderWith(VENUE_CARD);
	const host = await start('run', card, '--port', '0');
	await page.goto(host.url.replace('127.0.0.1', 'venue.test'));
	await page.getByLabel('Password').fill('a wrong one');
	await page.keyboard.press('Enter');
	await expect(page.getByText('That password is wrong.')).toBeVisible();
	await expectAccessible(page);
	await page.getByLabel('Password').fill(env.CUEWRIGHT_ADMIN_PASSWORD);
	await page.keyboard.press('Enter');

	await openScreen(page, 'Live');
	const main = page.getByRole('main');
	await main.getByRole('button', { name: 'Start Pyro' }).click();
	const log = main.getByRole('region', { name: 'Log' });
	await log.getByPlaceholder('Search').fill('outDoors');
	await expect(log).toContainText('Pyro');
	await expectAccessible(page);

	await openScreen(page, 'Host');
	await main.getByRole('button', { name: 'Fetch' }).click();
	await expect(page.getByText('Imported Venue as a new show')).toBeVisible();
	await openScreen(page, 'Script');
	await page.getByLabel('Author').fill('Ann');
	await page.keyboard.press('Enter');
	await openScreen(page, 'Host');
	await main.getByRole('button', { name: 'Send', exact: true }).click();
	await page.getByRole('dialog').getByRole('button', { name: 'Send', exact: true }).click();
	await expect(page.getByText('Sent 1 change to the host.')).toBeVisible();
	expect(readFileSync(join(card, 'venue.ami'), 'utf8')).toContain('author="Ann"');
	expect(readFileSync(join(card, 'front.panel'), 'utf8')).toBe(VENUE_CARD['front.panel']);
	await main.getByRole('button', { name: 'Take back' }).click();
	await page.getByRole('button', { name: 'Take it back' }).click();
	await expect(page.getByText('The Send was taken back.')).toBeVisible();
	expect(readFileSync(join(card, 'venue.ami'), 'utf8')).toBe(VENUE_CARD['venue.ami']);

	await page.getByRole('button', { name: 'Log out' }).click();
	await expect(page.getByRole('form', { name: 'Log in' })).toBeVisible();
});

test('the static build runs from a sub-path on a plain server, and says why the network is off', async ({
	page
}) => {
	const files = sirv('dist/app');
	const missed = [];
	const server = createServer((request, response) => {
		const notFound = () => response.writeHead(404).end(() => missed.push(request.url));
		if (!request.url.startsWith('/shows/cuewright/')) return notFound();
		request.url = request.url.slice('/shows/cuewright'.length);
		files(request, response, notFound);
	});
	const { port } = await tcpPeer(server, 'none');
	const errors = [];
	page.on('pageerror', (error) => errors.push(error.message));

	await page.goto(`http://127.0.0.1:${port}/shows/cuewright/host/`);
	await expect(page.getByText('There is no host')).toBeVisible();
	const show = await controllerOf(page);
	await show.load({ 'show.ami': networkScript({ udp: 9, tcp: 9, listen: 9 }) });
	await show.call('show.setMode', { mode: 'live' });
	await expect
		.poll(async () => (await show.read('devices'))[0].reason)
		.toContain('cuewright serve');

	await openScreen(page, 'Live');
	await page.getByRole('main').getByRole('button', { name: 'Start Cue' }).click();
	await expect
		.poll(async () => (await show.read('values')).items)
		.toContainEqual(expect.objectContaining({ name: 'intCues', value: '1' }));
	expect({ missed, errors }).toEqual({ missed: [], errors: [] });
	server.close();
});
