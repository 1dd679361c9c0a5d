import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Packet } from 'sacn';
import { expect, onTestFinished, test } from 'vitest';
import { selfSigned } from '../host/client';
import { freePort } from '../host/peers';
import { folderWith } from '../support/cli.js';
import { eventually, runShow, started } from './live';
import { datagramReceiver, dissect } from './peers/lighting';
import { lacksPrograms, lacksPymodbus } from './peers/program';
import * as peers from './peers/servers';
import { counter, device, type DeviceParts } from './scripts';

// Each protocol under `cuewright run`, against an implementation that is not ours.

const ONLINE = { state: 'online', failing: false };
const UNHEARD = { state: 'unconfirmed', failing: false };

async function exerciseModbus(server, product: string, parts: DeviceParts, args: string[] = []) {
	const bindings: DeviceParts['bindings'] = { Celsius: ['decimal', 'input 4 int16 * 0.1'] };
	const settings = { StartingInput: 2, StartingOutput: 10, Timeout: 300 };
	const io = device('IO', product, { ...parts, settings, bindings });
	const show = await runShow([io, counter('presses', { io: 'IO.input3' })], { args });

	await eventually(() => server.lines).toContain('coil 17 0');
	server.tell('discrete 4 1');
	server.tell(`input 4 ${65536 - 125}`);
	await show.untilValue('presses').toBe('1');
	await show.untilValue('IO.Celsius').toBe('-12.5');

	await show.run('', 'On', 'IO.output2');
	await show.run('IO', 'Write Register', 7, 1234);
	await show.run('IO', 'Write', 'holding 20 float32', 1.5);
	await show.run('IO', 'Read', '40021 float32');
	await show.untilValue('IO.Value').toBe('1.5');
	await eventually(() => server.lines).toEqual(
		expect.arrayContaining(['coil 11 1', 'holding 7 1234', `holding 20 ${0x3fc0}`, 'holding 21 0'])
	);
	await show.run('IO', 'Read', 'holding 500');
	await show.untilValue('IO.Exception').toBe('2');
}

test.skipIf(lacksPymodbus())('Modbus TCP, with pymodbus', async () => {
	const server = await started(peers.pymodbus());
	await exerciseModbus(server, 'modbus-tcp', { remotePort: server.port });
});

test.skipIf(lacksPymodbus())('Modbus RTU over TCP, as through a converter', async () => {
	const server = await started(peers.pymodbus('rtu-tcp'));
	await exerciseModbus(server, 'modbus-rtu', { port: 'tcp', remotePort: server.port });
});

test.skipIf(lacksPymodbus() || lacksPrograms('socat'))(
	'Modbus RTU, with pymodbus over a pseudo-terminal',
	async () => {
		const ends = ['ours', 'theirs'].map((name) => join(folderWith(), name));
		const cable = spawn(
			'socat',
			ends.map((end) => `pty,raw,echo=0,link=${end}`)
		);
		onTestFinished(() => void cable.kill());
		await eventually(() => ends.every((end) => existsSync(end))).toBe(true);
		const server = await started(peers.pymodbusAt('rtu', `${ends[1]}`));
		const line = { port: 'serial1', parity: 'none' };
		await exerciseModbus(server, 'modbus-rtu', line, ['--serial', `serial1=${ends[0]}`]);
	}
);

test.skipIf(lacksPrograms('oscdump', 'oscsend'))('OSC, with liblo', async () => {
	const [dump, localPort] = [await started(peers.oscdump()), await freePort()];
	const bindings: DeviceParts['bindings'] = { Level: ['percent', '/fader/* 2'] };
	const show = await runShow([
		device('Desk', 'osc', { remotePort: dump.port, localPort, bindings }),
		counter('cues', { device: 'Desk', message: '/cue/{1,2}/go = now' })
	]);
	await show.untilHealth('Desk').toMatchObject(UNHEARD);

	await show.run('Desk', 'Send', '/cue/%d/start', 20, '5.0', -3, '"Zoë"', 'true');
	await show.run('Desk', 'Send Typed', '/more', '"hdSN"', 7, 0.25, '"name"');
	await eventually(() => dump.output).toContain(`/more hdSN 7 0.250000 'name Nil`);
	expect(dump.output).toContain('/cue/20/start fisT 5.000000 -3 "Zoë" #T');

	await peers.runProgram('oscsend', ['127.0.0.1', localPort, '/cue/2/go', 's', 'now']);
	await peers.runProgram('oscsend', ['127.0.0.1', localPort, '/fader/9', 'if', 1, 0.75]);
	await show.untilValue('Desk.Level').toBe('75%');
	await show.untilValue('cues').toBe('1');
});

