import { checkScript } from '$lib/card/scripts';
import type { SimulatorMode } from '$lib/devices/contract';
import { compileEvent } from '$lib/engine/compile/row';
import type { Engine } from '$lib/engine/engine';
import { findSlot, showValue } from '$lib/engine/values';
import { createSimulation } from '$lib/runtime/simulation';
import { readScript } from '$lib/script/read';
import { toBytes, toByteString } from '$lib/text/bytes';
import { script } from './scripts';

export { hex } from '../support/products';

export function problemsOf(...content: string[]): string {
	return checkScript(script(content))
		.problems.map(({ message }) => message)
		.join('\n');
}

/** A show in simulated time whose first device is under test. With `answers`, its simulator is on. */
export async function simulate(content: string[], { answers = false, rate = '30' } = {}) {
	const simulation = await createSimulation({
		script: readScript(script(content, { rate })).script,
		start: 0,
		answers: () => answers
	});
	const { core } = simulation;
	const [device] = core.links.devices;
	if (!device) throw new Error('The script has no device.');
	const arrive = (take: (engine: Engine) => void) => core.engine.arrive('test', take);

	/** Runs frames, and gives each message that was sent in them. */
	function step(frames = 1): string[] {
		return Array.from({ length: frames }, () =>
			simulation.step().messages.map(({ bytes }) => toByteString(bytes))
		).flat();
	}
	function perform(name: string, event: string, data: unknown[]): string[] {
		const row = { device: name, event, data: data.map(String) };
		arrive((engine) => compileEvent(row, engine.program.symbols)(engine, undefined));
		return step();
	}

	// Each of these runs one frame, and gives what was sent in it.
	return {
		core,
		step,
		run: (event: string, ...data: unknown[]) => perform(device.name, event, data),
		builtIn: (event: string, ...data: unknown[]) => perform('', event, data),
		receive(...pieces: string[]) {
			for (const piece of pieces) device.receive(toBytes(piece));
			return step();
		},
		link(up: boolean) {
			device.linkChanged(up);
			return step();
		},
		stopAll() {
			arrive((engine) => engine.stopAll());
			return step();
		},
		/** Ends the show, and gives its last messages. */
		halt(): string[] {
			const sent: string[] = [];
			core.services.push({
				afterScan: ({ messages }) => sent.push(...messages.map(({ bytes }) => toByteString(bytes)))
			});
			core.halt('test');
			return sent;
		},
		setMode: (mode: SimulatorMode) => void (device.simulatorMode = mode),
		status: () => device.status(),
		value: (name: string) => showValue(core.engine, findSlot(core.engine, name)),
		faults: () => core.log.since(0).flatMap(({ level, text }) => (level === 'info' ? [] : text)),
		traffic: () => core.log.since(0).flatMap(({ bytes }) => bytes ?? [])
	};
}
