import { nameKey } from '$lib/text/names';
import { holdsValue, type Symbols } from './compile/symbols';
import { carryRun } from './edit-run';
import type { Engine } from './engine';
import type { CompiledTrigger, Program, Resource } from './program';
import type { Run } from './run';
import { Store } from './store';

/**
 * Moves a running engine on to an edited script, at the same rate. Call it as an arrival. Values,
 * pulses, device queues and the sequences' places all carry over.
 */
export function applyEdit(engine: Engine, program: Program): void {
	const before = engine.program;
	const { triggers, sequences, devices } = engine;
	const leaving = devices.ports.filter(
		({ device }) => !program.symbols.devices.some(({ type }) => type === device.type)
	);
	devices.cancel(leaving);
	devices.close(leaving);

	const kept = carryRuns(sequences.runs, program);
	const keptRuns = new Set(kept.values());
	for (const run of sequences.runs)
		if (!keptRuns.has(run)) sequences.control(run.sequence.index, 'reset');
	// A guard reads slots, so one that is about to be asked must be the new script's.
	const guardOf = ({ guard }: CompiledTrigger) =>
		guard &&
		program.sequences.flatMap((each) => each.triggers).find((each) => each.guard?.key === guard.key)
			?.guard;
	for (const firing of [triggers.arrived, triggers.carried, triggers.crossed, triggers.deferred]) {
		const moved = firing.flatMap((trigger) => {
			const index = [...kept].find(([, run]) => run.sequence.index === trigger.sequence)?.[0];
			return index === undefined ? [] : { ...trigger, sequence: index, guard: guardOf(trigger) };
		});
		firing.splice(0, firing.length, ...moved);
	}

	engine.program = program;
	if (program.symbols !== before.symbols) carryValues(engine, before.symbols);
	sequences.load(kept);
	const successors = new Map(
		Array.from(kept, ([index, run]) => [run.sequence.index, program.sequences[index]])
	);
	for (const run of kept.values()) carryRun(run, { engine, before, successors });
	if (program.symbols !== before.symbols) devices.load();
	devices.announceTriggers();
	engine.clock.refresh(engine.wall);
	triggers.load();
	engine.calendar.loadTriggers();
}

/** The runs that go on, by their new index. A new name in an old name's place is a rename. */
function carryRuns(runs: readonly Run[], program: Program): Map<number, Run> {
	const enabled = runs.filter((run) => !run.sequence.source.disabled);
	const byName = new Map(enabled.map((run) => [nameKey(run.sequence.source.name), run]));
	const kept = new Map<number, Run>();
	for (const { index, source } of program.sequences) {
		const inPlace = runs.length === program.sequences.length ? runs[index] : undefined;
		const renamed =
			inPlace && !program.symbols.find(inPlace.sequence.source.name) ? inPlace : undefined;
		const run = byName.get(nameKey(source.name)) ?? renamed;
		if (run && !source.disabled && run.sequence.source.clock === source.clock) kept.set(index, run);
	}
	return kept;
}

function carryValues(engine: Engine, before: Symbols): void {
	const { symbols } = engine.program;
	const old = engine.store;
	const store = new Store(symbols);
	const slots = new Map<number, number>();
	const ramps: typeof engine.ramps.shared = new Map();
	for (const resource of symbols.resources) {
		const earlier = counterpart(resource, before, symbols);
		if (earlier?.type !== resource.type) continue;
		for (let offset = 0; offset < Math.min(resource.size || 1, earlier.size || 1); offset++) {
			const [from, to] = [earlier.slot + offset, resource.slot + offset];
			store.set(to, old.forced.get(from) ?? old.get(from));
			if (old.forced.has(from)) store.force(to, old.get(from));
			if (resource.kind === 'output') slots.set(from, to);
			const ramp = engine.ramps.shared.get(from);
			if (ramp) ramps.set(to, ramp);
		}
	}
	store.onChange = old.onChange;
	engine.store = store;
	engine.ramps.shared = ramps;
	engine.outputs.move(slots);
}

/** A point is known by its number, and a variable by its name or, when renamed, by its place. */
function counterpart(resource: Resource, before: Symbols, after: Symbols): Resource | undefined {
	const { kind, device, index, name } = resource;
	const named = before.find(
		kind === 'variable' ? name : `${device && `${device}.`}${kind}${index + 1}`
	);
	if (named && holdsValue(named) && named.kind === kind) return named;
	const sameCount = before.variables.length === after.variables.length;
	const inPlace =
		kind === 'variable' && device === '' && sameCount ? before.variables[index] : undefined;
	return inPlace && !after.find(inPlace.name) ? inPlace : undefined;
}