test.skipIf(lacksPrograms('oscdump')).each(['SLIP', 'Length'])(
	'OSC over TCP in %s frames, with liblo',
	async (Framing) => {
		const dump = await started(peers.oscdumpOverTcp());
		const show = await runShow([
			device('Desk', 'osc', { port: 'tcp', remotePort: dump.port, settings: { Framing } })
		]);
		await show.untilHealth('Desk').toMatchObject(ONLINE);
		// This number holds both of the bytes that SLIP must escape.
		await show.run('Desk', 'Send', '/level', 0xc0db);
		await eventually(() => dump.output).toContain('/level i 49371');
	}
);

test.skipIf(lacksPrograms('tshark', 'text2pcap'))('Art-Net, with Wireshark', async () => {
	const node = await started(datagramReceiver());
	const settings = { Universes: '15, 16, 256' };
	const show = await runShow([device('Node', 'artnet', { remotePort: node.port, settings })]);
	await show.untilHealth('Node').toMatchObject(UNHEARD);
	await show.run('Node', 'Blackout');
	await eventually(() => node.packets.length).toBeGreaterThanOrEqual(4);
	const fields = [
		'header.opcode',
		'header.protver',
		'output.sequence',
		'output.universe',
		'output.length'
	];
	expect(
		dissect(
			node.packets.slice(0, 4),
			6454,
			fields.map((field) => `artnet.${field}`)
		)
	).toEqual([
		['0x5000', '14', '1', '15', '512'],
		['0x5000', '14', '1', '16', '512'],
		['0x5000', '14', '1', '256', '512'],
		['0x5000', '14', '2', '15', '512']
	]);
});

test.skipIf(lacksPrograms('tshark', 'text2pcap'))('sACN, with Wireshark and sacn', async () => {
	const node = await started(datagramReceiver());
	const settings = { Universes: '300', Priority: 150, SourceName: 'Lobby' };
	const show = await runShow([device('Node', 'sacn', { remotePort: node.port, settings })]);
	const latest = () => node.packets.slice(-1).map((packet) => new Packet(packet).payload);
	await show.run('Node', 'Fade Channels', '1, 512', '100%', 10);
	await eventually(latest).toEqual([{ 1: 100, 512: 100 }]);

	await show.host.stop();
	await eventually(() => node.packets.filter((packet) => new Packet(packet).options).length).toBe(
		3
	);
	const fields = ['source_name', 'priority', 'universe', 'count', 'option_s'];
	const read = dissect(
		node.packets.slice(-4),
		5568,
		fields.map((field) => `acn.dmx.${field}`)
	);
	expect(read.map((row) => row.join(' ').replace('True', '1').replace('False', '0'))).toEqual(
		[0, 1, 1, 1].map((ended) => `Lobby 150 300 513 ${ended}`)
	);
});

