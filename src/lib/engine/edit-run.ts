import { isResourceType } from './compile/scope';
import { positionAfterEdit } from './edit-position';
import type { Engine } from './engine';
import { builtInEventOf } from './events/table';
import { holderNamed, newLocals } from './locals';
import type { CompiledSequence, Program } from './program';
import type { Run } from './run';

interface Edit {
	/** It has the edited program already. */
	engine: Engine;
	before: Program;
	/** By its index before the edit: what each sequence that is still there has become. */
	successors: ReadonlyMap<number, CompiledSequence | undefined>;
}

/** Moves a running sequence, and the copies that it has called, on to their edited rows. */
export function carryRun(run: Run, edit: Edit): void {
	const { engine, successors } = edit;
	const { held } = run;
	const sequence = successors.get(run.sequence.index);
	const callee = held?.callee;
	if (callee && successors.get(callee.sequence.index)) carryRun(callee, edit);
	else if (callee) {
		run.release();
		run.nudge();
	}
	if (!sequence || sequence === run.sequence) return;

	const { symbols } = engine.program;
	const { next, spent, last } = positionAfterEdit(run, sequence, symbols);
	const row = sequence.rows[last];
	if (held?.wait && row?.step.wait) {
		// It waits for the new condition, and gives up when it would have.
		held.wait = row.step.wait;
		engine.waits.remove(run);
	} else if (held?.wait) run.release();
	if (run.held && row) run.row = row;
	const following = sequence.rows[next]?.source;
	run.testing &&= following !== undefined && builtInEventOf(following, symbols)?.flow === 'elseIf';
	if (symbols !== edit.before.symbols) carryLocals(run, sequence, edit);
	run.continueAt(sequence, next, spent);
}

/** Each is known by its name or, when renamed, by its place. */
function carryLocals(run: Run, { index }: CompiledSequence, edit: Edit): void {
	const { ramps, program } = edit.engine;
	const scope = program.symbols.scopes.get(index);
	const [old, locals] = [run.locals, newLocals(scope)];
	ramps.forget(old);
	locals.holders.forEach(({ name, type, slot }, place) => {
		const inPlace = old.holders.length === locals.holders.length ? old.holders[place] : undefined;
		const earlier =
			holderNamed(old, name) ??
			(inPlace && !holderNamed(locals, inPlace.name) ? inPlace : undefined);
		const value = earlier?.type === type ? old.values[~earlier.slot] : undefined;
		if (!earlier || value === undefined) return;
		const names = isResourceType(scope?.params[place]?.type ?? type);
		locals.values[place] = names ? afterRename(String(value), edit) : value;
		const ramp = run.state !== 'stopped' && old.ramps?.get(earlier.slot);
		if (ramp) ramps.add(slot, ramp, locals);
	});
	run.locals = locals;
}

/** The present name of the sequence, device or device's point that a parameter was given. */
function afterRename(name: string, { engine, before, successors }: Edit): string {
	const { symbols } = engine.program;
	const named = symbols.find(name) ? undefined : before.symbols.find(name);
	if (named?.kind === 'sequence') return successors.get(named.index)?.source.name ?? name;
	const device = named && before.symbols.findDevice(named.kind === 'device' ? name : named.device);
	const sameCount = symbols.devices.length === before.symbols.devices.length;
	const renamed = device && sameCount ? symbols.devices[device.index] : undefined;
	return device && renamed ? renamed.name + name.slice(device.name.length) : name;
}
