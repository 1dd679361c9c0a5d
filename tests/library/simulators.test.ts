import { describe, expect, it } from 'vitest';
import type { DeviceCommand } from '$lib/devices/contract';
import { LIBRARY } from '$lib/devices/library';
import { readProduct } from '$lib/devices/product/read';
import { resolveProduct, rigFor } from '../support/products';
import { SERIAL, TCP, UDP } from './exchange';

const SAMPLES = ['2', '1', '"a.mp4"', '"a"', 'on', '00:00:01.00'];

/** Every protocol that a file describes itself, on the first port that it takes. */
const UNITS = LIBRARY.filter(({ xml }) => !/<driver>|<points/.test(xml)).flatMap(({ name, xml }) =>
	(readProduct(xml).product?.protocols ?? []).map(({ name: protocol }) => ({
		name,
		protocol,
		device: [TCP, UDP, SERIAL]
			.map((port) => ({ ...port, protocol }))
			.find((device) => resolveProduct(name, { device }).problems.length === 0)
	}))
);

function cellsFor(command: DeviceCommand): string[] {
	return command.parameters.map(({ choices = [] }, index) => {
		const fits = (text: string) =>
			command
				.check(command.parameters.map((_, at) => ({ text: at === index ? text : '' })))
				.every((fault) => fault.index !== index);
		return [...choices, ...SAMPLES].find(fits) ?? '';
	});
}

describe.each(UNITS)('the simulator of $name ($protocol)', ({ name, protocol, device }) => {
	function simulated() {
		const rig = rigFor(name, { device, simulate: true });
		rig.advance(5);
		return rig;
	}

	it('answers every command and poll, and keeps state', () => {
		const rig = simulated();
		const state = () => JSON.stringify({ ...rig.simulator?.state?.(), 'Last command': '' });
		const states = new Set([state()]);
		for (const command of rig.type.commands) {
			rig.run(command.name, ...cellsFor(command));
			// A projector refuses commands until it has warmed up or cooled down.
			rig.advance(command.name.startsWith('Power') ? 330 : 40);
			expect([rig.running, rig.faults, rig.texts], command.name).toEqual([0, [], []]);
			states.add(state());
		}
		expect(states.size).toBeGreaterThan(1);
	});

	// A BrightSign is sent commands, and no reply is awaited.
	if (name === 'brightsign.prd' && protocol !== 'Control Script') return;
	it.each([
		['error', /^refused/],
		['silent', /^timeout/]
	] as const)('fails a command when told to be %s', (mode, fault) => {
		const rig = simulated();
		rig.mode = mode;
		for (const command of rig.type.commands.slice(0, 1))
			rig.run(command.name, ...cellsFor(command));
		for (let frame = 0; frame < 5000 && rig.running > 0; frame++) rig.advance();
		expect(rig.faults[0]).toMatch(fault);
		expect(rig.value('error')).toBe(true);
	});
});
