import { once } from 'node:events';
import { createServer } from 'node:net';
import { Packet } from 'sacn';
import { expect, onTestFinished, test } from 'vitest';
import { readScript } from '$lib/script/read';
import { writeScript } from '$lib/script/write';
import { loadStarter } from '$lib/ui/starters/starters';
import { hostFor, present, valueOf, Visitor } from '../host/client';
import { folderWith } from '../support/cli.js';
import { eventually, started } from './live';
import { datagramReceiver } from './peers/lighting';
import { lacksPymodbus } from './peers/program';
import { projector } from './peers/projector';
import { mailServer, pymodbus } from './peers/servers';

const A_TUESDAY_AT_FIVE_PAST_NOON = Date.parse('2027-03-09T12:05:00Z');

/** Greets as an SSH server does, which is all that shows a computer to be up. */
async function computer() {
	const server = createServer((socket) => socket.on('error', () => {}).end('SSH-2.0-Test\r\n'));
	await once(server.listen(0, '127.0.0.1'), 'listening');
	onTestFinished(() => void server.close());
	return server.address();
}

/** The starter's card, with nothing changed but the devices' ports. */
async function cardFor(peers, wakePort) {
	const card = Object.fromEntries(await loadStarter('gallery'));
	const { script } = readScript(card['gallery.ami']);
	for (const device of script.devices) {
		if (device.host) device.remotePort = peers[device.name.replace(/\d$/, '')].port;
		for (const setting of device.settings)
			if (setting.name === 'WakeAddress') setting.value += `:${wakePort}`;
	}
	return folderWith({ ...card, 'gallery.ami': writeScript(script) });
}

test.skipIf(lacksPymodbus())(
	'the gallery starter comes back open after a power cut, and a failed lamp sends one mail',
	async () => {
		const [North, South, Lights, wake, Sensors, mail] = await Promise.all(
			[
				projector(),
				projector(),
				datagramReceiver(),
				datagramReceiver(),
				pymodbus(),
				mailServer()
			].map(started)
		);
		North.status.ERST = '000000';
		const peers = { North, South, Lights, Sensors, Exhibit: await computer() };
		const args = ['run', await cardFor(peers, wake.port), '--state', folderWith()];
		const levels = () => Lights.packets.slice(-1).map((packet) => new Packet(packet).payload)[0];
		async function boot() {
			const host = await hostFor(args);
			return { host, controller: await new Visitor(host.url).controller() };
		}

		const before = await boot();
		await before.controller.call('settings.change', {
			clockOffset: A_TUESDAY_AT_FIVE_PAST_NOON - Date.now(),
			smtpServer: '127.0.0.1',
			smtpPort: mail.port,
			smtpSecurity: 'none',
			smtpUser: 'show',
			smtpFrom: 'gallery@example.org',
			alertMailTo: 'duty@example.org',
			alertHoldOff: 0
		});
		await before.controller.call('secret.set', { name: 'smtp', value: 'sesame' });
		await eventually(() => South.received).toContain('%1POWR 1');
		await before.host.stop('SIGKILL');
		for (const peer of [North, South, Lights, wake]) await peer.kill().then(() => peer.start());

		const { controller } = await boot();
		await eventually(() =>
			[North, South].map(({ received }) => received.includes('%1POWR 1'))
		).toEqual([true, true]);
		await eventually(() => new Set(wake.packets.map((packet) => packet.at(-1)))).toEqual(
			new Set([1, 2, 3])
		);
		await eventually(levels).toMatchObject({ 1: 80, 5: 20 });
		expect(await valueOf(controller, 'boolOpen')).toBe('true');

		North.status.ERST = '020000';
		Sensors.tell('discrete 0 1');
		await eventually(levels).toMatchObject({ 1: 80, 5: 100 });
		// No page shows the screen here, and setting the clock missed shows. Each has a mail of its own.
		const told = () => mail.received.filter(({ text }) => !/Wall|Missed show/.test(text));
		await eventually(told).toMatchObject([
			{ to: ['duty@example.org'], text: expect.stringMatching(/North has a fault.*LampStatus/s) }
		]);

		const polls = () => North.received.split('ERST').length;
		const pollsSoFar = polls();
		await eventually(polls).toBeGreaterThan(pollsSoFar);
		expect([told().length, (await present(controller, 'mail')).waiting]).toEqual([1, []]);
	}
);
