import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { folderWith, startHost } from '../support/cli.js';
import { expect, test } from '../support/fixtures';
import { clip, frameOn, SHORT, wallScript } from '../support/screens.js';
import {
	chooseFiles,
	downloaded,
	expectAccessible,
	importShow,
	openScreen,
	openStudio
} from '../support/studio';

const SCRIPT = wallScript(`<sequence name="Film" autostart="true">
	<event device="Wall" do="Loop" data1='"short.mp4"'/>
	<event time="1h" device="Wall" do="Play" data1='"tone.wav"'/>
</sequence>`);

async function addMedia(page, ...names) {
	await openScreen(page, 'Media');
	const files = Object.fromEntries(names.map((name) => [name, clip(name)]));
	await chooseFiles(page, () => page.getByRole('button', { name: 'Add files…' }).click(), files);
	for (const name of names) await expect(page.getByRole('rowheader', { name })).toBeVisible();
}
const isLooping = (page) => expect.poll(() => frameOn(page)).toBeGreaterThan(SHORT);

test('a window of the same browser plays its media, offline too, and another browser gets it through the host', async ({
	page,
	context,
	browser,
	host
}) => {
	await importShow(page, { 'wall.ami': SCRIPT });
	await addMedia(page, 'short.mp4', 'prores.mov');
	const row = (name) => page.getByRole('row').filter({ hasText: name });
	await expect(row('short.mp4')).toContainText(
		/00:00:02\.00.*13 kB.*160 × 90, 30 fps, H\.264.*1 row.*Will play/s
	);
	await expect(row('short.mp4').locator('img')).toBeVisible();
	await expect(row('prores.mov')).toContainText(/Will not play.*Export it again/s);
	await expect(page.getByText('The script names 1 missing file')).toBeVisible();
	await expectAccessible(page);

	const [wall] = await Promise.all([
		context.waitForEvent('page'),
		page.getByRole('button', { name: 'Open its window' }).click()
	]);
	await wall.setViewportSize({ width: 320, height: 180 });
	await isLooping(wall);
	await expect(page.getByText('On 1 page')).toBeVisible();

	const other = await browser.newPage({ viewport: { width: 320, height: 180 } });
	await other.goto(`${host.url}/screen/?name=Wall`);
	await isLooping(other);
	await other.close();

	await page.evaluate(() => navigator.serviceWorker.ready);
	await host.stop();
	await wall.reload();
	await isLooping(wall);
	await wall.close();

	await openScreen(page, 'Card');
	await page.getByRole('button', { name: /^Export/ }).click();
	const zip = await downloaded(page, () =>
		page.getByRole('button', { name: 'Download a zip' }).click()
	);
	expect(Buffer.from(unzipSync(zip)['media/short.mp4'])).toEqual(clip('short.mp4'));
});

test('the timeline draws a clip at its length with its sound, and scrubbing shows its frame', async ({
	page
}) => {
	await importShow(page, {
		'wall.ami': wallScript(
			'<sequence name="Film"><event time="1s" device="Wall" do="Play" data1=\'"short.mp4"\'/></sequence>'
		)
	});
	await expect(page.getByRole('tab', { name: /Problems/ })).toContainText('1');
	await addMedia(page, 'short.mp4');
	await openScreen(page, 'Sequences');
	await page.getByRole('tab', { name: 'Timeline' }).click();
	const box = page.getByRole('option', { name: 'Play short.mp4 at 00:00:01.00 for 00:00:02.00' });
	await expect(box.locator('[data-waveform] path')).toHaveAttribute('d', /^M/);

	const [{ x, width }, ruler] = await Promise.all([
		box.locator('.bar').boundingBox(),
		page.getByRole('slider', { name: 'Playhead' }).boundingBox()
	]);
	await page.mouse.click(x + width / 2, ruler.y + ruler.height / 2);
	const preview = page.getByLabel('short.mp4 at the playhead');
	await expect.poll(() => preview.evaluate((video) => video.currentTime)).toBeCloseTo(1, 0.7);
});

test('Send gives a host the media that it lacks, and Fetch brings it back', async ({ page }) => {
	const card = folderWith({ 'wall.ami': SCRIPT, 'media/short.mp4': clip('short.mp4') });
	const host = await startHost(['run', card, '--port', '0', '--no-udp']);
	try {
		await openStudio(page, `${host.url}/`);
		await addMedia(page, 'red.png');
		await openScreen(page, 'Host');
		await page.getByRole('button', { name: 'Fetch' }).click();
		await expect(page.getByRole('button', { name: 'Simulated', exact: true })).toBeVisible();
		await addMedia(page, 'tone.wav');
		await expect(page.getByRole('rowheader')).toHaveText(['red.png', 'short.mp4', 'tone.wav']);

		await openScreen(page, 'Host');
		await page.getByRole('button', { name: 'Send', exact: true }).click();
		const dialog = page.getByRole('dialog');
		await expect(dialog.getByRole('listitem').filter({ hasText: 'Media' })).toHaveText([
			/tone\.wav/
		]);
		await dialog.getByRole('button', { name: /^Send/ }).click();
		await expect(dialog).toBeHidden();
		expect(readdirSync(join(card, 'media'))).toEqual(['red.png', 'short.mp4', 'tone.wav']);
		expect(readFileSync(join(card, 'media/tone.wav'))).toEqual(clip('tone.wav'));
	} finally {
		await host.stop();
	}
});

test('a starter plays its clip on the first click', async ({ page }) => {
	await page.goto('/shows/');
	await page.getByRole('button', { name: /The Lighthouse Keeper/ }).click();
	await page.getByRole('button', { name: /^btnStartGame/ }).click();
	const monitor = page.getByRole('complementary', { name: 'Screen monitor' });
	await expect(monitor.getByText('A storm is coming')).toBeVisible();
	const playing = monitor.locator('video[data-state]').first();
	await expect.poll(() => playing.evaluate((video) => video.currentTime)).toBeGreaterThan(0.2);
});
