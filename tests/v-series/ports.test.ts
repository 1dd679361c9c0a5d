import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { eventually, Visitor } from '../host/client';
import { udpPeer } from '../host/peers';
import { cuewright, folderWith } from '../support/cli.js';
import { COMMANDS_SCRIPT } from '../support/command-bench';
import { lineClient, tcpCommands, timeServer, udpCommands } from '../support/command-ports';
import { findProgram, lacks } from '../support/programs.js';
import { FarEnd } from '../support/serial-bench.js';
import { scriptOf, sequence, variables } from '../support/show';
import { running } from './run';

describe('cuewright run', () => {
	it('answers each sender where it came from, on UDP and TCP', async () => {
		const { udp, client } = await running();
		const [watcher, other] = [await udpCommands(udp), await udpCommands(udp)];
		const beating = setInterval(() => watcher.write('3LV\r'), 500);
		onTestFinished(() => clearInterval(beating));
		expect(await watcher.ask('1LV')).toBe('R');
		expect(await watcher.ask('v|1|1|-1|-1LV')).toBe('R');

		client.write('My Main');
		expect(await Promise.all([client.ask(' ShowPL'), client.ask('\n4SQ')])).toEqual([
			'R',
			'Running'
		]);
		other.write('myVar|42VA');
		await eventually(() => watcher.lines).toEqual(
			expect.arrayContaining(['s|3|1|0LV', 'v|1|-1|42|-1LV', 'LV'])
		);
		await eventually(() => other.lines).toEqual(['R']);
	});

	it('holds a command that follows a reboot until the autostart rows have run', async () => {
		const script = scriptOf([
			variables({ n: 'integer' }),
			sequence('Boot', 'autostart="true"', 'Add | n | 7')
		]).replace(/<devices>.*<\/devices>/, '');
		const { client } = await running([], folderWith({ 'boot.ami': script }));
		const asked = ['nVA', 'XX', 'nVA'].map((command) => client.ask(command));
		expect(await Promise.all(asked)).toEqual(['7', 'K', '7']);
	});

	it('answers a client that has already finished sending', async () => {
		const { client } = await running();
		client.socket.end('myVar|7VA\rmyVarVA\r');
		await client.closed;
		expect(client.lines).toEqual(['R', '7']);
	});

	it('keeps a setting that it has acknowledged, though it is killed at once', async () => {
		const state = ['--state', folderWith()];
		const { host, client, card } = await running(state);
		for (const command of ['"Lobby"NM', '0SD', '9TZ', '01/02/2031DA', '12:00:00TI']) {
			expect(await client.ask(command)).toBe('R');
		}
		await host.stop('SIGKILL');
		const { ask } = (await running(state, card)).client;
		expect([await ask('NM'), await ask('TZ'), await ask('DA')]).toEqual([
			'Lobby',
			'9',
			'01/02/2031'
		]);
	});

	it('reads its card again on XX, and answers what follows from the new show', async () => {
		const { client, card } = await running();
		writeFileSync(join(card, 'show.ami'), COMMANDS_SCRIPT.replace('1234', '99'));
		expect(await Promise.all([client.ask('XX'), client.ask('eighthVA')])).toEqual(['K', '99']);
		expect(await client.ask('FT')).toMatch(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/);
	});

	it("makes PW the administrator's password, and never prints it", async () => {
		const { host, client } = await running();
		expect(await client.ask('tigerlilyPW')).toBe('R');
		const logIn = (password) => new Visitor(host.url).call('login', { user: 'admin', password });
		expect((await logIn('tigerlily')).json).toEqual({ role: 'administrator' });
		expect(await client.ask('PW')).toBe('E04');
		expect(host.output()).not.toContain('tigerlily');
	});

	it('asks the time of a server only once one is set and enabled', async () => {
		const server = await timeServer('2040-06-01T16:00:00Z');
		const { client } = await running();
		expect(await client.ask(`"${server.address}"NI`)).toBe('R');
		expect(await client.ask('NE')).toBe('0');
		expect(server.requests).toEqual([]);
		expect(await client.ask('1NE')).toBe('R');
		await eventually(() => client.ask('DA')).toBe('06/01/2040');
		expect(await client.ask('TI')).toMatch(/^12:0/);
		expect(server.requests[0]).toEqual({ version: 4, mode: 3 });
	});

	it.skipIf(lacks('socat', findProgram('socat')))(
		'answers on a serial port, and again after a replug',
		async () => {
			const cable = new FarEnd(join(folderWith(), 'tty'));
			await cable.plug();
			onTestFinished(() => cable.unplug());
			const { host } = await running(['--programmer', cable.path]);
			const serial = lineClient((text) => cable.write(text));
			cable.on('data', serial.take);
			expect(await serial.ask('?V')).toBe('V16Pro V1.00');

			await cable.unplug();
			await eventually(host.output).toContain('opens again');
			await cable.plug();
			await eventually(() => (cable.write('1SQ\r'), serial.lines)).toContain('Stopped');
		}
	);

	it('ends with a message when a named port cannot be opened', async () => {
		const script = join(folderWith({ 'show.ami': COMMANDS_SCRIPT }), 'show.ami');
		const run = (...args) => cuewright(['run', script, '--port', '0', ...args]);
		const busy = run('--udp', String((await udpPeer()).port));
		expect([busy.status, busy.stdout]).toEqual([1, '']);
		expect(busy.stderr).toMatch(/UDP 127.0.0.1:\d+: another program is using that port/);
		expect(run('--no-udp', '--programmer', `${script}.tty`)).toMatchObject({
			status: 1,
			stderr: expect.stringContaining('no such port')
		});
		expect(run('--allow-commands-from', 'everyone').status).toBe(2);
	});
});

