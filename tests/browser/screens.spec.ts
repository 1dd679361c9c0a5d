import { expect, test } from '@playwright/test';
import { folderWith, startHost } from '../support/cli.js';
import {
	beganOn,
	callHost,
	clip,
	colorsOn,
	frameOn,
	onWall,
	SHORT,
	topicOf,
	valueOf,
	wallScript
} from '../support/screens.js';
import { FOR_TABLETS } from '../support/staff.js';

test.use({ viewport: { width: 320, height: 180 } });

const FRAME = 1000 / 30;
const SUBTITLES = '1\r\n00:00:09,000 --> 00:00:11,000\r\n<i>Bonjour</i> le port\r\n';

let host;
async function run(sequences, files = {}) {
	const media = ['long.mp4', 'short.mp4', 'red.png'].map((name) => [`media/${name}`, clip(name)]);
	const card = folderWith({
		'show.ami': wallScript(sequences),
		...Object.fromEntries(media),
		...files
	});
	host = await startHost(['run', card, '--port', '0', ...FOR_TABLETS.args], FOR_TABLETS);
}
test.afterEach(() => host?.stop());

const stateOfWall = async () => (await topicOf(host, 'devices'))[0].state;
const alerts = async () => JSON.stringify(await topicOf(host, 'alerts'));

test('pages that load late or reload join the clip, and it ends once', async ({
	page,
	context
}) => {
	await run(
		'<sequence name="Film" autostart="true"><event device="Wall" do="Loop" data1=\'"long.mp4"\'/></sequence>',
		{
			'media/long.fr.srt': SUBTITLES
		}
	);
	expect(await stateOfWall()).toBe('offline');
	await onWall(host, 'Seek', '20s');
	await page.goto(`${host.url}/screen/?name=Wall`);
	await expect.poll(() => frameOn(page)).toBeGreaterThan(600);
	await expect.poll(stateOfWall).toBe('online');

	const second = await context.newPage();
	await second.goto(`${host.url}/screen/?name=wall`);
	const apart = async () => Math.abs((await beganOn(page)) - (await beganOn(second)));
	await expect.poll(apart).toBeLessThan(FRAME);
	await page.reload();
	await expect.poll(apart).toBeLessThan(FRAME);

	await onWall(host, 'Pause');
	await onWall(host, 'Seek', '00:00:10.07');
	for (const each of [page, second]) await expect.poll(() => frameOn(each)).toBe(307);
	await onWall(host, 'Show Text', '"<b>Hint</b>"');
	await expect(page.getByText('<b>Hint</b>')).toBeVisible();
	await onWall(host, 'Subtitles', '"fr"');
	await expect(page.getByText('Bonjour le port', { exact: true })).toBeVisible();
	await onWall(host, 'Hide Text');

	await onWall(host, 'Play', '"short.mp4"');
	await expect.poll(() => valueOf(host, 'Wall.State')).toBe('"ended"');
	for (const each of [page, second]) await expect.poll(() => frameOn(each)).toBe(SHORT + 59);
	expect(await valueOf(host, 'intEnded')).toBe('1');

	await onWall(host, 'Show Image', '"red.png"');
	await expect.poll(async () => (await colorsOn(page))[3][0]).toBeGreaterThan(240);
	await onWall(host, 'Clear');
	await expect.poll(async () => Math.max(...(await colorsOn(page)).flat())).toBe(0);

	await Promise.all([page.close(), second.close()]);
	await expect.poll(stateOfWall).toBe('offline');
});

test('another machine pairs once, over plain http, and its key is good for nothing else', async ({
	page
}) => {
	await run('');
	const origin = host.url.replace('127.0.0.1', 'tablet.test');
	const { key } = await callHost(host, 'screenKey.create', { screen: 'Wall' });
	await page.setViewportSize({ width: 800, height: 450 });
	await page.goto(`${origin}/screen/?name=Wall`);
	expect(await page.evaluate(() => isSecureContext)).toBe(false);
	await page.getByLabel('Key').fill('AAAA-BBBB');
	await page.keyboard.press('Enter');
	await expect(page.getByRole('alert')).toContainText('That key is not known');
	await page.getByLabel('Key').fill(key.toLowerCase());
	await page.keyboard.press('Enter');
	await expect.poll(stateOfWall).toBe('online');

	await page.reload();
	await onWall(host, 'Play', '"short.mp4"');
	await expect.poll(() => frameOn(page)).toBe(SHORT + 59);
	await expect(page.getByLabel('Key')).toHaveCount(0);

	const tried = await page.evaluate(async (key) => {
		const status = async (path, options) => (await fetch(`${path}?key=${key}`, options)).status;
		const ask = (path, request) =>
			new Promise((resolve) => {
				const socket = new WebSocket(`ws://${location.host}/_host/socket/${path}&key=${key}`);
				socket.onopen = () => socket.send(JSON.stringify({ id: 1, ...request }));
				socket.onmessage = ({ data }) => data !== '.' && resolve(JSON.parse(data).message);
				socket.onclose = () => resolve('refused');
			});
		return [
			await status('/_host/media/red.png'),
			await status('/_host/media/red.png', { method: 'PUT', body: 'x' }),
			await status('/_host/call/media.list', { method: 'POST' }),
			await status('/api/status', { headers: { authorization: `Bearer ${key}` } }),
			await ask('controller?name=Wall', { type: 'watch', topic: 'status' }),
			await ask('screen?name=Other', { type: 'watch', topic: 'screen' }),
			await ask('screen?name=Wall', { type: 'watch', topic: 'status' }),
			await ask('screen?name=Wall', { type: 'call', name: 'offered.read', input: {} })
		];
	}, key);
	const limited = 'A screen can do nothing but show.';
	expect(tried).toEqual([200, 401, 401, 401, 'refused', 'refused', limited, limited]);

	await callHost(host, 'screenKey.revoke', { screen: 'Wall' });
	await expect(page.getByRole('main')).toHaveAttribute('data-connected', 'false');
	await expect(page.getByLabel('Key')).toHaveCount(0);
});

test('a damaged file raises an alert, and the audience sees nothing of it', async ({ page }) => {
	// Its headers are whole, so only a page can find that it will not play.
	const damaged = Buffer.from(clip('long.mp4'));
	damaged.fill(0xff, damaged.indexOf('mdat') + 4);
	await run('', { 'media/damaged.mp4': damaged });
	await page.goto(`${host.url}/screen/?name=Wall`);
	await onWall(host, 'Play', '"damaged.mp4"');
	await expect.poll(alerts).toMatch(/damaged\.mp4.{0,2} will not play on Wall/);
	await expect(page.locator('body')).toHaveText('');
	expect(Math.max(...(await colorsOn(page)).flat())).toBe(0);

	await onWall(host, 'Play', '"short.mp4"');
	await expect.poll(() => frameOn(page)).toBe(SHORT + 59);
});
