import { expect, it, onTestFinished } from 'vitest';
import { linkedPlainUnit } from '../../../../tests/support/plain-unit';
import { liveRig } from '../../../../tests/support/rig';
import { Tether } from './tether';

const SCRIPT = `<script>
	<inputs><input number="1" name="door" debounce="3"/><input number="2" name="alarm" invert="true"/></inputs>
	<outputs><output number="1" name="lamp"/><output number="2" name="lock" invert="true" safe="hold"/></outputs>
	<devices><device name="Player" port="serial2"/><device name="Local" port="serial3"/></devices>
	<sequences><sequence name="Show">
		<trigger action="start" io="button1" edge="on"/>
		<event do="On" data1="lamp"/>
		<event do="Display" data1='"{2}Say \\"hi\\""'/>
		<event do="Message Out" data1="Player" data2='"1|PL" h0D hFF'/>
		<event do="Message Out" data1="Local" data2='"here"'/>
	</sequence></sequences>
</script>`;

async function tethered() {
	const unit = linkedPlainUnit();
	let tether;
	const service = (core) => {
		tether = new Tether(
			core,
			{ route: { kind: 'serial', baud: 9600 }, ports: ['serial2'] },
			unit.open
		);
		return {
			loaded: () => tether.restarted(),
			beforeScan: () => tether.beforeScan(),
			afterScan: () => tether.afterScan(),
			linkFor: (spec) => tether.linkFor(spec)
		};
	};
	const rig = await liveRig(SCRIPT, { services: [service] });
	onTestFinished(() => tether.close());
	await rig.clock.advance(500);
	const value = (name) =>
		rig.core.engine.store.get(rig.core.engine.program.symbols.find(name).slot);
	return { ...rig, unit, tether, value };
}

it('uses the unit for buttons, relays, the display and the ports it was given', async () => {
	const { unit, clock, wire, tether } = await tethered();
	expect(unit.points).toMatchObject({ 'o|0': false, 'o|1': true });
	expect(tether.status).toMatchObject({ state: 'connected', version: 'V4Pro V1.23', heard: [] });

	unit.heard.length = 0;
	unit.set('b', 0, true);
	unit.set('b', 0, false);
	await clock.advance(100);
	expect(unit.heard.filter((line) => line !== '3LV')).toEqual([
		'Sport2|"1" h7C "PL" h0D hFFSS',
		'11OU',
		`"Say " h22 "hi" h22 "${' '.repeat(32)}"|2|1DI`
	]);
	expect(wire.sent.map(({ text }) => text)).toEqual(['here']);
});

it('debounces and inverts inputs as the script says', async () => {
	const { unit, clock, value } = await tethered();
	expect(value('alarm')).toBe(true);
	for (const on of [true, false, true]) {
		unit.set('i', 0, on);
		await clock.advance(40);
		expect(value('door')).toBe(false);
	}
	await clock.advance(140);
	expect(value('door')).toBe(true);
});

it('puts back a relay that something else has moved', async () => {
	const { unit, clock } = await tethered();
	unit.set('o', 0, true);
	await clock.advance(100);
	expect(unit.points['o|0']).toBe(false);
});

it('releases a held button when the cable goes, and catches up when it is back', async () => {
	const { unit, clock, core, tether, value, call } = await tethered();
	unit.set('b', 1, true);
	await clock.advance(100);
	unit.pull();
	await call('value.set', { name: 'lamp', value: 'on' });
	expect([value('button2'), tether.status.state, unit.points['o|0']]).toEqual([
		false,
		'lost',
		false
	]);
	expect(core.links.find('Player').link.state).toBe('offline');

	unit.plugged = true;
	await expect.poll(() => tether.status.state, { timeout: 60_000 }).toBe('connected');
	await clock.advance(100);
	expect([unit.points['o|0'], core.links.find('Player').link.state]).toEqual([true, 'online']);
});

it('leaves relays safe when it ends, and touches nothing while the show is simulated', async () => {
	const { unit, call, tether, value, clock } = await tethered();
	await call('show.setMode', { mode: 'simulated' });
	unit.set('b', 0, true);
	await call('value.set', { name: 'output3', value: 'on' });
	expect([value('button1'), unit.points['o|2']]).toEqual([false, false]);

	await call('show.setMode', { mode: 'live' });
	await clock.advance(100);
	await call('value.set', { name: 'output3', value: 'on' });
	expect(unit.points['o|2']).toBe(true);
	await tether.close();
	expect(unit.points).toMatchObject({ 'o|1': true, 'o|2': false });
});
