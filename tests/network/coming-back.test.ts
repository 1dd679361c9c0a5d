import { expect, test } from 'vitest';
import { udpPeer } from '../host/peers';
import { productWith, resolveProduct } from '../support/products';
import { liveRig } from '../support/rig';
import { simulate } from './bench';
import { eventually, runShow } from './live';
import { device, row, script, sequence } from './scripts';

const FILE = productWith(`<end_character>CR</end_character>
<variables>
<var name="RestoreState" init="false" setup="true"><rules><bool/></rules></var>
<var name="WakeMac" setup="true"><rules><string/></rules></var>
<var name="WakeAddress" setup="true"><rules><string/></rules></var>
</variables><commands>
<command name="Power On" state="power"><message><format>"on"</format></message></command>
<command name="Power Off" state="power"><message><format>"off"</format></message></command>
<command name="Route" state="route output"><params><param name="input"/><param name="output"/></params>
<message><format>"%d>%d", input, output</format></message></command>
<command name="Fire"><message><format>"fire"</format></message></command></commands>`);

async function afterAnOutage(RestoreState: boolean, ...cues: string[][]): Promise<string[]> {
	const rows = cues.map(([event, ...data]) => row('Unit', event, ...data));
	const unit = device('Unit', 'unit', { port: 'serial1', settings: { RestoreState } });
	const rig = await liveRig(script([unit, sequence('Main', { autostart: true }, ...rows)]), {
		files: { 'unit.prd': FILE }
	});
	await rig.clock.advance(500);
	expect(rig.wire.sent.splice(0)).toHaveLength(cues.length);
	rig.wire.events.closed('Pulled.');
	await rig.clock.advance(2000);
	return rig.wire.sent.map(({ text }) => text);
}

test('a device that opts in is given the last of each state again, power first, and no one-shot', async () => {
	const cues = [
		['Route', '1', '1'],
		['Route', '2', '2'],
		['Fire'],
		['Route', '3', '1'],
		['Power On']
	];
	expect(await afterAnOutage(true, ...cues)).toEqual(['on', '2>2', '3>1']);
	expect(await afterAnOutage(true, ...cues, ['Power Off'])).toEqual(['off']);
	expect(await afterAnOutage(false, ...cues)).toEqual([]);
});

test('a unit that answers again after a silence has come back too', async () => {
	const settings = { RestoreState: true, Outputs: 0 };
	const show = await simulate([device('IO', 'modbus-rtu', { port: 'serial1', settings })], {
		answers: true
	});
	show.run('Write Register', 4, 7);
	show.step(10);
	show.setMode('silent');
	show.step(150);
	show.setMode('normal');
	expect(show.step(150).filter((sent) => sent[1] === '\x06')).toEqual([
		expect.stringContaining('\x06\0\x04\0\x07')
	]);
});

test('Power On wakes a display whose port sleeps, at the address that the user gives', async () => {
	const network = await udpPeer();
	const settings = { WakeMac: '00:11:22:aa:bb:cc', WakeAddress: `127.0.0.1:${network.port}` };
	const show = await runShow([
		device('Wall', 'lg-display', { port: 'tcp', remotePort: 1, settings })
	]);
	await show.run('Wall', 'Power On');
	await eventually(() => network.received).toBe(
		'\xff'.repeat(6) + '\0\x11\x22\xaa\xbb\xcc'.repeat(16)
	);
	const { problems } = resolveProduct(FILE, { settings: { WakeMac: settings.WakeMac } });
	expect(problems).toMatchObject([{ message: expect.stringContaining('needs a WakeAddress') }]);
});

test('a held command gives way to a later one for the same state, and fails when its time is up', async () => {
	const show = await simulate([
		device('Beamer', 'pjlink', { settings: { PollSeconds: 0, HoldSeconds: 2 } })
	]);
	show.receive('PJLINK 0\r');
	show.run('Power On');
	show.receive('%1POWR=ERR3\r');
	expect(show.run('Power Off')).toEqual(['%1POWR 1\r']);
	expect(show.receive('%1POWR=ERR3\r')).toEqual(['%1POWR 0\r']);
	expect([...show.receive('%1POWR=OK\r'), ...show.step(90), ...show.faults()]).toEqual([]);

	show.run('Power On');
	for (let tries = 0; tries < 3; tries++) {
		show.receive('%1POWR=ERR3\r');
		show.step(30);
	}
	expect(show.faults()).toEqual([expect.stringContaining('Power On was refused with ERR3')]);
});