test.skipIf(lacksPrograms('mosquitto', 'mosquitto_sub'))('MQTT, with Mosquitto', async () => {
	const broker = await started(peers.mosquitto());
	const heard = await started(broker.subscriber('show/#'));
	await broker.publish('hall/go', '{"guests":12}', '-r');
	const show = await runShow([
		device('Broker', 'mqtt', {
			remotePort: broker.port,
			settings: { StatusTopic: 'show/status' },
			bindings: { Guests: ['integer', 'hall/go $.guests'] }
		}),
		counter('starts', { device: 'Broker', message: 'hall/+' })
	]);
	await show.untilValue('Broker.Guests').toBe('12');
	await show.run('Broker', 'Publish', 'show/%s', '"Zoë"', '"name"');
	await eventually(() => heard.lines).toContain('show/name Zoë');
	expect(broker.output).toMatch(
		/Received PUBLISH from cuewright\w+ \(d0, q1, r0, m\d+, 'show\/name'/
	);
	expect(await show.value('starts')).toBe('0');

	await broker.publish('hall/go', '{"guests":13}');
	await show.untilValue('starts').toBe('1');
	expect(await show.value('Broker.Guests')).toBe('13');
	await show.host.stop('SIGKILL');
	await eventually(() => heard.lines).toContain('show/status offline');
});

test.skipIf(lacksPrograms('mosquitto', 'mosquitto_passwd', 'openssl'))(
	'MQTT with TLS and a password',
	async () => {
		const certificate = selfSigned();
		const broker = await started(peers.mosquitto(certificate));
		const settings = { TLS: true, User: 'show' };
		const content = [device('Broker', 'mqtt', { remotePort: broker.port, settings })];
		const show = await runShow(content, { env: { NODE_EXTRA_CA_CERTS: certificate.cert } });
		await show.untilLog().toContain('the user name or password is wrong');
		await show.call('secret.set', { name: 'Broker.Password', value: 'sesame' });
		await show.untilValue('Broker.Connected').toBe('true');
	}
);

test.skipIf(lacksPrograms('python3'))("HTTP, with Python's server", async () => {
	const files = { 'a b.json': '{"clip":"Zoë"}', 'big.txt': 'x'.repeat(500_000), 'folder/x': '' };
	const server = await started(peers.webServer(files));
	const bindings: DeviceParts['bindings'] = { Clip: ['string', '/a b.json $.clip'] };
	const settings = { TimeoutSeconds: 60 };
	const show = await runShow([
		device('Web', 'http', { remotePort: server.port, settings, bindings })
	]);
	await show.untilHealth('Web').toMatchObject(ONLINE);

	await show.run('Web', 'Get', '/%s.json', '"a b"');
	await show.untilValue('Web.Clip').toBe('"Zoë"');
	await show.run('Web', 'Get', '/folder');
	await show.untilValue('Web.Status').toBe('200');
	await eventually(() => server.output).toContain('GET /folder/ ');
	await show.run('Web', 'Get', '/big.txt');
	await eventually(async () => (await show.value('Web.Body')).slice(0, 4)).toBe('"xxx');
	await show.run('Web', 'Delete', '/big.txt');
	await show.untilValue('Web.Status').toBe('501');
	expect(await show.value('Web.error')).toBe('true');
});

test.skipIf(lacksPrograms('openssl'))(
	"HTTPS, with OpenSSL's server, if its certificate is trusted",
	async () => {
		const certificate = selfSigned();
		const server = await started(peers.secureWebServer(certificate, { guests: '12' }));
		const content = [
			device('Web', 'http', {
				port: 'https',
				remotePort: server.port,
				settings: { TimeoutSeconds: 60 }
			})
		];
		const wary = await runShow(content);
		await wary.run('Web', 'Get', '/guests');
		await wary.untilLog().toContain('certificate');
		await wary.host.stop();

		const show = await runShow(content, { env: { NODE_EXTRA_CA_CERTS: certificate.cert } });
		await show.untilHealth('Web').toMatchObject(ONLINE);
		await show.run('Web', 'Get', '/guests');
		await show.untilValue('Web.Body').toBe('"12"');
	}
);

test.skipIf(lacksPrograms('mpd'))('the MPD product file, with MPD', async () => {
	const song = 'Zoë "live".wav';
	const player = await started(peers.mpd(song, 'sesame'));
	const show = await runShow([device('Music', 'mpd', { remotePort: player.port })]);
	await show.untilLog().toContain('MPD needs its password');
	await show.call('secret.set', { name: 'Music.Password', value: 'sesame' });
	await show.untilValue('Music.State').toBe('"stop"');

	await show.run('Music', 'Play File', JSON.stringify(song));
	await show.untilValue('Music.File').toBe(JSON.stringify(song));
	await show.untilValue('Music.State').toBe('"play"');
	for (const [event, ...data] of [
		['Set Volume', 35],
		['Set Repeat', 'on'],
		['Set Random', 'on'],
		['Set Crossfade', 2],
		['Add', JSON.stringify(song)],
		['Next'],
		['Previous'],
		['Play Position', 1],
		['Pause'],
		['Seek', 100.5]
	]) {
		await show.run('Music', `${event}`, ...data);
	}
	await show.untilValue('Music.Elapsed').toMatch(/^100\./);
	const names = ['State', 'Volume', 'Repeat', 'Random', 'QueueLength', 'Position', 'Duration'];
	await eventually(() => Promise.all(names.map((name) => show.value(`Music.${name}`)))).toEqual([
		...['"pause"', '35', 'true', 'true', '2', '1', '300']
	]);

	await show.run('Music', 'Play File', '"missing.wav"');
	await show.untilLog().toContain('MPD has no such file');
	await show.untilValue('Music.QueueLength').toBe('0');
});
