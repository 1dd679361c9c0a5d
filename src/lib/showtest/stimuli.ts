import { SIMULATOR_MODES } from '$lib/devices/contract';
import { findDevice } from '$lib/engine/compile/cells';
import { findSlot, setFromOutside } from '$lib/engine/values';
import { encodeUtf8, toBytes } from '$lib/text/bytes';
import { parseLiteral } from '$lib/text/literal';
import { findWord } from '$lib/text/names';
import { InputError, listOf, quote } from '$lib/text/problem';
import { parseTime } from '$lib/time/read';
import { parseValue } from '$lib/values/parse';
import type { Value } from '$lib/values/types';
import { splitName, type Bench, type SentCommand } from './bench';
import type { TestStep } from './parse';

const MODES = [...SIMULATOR_MODES];

/** Checks a step, throwing an `InputError`, and gives the function that does it. */
type Prepare = (step: TestStep, bench: Bench, sent: SentCommand) => () => void;

function setter({ core }: Bench, name: string, value: Value, { line }: TestStep): () => void {
	return () => {
		const slot = findSlot(core.engine, name);
		core.engine.arrive(`test line ${line}`, (engine) => setFromOutside(engine, slot, value));
	};
}

function deviceAndRest({ rest, text }: TestStep, { resolver }: Bench): [string, string] {
	const [name, after] = splitName(rest, (each) => resolver.symbols.findDevice(each) !== undefined);
	const device = findDevice(resolver, name);
	if (after === '') throw new InputError(`${quote(text)} is missing what follows the device.`);
	return [device.name, after];
}

export const STIMULI: Record<Exclude<TestStep['verb'], 'expect'>, Prepare> = {
	set(step, bench) {
		const { resolver } = bench;
		const [name, text] = splitName(step.rest, (each) => resolver.namesValue(each));
		const { resource } = resolver.reference(name);
		if (resource.readOnly && resource.kind === 'variable')
			throw new InputError(`${quote(name)} can be read, but not set.`);
		if (text === '') throw new InputError(`${quote(step.text)} is missing its value.`);
		return setter(
			bench,
			name,
			parseValue(text.replace(/^=\s+/, ''), resource.type, resolver.symbols.time),
			step
		);
	},

	press(step, bench) {
		bench.resolver.reference(step.rest, ['button', 'input']);
		return () => {
			setter(bench, step.rest, true, step)();
			bench.nextFrame(setter(bench, step.rest, false, step));
		};
	},

	receive(step, bench) {
		const [device, text] = deviceAndRest(step, bench);
		const bytes = toBytes(parseLiteral(text));
		return () => bench.core.links.find(device).receive(bytes);
	},

	simulate(step, bench) {
		const [device, word] = deviceAndRest(step, bench);
		const mode = findWord(word, MODES);
		if (!mode)
			throw new InputError(`${quote(word)} is not a simulator's mode. Write ${listOf(MODES)}.`);
		return () => void (bench.core.links.find(device).simulatorMode = mode);
	},

	command: (step, bench, sent) => () => bench.command(encodeUtf8(step.rest), sent),

	timecode({ rest }, { core, resolver }) {
		const running = rest.toLowerCase() !== 'stop';
		const frames = running ? parseTime(rest, resolver.symbols.time.rate) : undefined;
		return () => core.engine.timecode.read({ frames, running });
	}
};
