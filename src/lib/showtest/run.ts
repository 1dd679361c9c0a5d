import { findDevice } from '$lib/engine/compile/cells';
import { Resolver } from '$lib/engine/compile/operands';
import { createSimulation, type Simulation, type SimulationOptions } from '$lib/runtime/simulation';
import type { Script } from '$lib/script/model';
import { toByteString } from '$lib/text/bytes';
import { nameKey } from '$lib/text/names';
import { problemFrom, type Problem } from '$lib/text/problem';
import { formatLabel } from '$lib/time/label';
import { RATES } from '$lib/time/rate';
import { isZone } from '$lib/time/zone';
import type { Bench, SentCommand } from './bench';
import { openCommandLine } from './command-line';
import { prepareExpectation } from './expectations';
import { parseShowTest, type ShowTest, type TestLine } from './parse';
import { STIMULI } from './stimuli';
import { createTracer } from './trace';

const DEFAULT_START = Date.UTC(2000, 0, 1);

export interface ShowTestOptions extends Omit<SimulationOptions, 'start' | 'zone' | 'answers'> {
	/** Hears each change and message: `00:00:01.00 frame 30: Player sent "1PL\r"`. */
	trace?(line: string): void;
}

export interface ShowTestResult {
	/** Each has the test's line. None means that it passed. */
	failures: Problem[];
	expectations: number;
	/** Likely slips in the test; absent when there are none. */
	warnings?: Problem[];
}

interface Prepared extends TestLine {
	frame: number;
	isExpectation: boolean;
	/** An expectation returns what happened instead. */
	run(): string | void;
}

/** Runs a show test in simulated time. Throws an `InputError` if the script itself has errors. */
export async function runShowTest(
	source: string,
	options: ShowTestOptions
): Promise<ShowTestResult> {
	const { script } = options;
	const test = parseShowTest(
		source,
		{
			rate: RATES[script.rate],
			zone: isZone(script.zone) ? script.zone : 'UTC'
		},
		namesIn(script)
	);
	const simulation = await createSimulation({
		...options,
		start: test.start?.instant ?? DEFAULT_START,
		zone: test.start?.offset,
		answers: (device) => test.simulated.some(({ rest }) => nameKey(rest) === nameKey(device))
	});
	const runner = new Runner(simulation, options.trace);
	const steps = runner.prepare(test);
	if (runner.failures.length === 0) runner.run(steps);
	return {
		failures: runner.failures.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
		expectations: steps.filter((step) => step.isExpectation).length,
		...(test.warnings.length > 0 && { warnings: test.warnings })
	};
}

function namesIn({ inputs, buttons, outputs, variables, devices, sequences }: Script): string[] {
	return [inputs, buttons, outputs, variables, devices, sequences].flatMap((list) =>
		list.map(({ name }) => name)
	);
}

class Runner implements Bench {
	readonly failures: Problem[] = [];
	readonly sent = new Map<number, string>();
	readonly core;
	readonly resolver;
	readonly #commandLine;
	readonly #tracer = createTracer();
	#nextFrame: (() => void)[] = [];

	constructor(
		private readonly simulation: Simulation,
		private readonly trace: ShowTestOptions['trace']
	) {
		this.core = simulation.core;
		this.resolver = new Resolver(this.core.engine.program.symbols);
		this.#commandLine = openCommandLine(this.core);
	}

	nextFrame(run: () => void): void {
		this.#nextFrame.push(run);
	}

	command(text: string, sent: SentCommand): void {
		this.#commandLine.send(text, sent);
	}

	/** Checks every line before any runs, so that all its mistakes are reported at once. */
	prepare(test: ShowTest): Prepared[] {
		for (const problem of test.problems) this.failures.push(problem);
		for (const { rest, line } of test.simulated)
			this.#attempt(line, () => findDevice(this.resolver, rest));
		let command: SentCommand | undefined;
		return test.steps.flatMap((step) => {
			if (step.verb === 'command') command = {};
			const run = this.#attempt(step.line, () =>
				step.verb === 'expect'
					? prepareExpectation(step.rest, this, command)
					: STIMULI[step.verb](step, this, command ?? {})
			);
			return run ? { ...step, isExpectation: step.verb === 'expect', run } : [];
		});
	}

	run(steps: readonly Prepared[]): void {
		for (let first = 0; first < steps.length;) {
			const frame = steps[first]?.frame ?? 0;
			let end = first;
			while (steps[end]?.frame === frame) end++;
			const now = steps.slice(first, end);
			while (this.simulation.frames < frame) this.#runFrame(undefined);
			this.#runFrame(now);
			first = end;
		}
	}

	#runFrame(steps: readonly Prepared[] | undefined): void {
		const frame = this.simulation.frames;
		if (this.#nextFrame.length > 0) for (const run of this.#nextFrame.splice(0)) run();
		if (steps) for (const step of steps) if (!step.isExpectation) this.#perform(step);

		const effects = this.simulation.step();
		if (this.trace)
			for (const line of this.#tracer(this.core.engine, effects)) this.#say(frame, line);
		if (steps) {
			this.sent.clear();
			for (const { device, bytes } of effects.messages)
				this.sent.set(device.index, (this.sent.get(device.index) ?? '') + toByteString(bytes));
		}
		for (const line of this.#commandLine.afterScan()) this.#say(frame, line);
		if (steps) for (const step of steps) if (step.isExpectation) this.#perform(step);
	}

	#perform({ line, text, run }: Prepared): void {
		const instead = this.#attempt(line, run);
		if (typeof instead === 'string')
			this.failures.push({ severity: 'error', line, message: `${text}: ${instead}.` });
	}

	#say(frame: number, line: string): void {
		this.trace?.(`${formatLabel(frame, this.resolver.symbols.time.rate)} frame ${frame}: ${line}`);
	}

	#attempt<Result>(line: number, run: () => Result): Result | undefined {
		try {
			return run();
		} catch (error) {
			return void this.failures.push(problemFrom(error, line));
		}
	}
}
