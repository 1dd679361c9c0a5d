import * as v from 'valibot';
import { isStatusVariable } from '$lib/devices/status';
import type { Sequence } from '$lib/script/model';
import { isNumber, VALUE_TYPES } from '$lib/values/types';
import { holdsValue, slotsOf } from './compile/symbols';
import type { Engine } from './engine';
import type { Program, Resource } from './program';
import {
	COUNT as count,
	DEPTH,
	loadRamp,
	RAMP,
	restoreDepths,
	saveDepths,
	saveRamp,
	VALUE
} from './snapshot-depths';

/** Part of a running show's state, by name and as plain data: a checkpoint, or what a standby follows. */
export const SNAPSHOT = v.object({
	/** Name, state, how many rows it has, next row, clock, delay, last pass, about to begin. Any other is stopped. */
	sequences: v.array(
		v.tuple([
			v.string(),
			v.picklist(['running', 'paused', 'armed']),
			count,
			count,
			count,
			count,
			v.boolean(),
			v.boolean()
		])
	),
	values: v.array(v.tuple([v.string(), v.picklist(VALUE_TYPES), v.array(VALUE)])),
	/** A pulse or blink: its output, the frames until it turns over, and a blink's length. */
	timers: v.array(v.tuple([v.string(), count, count])),
	/** A device's name, and its driver's memory. */
	devices: v.array(v.tuple([v.string(), v.string()])),
	frame: count,
	/** For each sequence that has them: its parameters and locals, and the calls and wait that it is in. */
	depths: v.optional(v.array(v.array(DEPTH))),
	/** A variable's name, the element's offset, and its ramp. */
	ramps: v.optional(v.array(v.tuple([v.string(), count, RAMP]))),
	/** A trigger's key, and the frames that are left of its `holdOff`, or of its `for`. */
	heldOff: v.optional(v.array(v.tuple([v.string(), count]))),
	lasting: v.optional(v.array(v.tuple([v.string(), count])))
});
export type Snapshot = v.InferOutput<typeof SNAPSHOT>;

export interface SnapshotScope {
	hasSequence(sequence: Sequence): boolean;
	resources: readonly Resource[];
}

/** What devices last reported to triggers. Without it, an input that is still on would seem to come on again. */
export function deviceReadings({ sequences, symbols }: Program): Resource[] {
	const watched = sequences.flatMap(({ triggers }) =>
		triggers.flatMap(({ cause }) => (cause.kind === 'value' ? cause.watched : []))
	);
	return [...new Set(watched)].filter(({ kind, device, name, readOnly }) =>
		kind === 'variable'
			? symbols.findDevice(device) && !readOnly && !isStatusVariable(name.slice(device.length + 1))
			: kind === 'input' && device !== ''
	);
}

/** Call it between scans. A forced value counts as what it would otherwise be. */
export function takeSnapshot(engine: Engine, scope: SnapshotScope): Snapshot {
	const { store, outputs, frame } = engine;
	const snapshot: Snapshot = { sequences: [], values: [], timers: [], devices: [], frame };
	for (const { device, driver } of engine.devices.ports) {
		if (driver?.memory) snapshot.devices.push([device.name, driver.memory()]);
	}
	for (const run of engine.sequences.runs) {
		if (run.state === 'stopped' || !scope.hasSequence(run.sequence.source)) continue;
		const { next, clock, delay, lastPass, beginning = false } = run.position();
		snapshot.sequences.push([
			run.sequence.source.name,
			run.state,
			run.sequence.rows.length,
			next,
			clock,
			delay,
			lastPass,
			beginning
		]);
		const depths = saveDepths(run, frame);
		if (depths) (snapshot.depths ??= []).push(depths);
	}
	for (const resource of scope.resources) {
		const values = slotsOf(resource).map((slot) => store.forced.get(slot) ?? store.get(slot));
		snapshot.values.push([resource.name, resource.type, values]);
		const timer = outputs.timers.get(resource.slot);
		if (timer) snapshot.timers.push([resource.name, timer.at - frame, timer.every]);
	}
	const resources = new Set(engine.ramps.shared.size > 0 ? scope.resources : []);
	for (const [slot, ramp] of engine.ramps.shared) {
		const variable = store.ownerOf(slot);
		if (resources.has(variable))
			(snapshot.ramps ??= []).push([variable.name, slot - variable.slot, saveRamp(ramp, frame)]);
	}
	for (const [key, until] of engine.triggers.guards.heldOff)
		if (until > frame) (snapshot.heldOff ??= []).push([key, until - frame]);
	for (const [key, at] of engine.triggers.lasting)
		(snapshot.lasting ??= []).push([key, at - frame]);
	return snapshot;
}

/** Call it as an arrival. No trigger fires on what it changes, and what no longer fits the script is left out. */
export function restoreSnapshot(
	engine: Engine,
	snapshot: Snapshot,
	hasSequence: SnapshotScope['hasSequence']
): void {
	const { sequences, program, outputs } = engine;
	const resourceNamed = (name: string) => {
		const named = program.symbols.find(name);
		if (!named || !holdsValue(named)) return undefined;
		return named.kind === 'input' || !named.readOnly ? named : undefined;
	};
	for (const [name, memory] of snapshot.devices) {
		const device = program.symbols.findDevice(name);
		if (device) engine.devices.recall(device.index, memory, engine.frame - snapshot.frame);
	}
	for (const [name, type, values] of snapshot.values) {
		const resource = resourceNamed(name);
		if (resource?.type !== type) continue;
		values
			.slice(0, resource.size || 1)
			.forEach((value, offset) => engine.assign(resource.slot + offset, value));
	}
	for (const [name, remaining, every] of snapshot.timers) {
		const slot = resourceNamed(name)?.slot;
		if (slot === undefined) continue;
		outputs.timers.set(slot, {
			at: engine.frame + remaining,
			every,
			on: engine.store.get(slot) === true,
			origin: engine.origin()
		});
	}
	for (const [name, offset, ramp] of snapshot.ramps ?? []) {
		const variable = resourceNamed(name);
		if (variable && isNumber(variable.type) && offset < (variable.size || 1))
			engine.ramps.add(variable.slot + offset, loadRamp(ramp, engine));
	}

	const depths = new Map(snapshot.depths?.map((each) => [each[0]?.sequence, each]));
	const positions = new Map(
		snapshot.sequences.map((position) => [sequences.find(position[0]), position])
	);
	for (const run of sequences.runs) {
		const { source, index } = run.sequence;
		if (source.disabled || !hasSequence(source)) continue;
		const position = positions.get(run);
		if (
			!position ||
			(position[1] === 'armed' ? !run.chases() : position[1] === 'running' && run.chases())
		) {
			sequences.control(index, 'reset');
			continue;
		}
		const [name, state, rowCount, next, clock, delay, lastPass, beginning] = position;
		run.placeAsEdited({ state, next, clock, delay, lastPass, beginning }, rowCount);
		restoreDepths(run, depths.get(name) ?? [], engine);
	}
	const { triggers, frame } = engine;
	triggers.cancel();
	triggers.guards.heldOff.clear();
	for (const [key, left] of snapshot.heldOff ?? []) triggers.guards.heldOff.set(key, frame + left);
	triggers.lasting = (snapshot.lasting ?? []).map(([key, left]) => [key, frame + left]);
}
