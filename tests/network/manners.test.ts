import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { DeviceCommand } from '$lib/devices/contract';
import { LIBRARY } from '$lib/devices/library';
import { readProduct } from '$lib/devices/product/read';
import { resolveProduct } from '../support/products';
import { simulate } from './bench';
import { device } from './scripts';

const MANNERS = ['hangup', 'echo', 'chatter', 'late', 'split'] as const;
const SAMPLES = [
	'2',
	'1',
	'"a.mp4"',
	'"a"',
	'on',
	'00:00:01.00',
	'"/a"',
	'"holding 1"',
	'"00:11:22:33:44:55"'
];
const REMOTE = { host: '127.0.0.1', remotePort: '9' };
const PORTS = [
	{ port: 'serial1', host: '' },
	...['tcp', 'udp', 'http', 'midi'].map((port) => ({ port, ...REMOTE }))
];

/** Every protocol of the library, on each kind of link that it takes. */
const UNITS = LIBRARY.flatMap(({ name, xml }) =>
	(readProduct(xml).product?.protocols ?? []).flatMap(({ name: protocol }) =>
		PORTS.flatMap((port) => {
			const { type, problems } = resolveProduct(name, { device: { ...port, protocol } });
			const fits = problems.every(({ message }) => message.includes('Pin 13'));
			return type?.createSimulator && fits
				? { product: name.replace('.prd', ''), protocol, ...port }
				: [];
		})
	)
);

function cellsFor(command: DeviceCommand): string[] | undefined {
	const cells = command.parameters.map(({ choices = [], optional }, index) => {
		const fits = (text: string) =>
			command
				.check(command.parameters.map((_, at) => ({ text: at === index ? text : '' })))
				.every((fault) => fault.index !== index);
		return optional ? '' : ([...choices, ...SAMPLES].find(fits) ?? '');
	});
	return command.check(cells.map((text) => ({ text }))).length === 0 ? cells : undefined;
}

/** Runs the cues one after another. Gives how often each reached the device, and what went wrong. */
async function perform({ product, ...where }, manner, cues: [number, number][]) {
	const show = await simulate([device('Unit', product, where)], { answers: true });
	const { core } = show;
	const { commands } = core.links.devices[0].type;
	const usable = commands.flatMap((command) => {
		const cells = cellsFor(command);
		// Polls send the same bytes as a query, and the power decides what else is refused.
		return cells && !/^(Get|Refresh|Power|Shut|Reboot|Set (PWM|Servo))/.test(command.name)
			? { command, cells }
			: [];
	});
	function run({ command, cells }): number {
		let ended = false;
		const from = core.log.lastId;
		const args = cells.map((text) => ({ text }));
		core.engine.arrive('test', ({ devices }) =>
			devices.run(0, command, args, () => (ended = true))
		);
		for (let frame = 0; !ended && frame < 3000; frame++) show.step();
		expect(ended, command.name).toBe(true);
		const lines = core.log.since(from);
		const sent = lines.flatMap(({ kind, bytes }) => (kind === 'sent' ? bytes : []));
		const excused = lines.some(({ text }) => /is sent again|is held/.test(text));
		return excused ? -1 : sent.length - new Set(sent).size;
	}
	show.setMode(manner);
	const powerOn = commands.find((command) => command.name === 'Power On' && cellsFor(command));
	if (powerOn) run({ command: powerOn, cells: [] });
	show.step(powerOn ? 1200 : 30);
	const repeats = cues.map(([choice, pause]) => {
		show.step(pause);
		return usable.length > 0 ? run(usable[choice % usable.length]) : 0;
	});
	show.step(60);
	const errors = core.log.since(0).flatMap(({ level, text }) => (level === 'error' ? text : []));
	return { repeats, errors };
}

test('every library device is here', () => {
	expect(new Set(UNITS.map(({ product }) => product)).size).toBeGreaterThanOrEqual(38);
});

test.each(UNITS)(
	'$product ($protocol) on $port loses and doubles no cue to its manners',
	async (unit) => {
		const cue = fc.tuple(fc.nat(200), fc.nat(20));
		await fc.assert(
			fc.asyncProperty(fc.array(cue, { minLength: 6, maxLength: 6 }), async (cues) => {
				const usual = await perform(unit, 'normal', cues);
				for (const manner of MANNERS) {
					const { repeats, errors } = await perform(unit, manner, cues);
					// The device may refuse a cue for reasons of its own, such as a clip that it lacks.
					expect(
						errors.filter((text) => !usual.errors.includes(text)),
						manner
					).toEqual([]);
					expect(
						repeats.filter((count, at) => count > Math.max(0, usual.repeats[at])),
						manner
					).toEqual([]);
				}
				expect(usual.errors.filter((text) => !text.includes('refused'))).toEqual([]);
			}),
			{ numRuns: 1, endOnFailure: true }
		);
	}
);
