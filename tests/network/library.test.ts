import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { findLibraryProduct } from '$lib/devices/library';
import { freePort } from '../host/peers';
import { eventually, runShow } from './live';
import { device, row, sequence } from './scripts';
import { cuewright, folderWith } from '../support/cli.js';
import * as peers from './peers/library';

const on = (name: string, product: string, { port }: peers.Peer, PollSeconds = 0) =>
	device(name, product, { port: 'tcp', remotePort: port, settings: { PollSeconds } });

it('runs the library against peers that behave as real devices do', async () => {
	const [pan, locked, epson, nec, benq, visca] = await Promise.all([
		peers.panasonic('panasonic'),
		peers.panasonic('another'),
		peers.epsonByConverter(),
		peers.nec(),
		peers.benq(),
		peers.visca()
	]);
	const show = await runShow([
		on('Pan', 'panasonic-projector', pan),
		on('Locked', 'panasonic-projector', locked, 1),
		on('Epson', 'epson-projector', epson, 1),
		on('Nec', 'nec-projector', nec),
		on('Benq', 'benq-projector', benq),
		on('Camera', 'visca-camera', visca),
		on('Extron', 'extron-switcher', await peers.extron()),
		on('Kramer', 'kramer-switcher', await peers.kramer()),
		on('Samsung', 'samsung-display', await peers.samsung(), 1),
		sequence(
			'Cues',
			{},
			row('Pan', 'Power On'),
			row('Pan', 'Select Input', 'HDMI1'),
			row('Pan', 'Mute Video', 'off'),
			row('Locked', 'Power On'),
			row('Epson', 'Select Input', 'HDMI2'),
			row('Nec', 'Select Input', 'HDMI1'),
			row('Nec', 'Select Input', 'HDMI2'),
			row('Benq', 'Select Input', 'HDMI2'),
			row('Benq', 'Get Lamp Hours'),
			row('Camera', 'Recall Preset', 9),
			row('Camera', 'Home'),
			row('Kramer', 'Route', 4, 1, 'All')
		)
	]);
	await show.untilValue('Samsung.Input').toContain('HDMI1');
	await show.untilValue('Epson.Input').toContain('Computer1');
	await show.untilLog().toMatch(/login was refused.*password is wrong/);
	await show.run('', 'Start', 'Cues');

	await eventually(() => pan.done).toEqual(['PON', 'IIS:HD1', 'OSH:0']);
	await eventually(() => nec.done).toEqual(['a1', 'a2']);
	await eventually(() => visca.done).toEqual(['010604']);
	await eventually(() => epson.done).toContain('SOURCE A0');
	await eventually(() => epson.done.filter((line) => line === 'ERR?').length).toBeGreaterThan(1);
	await show.untilValue('Benq.LampHours').toBe('1383');
	await show.untilValue('Extron.Input').toBe('5');
	await show.untilValue('Kramer.Input').toBe('4');
	await show.untilLog().toMatch(/Select Input was refused.*Block item/);
	await show.untilLog().toMatch(/Recall Preset was accepted, and then failed/);
	await show.untilLog().toMatch(/Power On was not sent.*password is wrong/);
	await show.untilLog().toSatisfy((log: string) => log.split('Get Fault was refused').length === 2);
	for (const name of ['Pan', 'Epson', 'Nec', 'Extron', 'Kramer', 'Samsung'])
		expect(await show.value(`${name}.error`), name).toBe('false');
	expect(locked.done).toEqual(['ERRA']);
});

it('wakes an LG display whose network port sleeps', async () => {
	const socket = createSocket('udp4');
	const packets: string[] = [];
	socket.on('message', (bytes) => packets.push(bytes.toString('hex')));
	await once(socket.bind(0, '127.0.0.1'), 'listening');
	onTestFinished(() => void socket.close());
	const WakeAddress = `127.0.0.1:${socket.address().port}`;
	const settings = { WakeMac: 'A8:23:FE:01:02:03', WakeAddress };
	const show = await runShow([
		device('Lg', 'lg-display', { port: 'tcp', remotePort: await freePort(), settings })
	]);
	await show.run('Lg', 'Power On');
	await eventually(() => packets[0]).toBe('ff'.repeat(6) + 'a823fe010203'.repeat(16));
});

const NAME = 'panasonic-projector.prd';
const OLDER = findLibraryProduct(NAME)!
	.replace(/<version>.*<\/version>/, '<version>1.0</version>')
	.replaceAll('&quot;HD1&quot;', 'HD1');
const showWith = (products: string) => `<script format="1">${products}
	<devices><device name="D" product="${NAME}" port="serial1"><setting name="PollSeconds" value="0"/></device></devices>
	<sequences><sequence name="A"><event device="D" do="Select Input" data1="HDMI1"/></sequence></sequences></script>`;
const inside = `<products><product name="${NAME}"><![CDATA[${OLDER}]]></product></products>`;

it.each([
	['inside the script', { 'show.ami': showWith(inside) }, 'show.ami'],
	['beside it', { 'show.ami': showWith(''), [NAME]: OLDER }, NAME]
])('tells of an older copy of a library file %s, and takes the mended one', (_, files, changed) => {
	const test = '00:00:01.00 command APL\n00:00:01.00 expect D sent "\\x02ADZZ;IIS:HD1\\x03"';
	const cwd = folderWith({ ...files, 'show.test': test });
	const before = cuewright(['check', 'show.ami'], { cwd });
	expect(before.status).toBe(0);
	expect(before.stderr).toMatch(/warning: .*"HD1" is read as hex/);
	expect(before.stderr).toMatch(/warning: .*is version 1\.0, and the library has a mended 1\.\d/);

	expect(cuewright(['update-products', 'show.ami'], { cwd }).stdout).toContain(
		`${NAME} 1.0 is now`
	);
	expect(readFileSync(join(cwd, `${changed}.bak`), 'utf8')).toBe(files[changed]);
	expect(cuewright(['test', 'show.ami', 'show.test'], { cwd })).toMatchObject({
		status: 0,
		stderr: ''
	});
});