describe('the guards', () => {
	it('ignore a sender that is not listed, and keep settings from one that is', async () => {
		const { host, udp, tcp, client } = await running(['--allow-commands-from', '127.0.0.2']);
		const stranger = await udpCommands(udp, '127.0.0.3');
		stranger.write('1PL\r');
		await eventually(host.output).toContain('Commands from 127.0.0.3 are ignored');
		await (
			await tcpCommands(tcp, '127.0.0.3')
		).closed;
		expect([await client.ask('1SQ'), stranger.lines]).toEqual(['Stopped', []]);

		const { ask } = await udpCommands(udp, '127.0.0.2');
		expect([await ask('1PL'), await ask('1ID'), await ask('beginCW')]).toEqual(['R', 'E04', 'E04']);
	});

	it('hang up on a web page that posts commands', async () => {
		const { tcp, client } = await running();
		await expect(
			fetch(`http://127.0.0.1:${tcp}/`, { method: 'POST', body: '\r1PL\r' })
		).rejects.toThrow();
		expect(await client.ask('1SQ')).toBe('Stopped');
	});

	it('refuse an oversized line, and go on', async () => {
		const { client } = await running();
		expect([await client.ask('x'.repeat(3_000_000)), await client.ask('ID')]).toEqual(['E06', '0']);
	});

	it('open the line to a unit only once it has answered as a controller', async () => {
		const { host, udp } = await running();
		const open = (port) =>
			new Visitor(host.url).socket(`unit?kind=udp&host=127.0.0.1&port=${port}`);
		const device = await udpPeer();
		const refused = await open(device.port);
		refused.channel.send('POWER OFF\r');
		await refused.closed;
		expect(device.received).toMatch(/^(\?V\r)+$/);

		const { channel } = await open(udp);
		const heard = [];
		channel.onMessage((message) => (heard.push(message), message.ready && channel.send('ID\r')));
		await eventually(() => heard).toContain('0\r');
	});
});

it('lets one controller drive another by the library product file', async () => {
	const { udp, client } = await running();
	const row = (event, ...data) =>
		`<event device="Gallery" do="${event}" ${data.map((cell, at) => `data${at + 1}='${cell}'`).join(' ')}/>`;
	const script = `<script>
		<variables><variable name="count" type="integer" initial="41"/></variables>
		<devices><device name="Gallery" product="v-series-controller.prd" port="udp" host="127.0.0.1" remotePort="${udp}"/></devices>
		<sequences><sequence name="Drive" clock="logical">
			${row('Start Sequence', '"My Main Show"')}
			${row('Set Variable', '"myVar"', 'count')}
			${row('Set Variable', '"level"', '0.1234')}
			${row('Set Variable', '"var1"', String.raw`"say \"a|b\" \\"`)}
			${row('Set Output', '2', 'On')}
			${row('Get Sequence State', '4')}
			${row('Get Variable', '"eighth"')}
			${row('Start Sequence', '"Nope"')}
		</sequence></sequences></script>`;
	const driver = (await running([], folderWith({ 'a.ami': script }))).client;

	await driver.ask('DrivePL');
	await eventually(() => driver.ask('DriveSQ')).toBe('Stopped');
	const read = (from, ...names) => Promise.all(names.map((name) => from.ask(`${name}VA`)));
	expect(await read(client, 'myVar', 'level', 'var1', 'myOutput')).toEqual([
		'41',
		'0.1234',
		'say "a|b" \\',
		'1'
	]);
	expect(await read(driver, 'Gallery.SequenceState', 'Gallery.Value', 'Gallery.error')).toEqual([
		'Running',
		'1234',
		'1'
	]);
});
