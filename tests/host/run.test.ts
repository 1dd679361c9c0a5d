import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { zipCard } from '$lib/card/zip';
import { folderWith } from '../support/cli.js';
import { findProgram, lacks } from '../support/programs.js';
import { FarEnd } from '../support/serial-bench.js';
import { eventually, hostFor, present, valueOf, Visitor } from './client';
import { freePort, tcpClient, tcpPeer, udpPeer } from './peers';
import { networkScript, VENUE_CARD } from './shows';

async function run(args, options) {
	const host = await hostFor(['run', ...args], options);
	const show = await new Visitor(host.url).controller();
	const states = async () => (await present(show, 'devices')).map(({ state }) => state).join();
	const start = (sequence) => show.call('sequence.control', { sequence, action: 'start' });
	return { host, show, states, start };
}

test('drives UDP, TCP and TCP server devices, and reconnects', async () => {
	const [sign, player, listen] = [await udpPeer(), await tcpPeer(), await freePort()];
	const cwd = folderWith({
		'show.ami': networkScript({ udp: sign.port, tcp: player.port, listen })
	});
	const { show, states } = await run(['show.ami'], { cwd });
	await eventually(states).toBe('unconfirmed,online,online');

	const desk = await tcpClient(listen);
	desk.socket.write('go\r\n');
	await eventually(() => [sign, player, desk].map(({ received }) => received)).toEqual([
		'sign\x00\xff',
		'play\x80\r',
		'done\r'
	]);
	sign.send('go');
	await eventually(() => valueOf(show, 'intCues')).toBe('2');

	player.sockets[0].resetAndDestroy();
	await eventually(() => player.sockets.length).toBe(2);
	player.sockets[1].write('go\r');
	await eventually(() => valueOf(show, 'intCues')).toBe('3');
});

test.skipIf(lacks('Linux', process.platform === 'linux'))(
	'warns of a state folder that is in use, but not of one that a crash left',
	async () => {
		const cwd = folderWith({ 'show.ami': '<script/>' });
		const start = async () => (await run(['show.ami', '--state', 'kept'], { cwd })).host;
		const [first, second] = [await start(), await start()];
		expect(first.output()).not.toContain('Another show');
		expect(second.output()).toContain('Another show is running with its state in');
		await first.stop('SIGKILL');
		expect((await start()).output()).not.toContain('Another show');
	}
);

test.skipIf(lacks('socat', findProgram('socat')))(
	'drives a serial device through a replug',
	async () => {
		const cwd = folderWith({
			'lobby.ami': readFileSync('tests/fixtures/lobby.ami', 'utf8').replace(
				'5000',
				(await udpPeer()).port
			),
			'projector.prd': readFileSync('tests/fixtures/projector.prd')
		});
		const player = new FarEnd(join(folderWith(), 'tty'));
		let received = '';
		player.on('data', (bytes) => (received += bytes));
		await player.plug();
		onTestFinished(() => player.unplug());

		const { host, show, states } = await run(['lobby.ami', '--serial', `serial2=${player.path}`], {
			cwd
		});
		await eventually(states).toBe('offline,online,unconfirmed');
		await eventually(host.output).toMatch(/Projector: Offline.*--serial serial1=PATH/);
		player.write('go\r');
		await eventually(() => received).toBe('1PL\r');

		await player.unplug();
		await eventually(states).toBe('offline,offline,unconfirmed');
		await player.plug();
		await eventually(states).toBe('offline,online,unconfirmed');
		await show.call('device.send', { device: 'Player', bytes: 'again' });
		await eventually(() => received).toBe('1PL\ragain');
	}
);

test('each card has its own default state, which outlives the host', async () => {
	const cwd = folderWith({ 'a.ami': VENUE_CARD['venue.ami'], 'b.ami': VENUE_CARD['venue.ami'] });
	const options = { cwd, env: { XDG_STATE_HOME: folderWith() } };
	for (const [file, count] of [
		['a.ami', '1'],
		['b.ami', '1'],
		['./a.ami', '2']
	]) {
		const { host, show, start } = await run([file], options);
		await show.call('value.set', { name: 'strTitle', value: '"a frame has run"' });
		await start('Main Show');
		await eventually(() => valueOf(show, 'intShows')).toBe(count);
		await host.stop();
		expect(host.child.exitCode).toBe(0);
	}
	expect(readdirSync(cwd)).toEqual(['a.ami', 'b.ami']);
});

const zipped = zipCard(
	new Map(Object.entries(VENUE_CARD).map(([path, text]) => [path, Buffer.from(text)]))
);

test.each([
	['a folder', '.', VENUE_CARD, ['.cuewright', 'card.xml', 'sent.ami', 'state']],
	['a zip', 'card.zip', { 'card.zip': zipped }, ['card.zip', 'state']],
	[
		'a lone script',
		'venue.ami',
		{ ...VENUE_CARD, 'taxes.xml': 'mine' },
		['front.panel', 'state', 'taxes.xml', 'venue.ami']
	]
])('a card that is sent to %s outlives a kill', async (_, given, files, left) => {
	const cwd = folderWith(files);
	const first = await run([given, '--state', 'state'], { cwd });
	const refused = await first.show.call('card.replace', { files: { 'sent.ami': '<script' } });
	expect(refused.problems).not.toEqual([]);
	expect((await present(first.show, 'status')).script.name).toBe('Venue');

	const sent = { 'sent.ami': '<script name="Sent"/>', 'card.xml': '<card script="sent.ami"/>' };
	expect(await first.show.call('card.replace', { files: sent })).toEqual({ problems: [] });
	await first.host.stop('SIGKILL');

	const { show } = await run([given, '--state', 'state'], { cwd });
	expect((await present(show, 'status')).script.name).toBe('Sent');
	expect((await present(show, 'card')).files.map(({ path }) => path).sort()).toEqual([
		'card.xml',
		'sent.ami'
	]);
	expect(readdirSync(cwd)).toEqual(left);
});

test('Live Config tests a connection, and searches a range', async () => {
	const admin = new Visitor((await hostFor(['serve'])).url);
	const [player, sign] = [await tcpPeer(), await udpPeer('127.0.0.3', await freePort())];
	player.server.on('connection', (socket) => socket.write('hello'));
	sign.socket.on('message', () => sign.send('Sign 1.0'));

	const tcp = { kind: 'tcp', host: '127.0.0.1', message: '' };
	expect((await admin.call('device.test', { ...tcp, port: player.port })).json).toMatchObject({
		found: true
	});
	expect((await admin.call('device.test', { ...tcp, port: await freePort() })).json).toMatchObject({
		found: false,
		reason: expect.stringContaining('refused')
	});

	const udp = { kind: 'udp', port: sign.port, message: '?V\r' };
	await eventually(
		async () => (await admin.call('device.search', { ...udp, range: '127.0.0.2-5' })).json
	).toMatchObject({
		searched: 4,
		found: [{ host: '127.0.0.3', reply: 'Sign 1.0' }]
	});
	expect((await admin.call('device.search', { ...udp, range: '127.0.0.0/8' })).status).toBe(400);
});
