import type { FindProduct, ResolvedDevice } from '$lib/devices/contract';
import { findLibraryProduct } from '$lib/devices/library';
import { resolveDevice } from '$lib/devices/resolve';
import type { Device, Script, Sequence } from '$lib/script/model';
import { nameKey } from '$lib/text/names';
import { quote } from '$lib/text/problem';
import { RATES } from '$lib/time/rate';
import type { TimeContext } from '$lib/values/types';
import type { CompiledSequence, Program, ScriptProblem } from '../program';
import { checkCalls } from './calls';
import { declare } from './declare';
import { joinGroups } from './groups';
import { Resolver } from './operands';
import { Reporter } from './reporter';
import { compileSequence } from './sequence';
import { compileVenue, compileTimecode, type PlaceOptions } from './settings';
import { declarationSlips } from './slips/declarations';

export interface CompileOptions extends PlaceOptions {
	/** Product files beside the script. The script's own come first, and the library's last. */
	findProduct?: FindProduct;
	/** An earlier version's result. What has not changed since is not compiled again. */
	previous?: Compilation;
}

export interface Compilation {
	/** Fit to run only when `problems` has no error, but its symbols always serve for completion. */
	program: Program;
	problems: ScriptProblem[];
	/** Each device by all that it was resolved from. */
	devices: Map<string, ResolvedDevice>;
}

/** Checks a script and compiles it, in one pass. */
export function compile(script: Script, options: CompileOptions = {}): Compilation {
	const steps = compileInSteps(script, options);
	for (;;) {
		const { done, value } = steps.next();
		if (done) return value;
	}
}

/** Pauses every few rows that it compiles, so that a running show can fit its frames in. */
export function* compileInSteps(
	script: Script,
	options: CompileOptions
): Generator<void, Compilation> {
	const { previous } = options;
	const problems: ScriptProblem[] = [];
	const place = compileVenue(script, options, problems);
	const time = { rate: RATES[script.rate], zone: place.zone };

	const devices = new Map<string, ResolvedDevice>();
	const resolved = joinGroups(
		script.devices,
		script.devices.map((device) => resolveOnce(device, script, time, options, devices))
	);
	const typeOf = (device: Device) => resolveOnce(device, script, time, options, new Map()).type;
	const unchanged =
		previous !== undefined &&
		JSON.stringify(place) === JSON.stringify(previous.program.place) &&
		[...devices.keys()].every((key) => previous.devices.has(key)) &&
		sameDeclarations(script, previous.program.script);
	const symbols = unchanged ? previous.program.symbols : declare(script, time, resolved, typeOf);

	const resolver = new Resolver(symbols);
	const sequences: CompiledSequence[] = [];
	for (const [index, source] of script.sequences.entries()) {
		const earlier = unchanged ? previous.program.sequences[index] : undefined;
		sequences.push(
			earlier?.source === source
				? earlier
				: yield* compileSequence(source, index, place, resolver, earlier)
		);
	}

	checkCalls(sequences, symbols, problems);
	const report = new Reporter(problems, { section: 'script', line: script.line });
	const onStopAll = script.onStopAll
		? report.attempt('onStopAll', () => resolver.sequence(script.onStopAll))
		: undefined;
	if (onStopAll?.disabled)
		report.warn('onStopAll', `The sequence ${quote(onStopAll.name)} is disabled, and never runs.`);

	const timecode = compileTimecode(
		script,
		sequences.some(({ startsTimecode }) => startsTimecode),
		problems
	);
	return {
		program: { script, symbols, time, place, timecode, onStopAll, sequences },
		problems: [
			problems,
			symbols.problems,
			declarationSlips(script, time.rate),
			...sequences.map((sequence) => sequence.problems)
		].flat(),
		devices
	};
}

/** A script's own product files, then those that `beside` finds, then the library's. */
export function productFinder(script: Script, beside?: FindProduct): FindProduct {
	return (name) =>
		script.products.find((product) => nameKey(product.name) === nameKey(name))?.xml ??
		beside?.(name) ??
		findLibraryProduct(name);
}

/** An unedited device keeps its type, and so a running one keeps its driver, queue and link. */
function resolveOnce(
	device: Device,
	script: Script,
	time: TimeContext,
	options: CompileOptions,
	devices: Map<string, ResolvedDevice>
): ResolvedDevice {
	const findProduct = productFinder(script, options.findProduct);
	const { controller } = script;
	const ignored = ['line', 'remarks', 'comment', 'media'];
	const written = JSON.stringify([device, controller, time], (field, value: unknown) =>
		ignored.includes(field) ? undefined : value
	);
	const key = written + (device.product && findProduct(device.product));
	const resolved =
		options.previous?.devices.get(key) ??
		resolveDevice(device, { ...time, controller, findProduct });
	devices.set(key, resolved);
	return resolved;
}

const DECLARATIONS = [
	'controller',
	'rate',
	'inputs',
	'buttons',
	'outputs',
	'variables',
	'devices'
] as const;

function sameDeclarations(script: Script, before: Script): boolean {
	return (
		DECLARATIONS.every((field) => script[field] === before[field]) &&
		script.sequences.length === before.sequences.length &&
		script.sequences.every((sequence, index) => {
			const earlier = before.sequences[index];
			return sequence === earlier || (earlier && declared(sequence) === declared(earlier));
		})
	);
}

function declared({ name, clock, disabled, params, locals }: Sequence): string {
	return JSON.stringify([name, clock, disabled, params, locals]);
}
