import { expect, test } from 'vitest';
import { udpPeer } from '../host/peers';
import { eventually, runShow, started } from './live';
import { datagramReceiver } from './peers/lighting';
import { lacksPrograms, lacksPymodbus } from './peers/program';
import { projector } from './peers/projector';
import * as peers from './peers/servers';
import { device, row, sequence, variable } from './scripts';

// A peer on UDP that never speaks stays unconfirmed.
const WELL = { state: expect.stringMatching(/^(online|unconfirmed)$/), failing: false };
const missing = lacksPymodbus() || lacksPrograms('mosquitto', 'oscdump', 'mpd');

test.skipIf(missing)('every peer is killed in mid-show, shows it, and recovers', async () => {
	const all = {
		IO: await started(peers.pymodbus()),
		Beamer: await started(projector()),
		Desk: await started(peers.oscdump()),
		ArtNet: await started(datagramReceiver()),
		Sacn: await started(datagramReceiver()),
		Broker: await started(peers.mosquitto()),
		Web: await started(peers.webServer({ state: 'open' })),
		Music: await started(peers.mpd('song.wav', ''))
	};
	const witness = await udpPeer();
	const at = (name: keyof typeof all, product: string, settings = {}) =>
		device(name, product, { remotePort: all[name].port, settings });
	const show = await runShow([
		at('IO', 'modbus-tcp'),
		at('Beamer', 'pjlink', { PollSeconds: 1 }),
		at('Desk', 'osc'),
		at('ArtNet', 'artnet'),
		at('Sacn', 'sacn'),
		at('Broker', 'mqtt', { HoldSeconds: 600 }),
		at('Web', 'http', { PollPath: '/state', PollSeconds: 1 }),
		at('Music', 'mpd'),
		device('Witness', 'osc', { remotePort: witness.port }),
		variable('beat', 'integer'),
		sequence(
			'Metronome',
			{ autostart: true, loop: true },
			row('', 'Add', 'beat', 1),
			row('Witness', 'Send', '/beat/%d', 'beat'),
			row('Desk', 'Send', '/beat'),
			row('', 'Delay', 6),
			row('', 'Nop')
		)
	]);
	const names = Object.keys(all);
	const untilAll = (health) =>
		Promise.all(names.map((name) => show.untilHealth(name).toMatchObject(health)));
	await show.run('ArtNet', 'Set Channels', 1, 10);
	await show.run('Sacn', 'Set Channels', 1, 10);
	await untilAll(WELL);

	await Promise.all(Object.values(all).map((peer) => peer.kill()));
	await untilAll({ state: 'offline', reason: expect.stringContaining('127.0.0.1') });
	await show.run('', 'On', 'IO.output1');
	await show.run('ArtNet', 'Set Channels', 1, 99);
	await show.run('Sacn', 'Set Channels', 1, 99);
	await show.run('Broker', 'Publish Retained', 'show/held', '"kept"');

	await Promise.all(Object.values(all).map((peer) => peer.start()));
	await untilAll(WELL);
	await eventually(() => all.IO.lines).toContain('coil 0 1');
	await eventually(() => all.Beamer.received).toContain('%1POWR ?');
	await eventually(() => all.Desk.output).toContain('/beat');
	await eventually(() => all.ArtNet.packets.at(-1)?.[18]).toBe(99);
	await eventually(() => all.Sacn.packets.at(-1)?.[126]).toBe(99);
	await eventually(() => all.Web.output).toContain('GET /state');
	const heard = await started(all.Broker.subscriber('show/#'));
	await eventually(() => heard.lines).toContain('show/held kept');

	const beats = Array.from(witness.received.matchAll(/beat\/(\d+)/g), ([, beat]) => Number(beat));
	expect(beats.length).toBeGreaterThan(1);
	expect(beats).toEqual(beats.map((_, index) => (beats[0] ?? 0) + index));
});

test.skipIf(missing)('a pulled network cable does not still read as connected', async () => {
	const [io, broker] = [await started(peers.pymodbus()), await started(peers.mosquitto())];
	const show = await runShow([
		device('IO', 'modbus-tcp', { remotePort: io.port }),
		device('Broker', 'mqtt', { remotePort: broker.port })
	]);
	await show.untilValue('Broker.Connected').toBe('true');
	await eventually(() => io.lines).toContain('coil 0 0');

	for (const peer of [io, broker]) peer.signal('SIGSTOP');
	await show.run('', 'On', 'IO.output1');
	await show.untilLog().toContain('Offline. The device has stopped answering.');
	await show.untilLog().toContain('Offline. The broker has stopped answering.');
	await show.untilValue('Broker.Connected').toBe('false');

	for (const peer of [io, broker]) peer.signal('SIGCONT');
	await show.untilValue('Broker.Connected').toBe('true');
	await show.untilHealth('IO').toMatchObject(WELL);
	await eventually(() => io.lines).toContain('coil 0 1');
});
