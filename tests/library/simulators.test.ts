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

describe.each(['benq', 'epson', 'nec', 'panasonic', 'sony'])('a simulated %s projector', (make) => {
	function warming(HoldSeconds: string) {
		const settings = { HoldSeconds, PollSeconds: '1' };
		const rig = rigFor(`${make}-projector`, { device: TCP, settings, simulate: true });
		rig.run('Power On');
		rig.advance(30);
		rig.run('Select Input', 'HDMI2');
		rig.advance(30);
		return rig;
	}

	it('refuses while it warms up, and again while it cools down', () => {
		const rig = warming('0');
		expect(rig.faults.splice(0)).toEqual([expect.stringMatching(/^refused: Select Input/)]);
		rig.advance(330);
		expect(rig.value('Power')).toBe('On');
		rig.run('Power Off');
		rig.run('Power On');
		rig.advance(400);
		expect(rig.faults).toEqual([expect.stringMatching(/^refused: Power On/)]);
		expect(rig.value('Power')).toBe('Off');
	});

	it('gets a held command once it is warm, unless that takes too long', () => {
		const [patient, hasty] = [warming('30'), warming('3')];
		const before = patient.simulator?.state?.().Input;
		for (const rig of [patient, hasty]) rig.advance(330);
		expect([patient.running, patient.faults]).toEqual([
			0,
			[expect.stringMatching(/^info: .* is held/)]
		]);
		expect(patient.simulator?.state?.().Input).not.toBe(before);
		expect(hasty.faults.at(-1)).toMatch(/^refused: Select Input/);
	});
});

describe.each([
	['alcorn-dvm', SERIAL, '3', 'Playing', 'Stopped'],
	['alcorn-dvm', { ...UDP, protocol: 'AMINet' }, '3', 'Playing', 'Stopped'],
	['alcorn-binloop', SERIAL, '3', 'Playing', 'Stopped'],
	['blackmagic-hyperdeck', TCP, '3', 'play', 'stopped'],
	['brightsign', { ...UDP, protocol: 'Control Script' }, '"a.mp4"', 'Playing', 'Stopped'],
	['vlc', TCP, '"a.mp4"', 'playing', 'stopped']
])('a clip on a simulated %s', (name, device, clip, playing, stopped) => {
	it.each([
		['Play', stopped],
		['Loop', playing]
	])('after %s advances, and a minute later is %s', (command, atEnd) => {
		const rig = rigFor(name, { device, simulate: true });
		rig.run(command, clip);
		rig.advance(30 * 30 + 15);
		expect([rig.value('State'), rig.simulator?.state?.().Elapsed]).toEqual([playing, '30']);
		rig.advance(35 * 30);
		expect([rig.value('State'), rig.faults]).toEqual([atEnd, []]);
	});
});

it('a projector that comes back is switched on, and given its last input once it is warm', () => {
	const settings = { RestoreState: 'true', HoldSeconds: '30', PollSeconds: '0' };
	const rig = rigFor('panasonic-projector', { device: SERIAL, settings });
	for (const [reply, ...row] of [
		['POF', 'Power Off'],
		['PON', 'Power On'],
		['IIS:HD1', 'Select Input', 'HDMI1'],
		['IIS:HD2', 'Select Input', 'HDMI2']
	]) {
		rig.run(...row);
		rig.receive(`\x02${reply}\x03`);
	}
	rig.driver.cameBack?.();
	const sent = ['PON', 'ER401', 'IIS:HD2'].map((reply) => {
		rig.advance(30);
		const request = rig.take();
		rig.receive(`\x02${reply}\x03`);
		return request.slice(6, -1);
	});
	expect([sent, rig.take(), rig.value('error')]).toEqual([
		['PON', 'IIS:HD2', 'IIS:HD2'],
		'',
		false
	]);
});
