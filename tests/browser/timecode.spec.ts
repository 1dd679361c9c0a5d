import { join as joinPath } from 'node:path';
import { cuewright, folderWith } from '../support/cli.js';
import { expect, test } from '../support/fixtures';
import { controllerOf } from '../support/page-controller.js';
import {
	downloaded,
	expectAccessible,
	importShow,
	openScreen,
	scriptText
} from '../support/studio';
import { formatAt, join, timecode, wavOf, withNoise } from '../timecode/signals';
import { installFakeMidi } from '../timecode/web-midi';

const PATIENCE = { timeout: 120_000 };
const clock = (page) => page.getByRole('region', { name: 'Clock' });
const fact = (page, name) =>
	clock(page).locator('dl > div').filter({ hasText: name }).locator('dd');

async function fill(page, label, text) {
	await page.getByLabel(label, { exact: true }).fill(text);
	await page.keyboard.press('Tab');
}

const cue = (time, letter) =>
	`<event time="${time}" do="Message Out" data1="Player" data2='"${letter}"'/>`;
const CHASING = `<script name="Film" rate="30"><timecode freewheel="20"/>
	<devices><device name="Player" port="serial1"/></devices>
	<sequences><sequence name="Film" clock="timecode" offset="01:00:00.00" autostart="true">
		${cue('00:03.00', 'A')}${cue('00:04.05', 'B')}${cue('00:05.00', 'C')}${cue('00:07.20', 'D')}
	</sequence></sequences></script>`;

test('cues chase LTC from the microphone to a serial port, through a dropout and a rewind', async ({
	serialBrowser
}) => {
	const format = formatAt('30', { userBits: 0xc0ffee });
	// B falls inside the dropout. Before D, the timecode goes back to before A.
	const audio = join(
		timecode(format, '01:00:00.00', 120),
		new Float32Array(12 * 1600),
		timecode(format, '01:00:04.12', 55),
		timecode(format, '01:00:02.00', 200)
	);
	const file = joinPath(folderWith({ 'film.wav': wavOf(withNoise(audio, 20)) }), 'film.wav');
	const { page, ports } = await serialBrowser(['Player'], {
		args: [
			'--use-fake-ui-for-media-stream',
			'--use-fake-device-for-media-stream',
			`--use-file-for-fake-audio-capture=${file}`
		]
	});
	await importShow(page, { 'film.ami': CHASING });
	const controller = await controllerOf(page);
	await controller.goLive();
	await expect.poll(async () => (await controller.read('devices'))[0].state).toBe('online');

	await openScreen(page, 'Timecode');
	await expect(clock(page).getByRole('status')).toHaveText('No source');
	await page.getByLabel('Source', { exact: true }).selectOption('LTC, from an audio input');
	// Chromium plays the file again and again, so a pass that a stalled machine spoils is not the last.
	await expect.poll(() => ports[0].received, PATIENCE).toMatch(/(^|D)ABCABCD/);

	await expect(clock(page).getByRole('status')).toHaveText('Locked');
	await expect(fact(page, 'Incoming rate')).toHaveText('30 fps');
	await expect(fact(page, 'User bits')).toHaveText('00C0FFEE');
	await expect(fact(page, 'Input level')).toHaveText(/-\d+ dB/);
	await expect(fact(page, 'Dropouts')).toHaveText(/[1-9]/);
	await expectAccessible(page);

	await fill(page, 'Input channel', '9');
	await expect(page.getByRole('alert').filter({ hasText: 'has no channel 9' })).toBeVisible();
	await expect(clock(page).getByRole('status')).toHaveText('No signal');
});

/** Cables the page's audio output to its microphone, and holds audio back until a click. */
function installAudioLoop() {
	let cable;
	let clicked = false;
	addEventListener('pointerdown', () => (clicked = true), true);
	globalThis.AudioContext = class extends AudioContext {
		constructor() {
			super();
			if (!clicked) void this.suspend();
		}
		async resume() {
			if (clicked) await super.resume();
		}
	};
	const { connect } = AudioNode.prototype;
	AudioNode.prototype.connect = function (to) {
		if (to instanceof AudioDestinationNode)
			connect.call(this, (cable = this.context.createMediaStreamDestination()));
		return connect.call(this, to);
	};
	navigator.mediaDevices.getUserMedia = async () => cable.stream.clone();
}

