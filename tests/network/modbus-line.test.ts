import { describe, expect, test } from 'vitest';
import { eventually, runShow } from './live';
import { ModbusUnit, rs485 } from './peers/awkward';
import { lacksPrograms } from './peers/program';
import { device, type DeviceParts } from './scripts';

const unit = (UnitId: number, settings = {}, bindings: DeviceParts['bindings'] = {}) =>
	device(`U${UnitId}`, 'modbus-rtu', {
		port: 'serial1',
		settings: { UnitId, ...settings },
		bindings
	});
const NO_POINTS = { Inputs: 0, Outputs: 0, Retries: 0, Timeout: 300 };

describe.skipIf(lacksPrograms('socat'))('on an RS-485 pair', () => {
	test('units take turns, and a dead one starves none', async () => {
		const units = { 1: new ModbusUnit(), 2: new ModbusUnit() };
		const bus = await rs485(units);
		const patient = { Timeout: 300 };
		const content = [unit(1, patient), unit(2, patient), unit(3, { Timeout: 10, Outputs: 0 })];
		const show = await runShow(content, { args: bus.args });
		await show.untilValue('U3.error').toBe('true');
		for (const output of [1, 2, 3]) {
			await Promise.all([1, 2].map((id) => show.run('', 'On', `U${id}.output${output}`)));
		}
		for (const one of Object.values(units)) {
			await eventually(() => one.coils.join('')).toBe('11100000');
			await eventually(() => one.functions.filter((code) => code === 2).length).toBeGreaterThan(3);
		}
		expect([bus.collisions, await show.value('U1.error'), await show.value('U2.error')]).toEqual([
			0,
			'false',
			'false'
		]);
	});

	test('the safe state waits its turn, and is tried again', async () => {
		const relays = new ModbusUnit();
		const bus = await rs485({ 1: relays });
		const show = await runShow([unit(1, { InputPollFrequency: 1 })], { args: bus.args });
		await show.run('', 'On', 'U1.output1');
		await eventually(() => relays.coils[0]).toBe(1);
		[bus.delay, relays.deaf] = [250, 1];
		await eventually(() => bus.owed).toBeDefined();
		await show.host.stop();
		expect([relays.coils[0], relays.deaf, bus.collisions]).toEqual([0, 0, 0]);
	});

	test('a safe state that is never confirmed is reported', async () => {
		const relays = new ModbusUnit();
		const bus = await rs485({ 1: relays });
		const show = await runShow([unit(1)], { args: bus.args });
		await show.run('', 'On', 'U1.output1');
		await eventually(() => relays.coils[0]).toBe(1);
		relays.deaf = Infinity;
		await show.call('show.restart');
		await show.untilLog().toContain('The outputs may not be in their safe state');
		relays.deaf = 0;
		await eventually(() => relays.coils[0]).toBe(0);
	});

	test('an echo is passed over, even when the first request is a write', async () => {
		const meter = new ModbusUnit();
		meter.registers.set(0x1000, 77).set(0x200, 5);
		const bus = await rs485({ 1: meter }, { echo: true });
		const show = await runShow([unit(1, NO_POINTS)], { args: bus.args });
		for (const address of [9, 10]) {
			await show.run('U1', 'Write Register', address, 1);
			await show.untilLog().toContain(`Writing holding ${address} was refused with exception 02`);
		}
		for (const [address, value] of meter.registers) {
			await show.run('U1', 'Read', `holding ${address}`);
			await show.untilValue('U1.Value').toBe(String(value));
		}
		expect(await show.value('U1.error')).toBe('false');
	});

	test('units lack functions and registers, are busy, and hold large numbers', async () => {
		const [simple, picky] = [new ModbusUnit(), new ModbusUnit()];
		simple.lacks = [15];
		picky.lacks = [6];
		for (const [address, value] of [
			[0, 11],
			[2, 33],
			[3, 0xf000],
			[4, 1],
			[9, 0]
		])
			picky.registers.set(address, value);
		const bus = await rs485({ 1: simple, 2: picky });
		const bindings: DeviceParts['bindings'] = {
			First: ['integer', 'holding 0'],
			Missing: ['integer', 'holding 1'],
			Third: ['integer', 'holding 2'],
			Large: ['integer', 'holding 3 uint32'],
			Text: ['string', 'holding 3 uint32']
		};
		const content = [unit(1, { ...NO_POINTS, Outputs: 3 }), unit(2, NO_POINTS, bindings)];
		const show = await runShow(content, { args: bus.args });
		await eventually(() => simple.coils).toEqual([0, 0, 0]);
		await show.untilValue('U2.Text').toBe('"4026531841"');
		await show.untilValue('U2.Third').toBe('33');
		await show.untilValue('U2.First').toBe('11');
		await show.untilLog().toContain('Large keeps its value: 4026531841');

		picky.busy = 2;
		for (const value of [7, 8]) {
			await show.run('U2', 'Write Register', 9, value);
			await eventually(() => picky.registers.get(9)).toBe(value);
		}
		await show.run('U1', 'Write', 'coil 5 unit 0', 'true');
		await eventually(() => [simple.coils[5], picky.coils[5]]).toEqual([1, 1]);
		await show.run('U1', 'Write Coil', 6, 'on', 'on');
		await eventually(() => simple.coils[7]).toBe(1);

		const count = (one: ModbusUnit, code: number) =>
			one.functions.filter((used) => used === code).length;
		expect([count(simple, 15), count(picky, 6), bus.broadcasts]).toEqual([1, 1, 1]);
		expect([await show.value('U2.Large'), await show.logged('error')]).toEqual(['0', []]);
	});
});