const GENERATING = `<script name="Band" rate="25">
	<outputs><output number="1" name="outFog"/><output number="2" name="outCannon"/></outputs>
	<sequences><sequence name="Finale" clock="timecode" offset="11:22:00.00" autostart="true">
		<event time="00:10.00" do="On" data1="outFog"/>
		<event time="00:30.00" do="Pulse" data1="outCannon" data2="00:10.00"/>
	</sequence></sequences></script>`;

test('the generator is set up, heard on its outputs, rehearsed from and exported', async ({
	page
}) => {
	await page.addInitScript(installFakeMidi);
	await page.addInitScript(installAudioLoop);
	await importShow(page, { 'band.ami': GENERATING });
	await openScreen(page, 'Timecode');

	await page.getByLabel('Mode', { exact: true }).selectOption('Generate');
	await fill(page, 'Start', '10:00:00.30');
	await expect(page.getByRole('main').getByText('does not exist at 25 fps').first()).toBeVisible();
	await fill(page, 'Start', '10:00:00.00');
	await page.getByLabel('Mute when paused or stopped').check();
	expect(await scriptText(page)).toContain(
		'<timecode mode="generate" start="10:00:00.00" muteWhenStopped="true"/>'
	);

	await page.getByLabel('LTC output').selectOption('System default');
	await fill(page, 'User bits (hex)', 'abcd');
	await page.getByRole('button', { name: 'Find MIDI devices' }).click();
	await page.getByLabel('MTC output').selectOption('Stage Box');
	await expect(page.getByText('Go live to send timecode')).toBeVisible();
	expect(await page.evaluate(() => fakeMidi.sent)).toEqual([]);
	const controller = await controllerOf(page);
	await controller.call('show.setMode', { mode: 'live' });

	await clock(page).getByRole('button', { name: 'Start' }).click();
	await expect(page.getByRole('timer', { name: 'Timecode' })).toHaveText(/^\s*10:0/);
	await page.getByLabel('Source', { exact: true }).selectOption('LTC, from an audio input');
	await expect(fact(page, 'Incoming rate')).toHaveText('25 fps');
	await expect(fact(page, 'User bits')).toHaveText('0000ABCD');
	await expectAccessible(page);

	await clock(page).getByRole('button', { name: 'Pause' }).click();
	await expect(fact(page, 'Input level')).toHaveText('Silent');
	await clock(page).getByRole('button', { name: 'Set time' }).click();
	await page.getByRole('dialog').getByLabel('Time', { exact: true }).fill('11:22:33.04');
	await page.keyboard.press('Enter');
	const sent = () => page.evaluate(() => fakeMidi.sent.map(({ bytes }) => bytes));
	await expect
		.poll(async () => (await sent()).at(-1))
		.toEqual([0xf0, 0x7f, 0x7f, 1, 1, 0x20 + 11, 22, 33, 4, 0xf7]);
	const pieces = (await sent()).filter(([status]) => status === 0xf1).map(([, data]) => data);
	expect(pieces.slice(0, 8)).toEqual([0x02, 0x10, 0x20, 0x30, 0x40, 0x50, 0x6a, 0x72]);

	await expect(page.getByText('Bring the stage to 00:00:33.04 of Finale?')).toBeVisible();
	await page.getByRole('button', { name: 'Show changes' }).click();
	await expect(page.getByRole('dialog').getByRole('cell')).toHaveText(['outFog', 'on']);
	await expectAccessible(page);
	await page.getByRole('dialog').getByRole('button', { name: 'Match the stage' }).click();
	await expect(page.getByText('Bring the stage')).toBeHidden();
	const { items } = await controller.read('values');
	expect(items.filter(({ kind, value }) => kind === 'output' && value === 'on')).toMatchObject([
		{ name: 'outFog' }
	]);

	await page.getByRole('button', { name: 'Export WAV' }).click();
	await fill(page, 'Length', '00:00:12.00');
	await expectAccessible(page);
	const input = await downloaded(page, () =>
		page.getByRole('button', { name: 'Export', exact: true }).click()
	);
	const labels = cuewright(['ltc', 'decode', '-'], { input }).stdout.match(/^\S+/gm);
	expect([labels.length, labels[0], labels.at(-1)]).toEqual([300, '10:00:00.00', '10:00:11.24']);

	await page.getByLabel('Source', { exact: true }).selectOption('None');
	await expect(fact(page, 'Input level')).toBeHidden();
	await page.reload();
	const heldBack = page.getByText('The browser is holding audio back');
	await expect(heldBack).toBeVisible();
	await expect(page.getByLabel('User bits (hex)')).toHaveValue('0000ABCD');
	await page.getByLabel('User bits (hex)').click();
	await expect(heldBack).toBeHidden();
});
