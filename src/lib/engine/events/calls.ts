import { InputError, quote } from '$lib/text/problem';
import type { Value } from '$lib/values/types';
import type { Cells } from '../compile/cells';
import { VALUE_KINDS } from '../compile/operands';
import { isResourceType, lastingName, resourceFor } from '../compile/scope';
import type { NamedSequence } from '../compile/symbols';
import type { Engine } from '../engine';
import type { ScriptProblem } from '../program';
import { sequence, type EventDefinition } from './definition';

/** One for each parameter; nothing for an argument that is left out. */
type Arguments = (((engine: Engine) => Value) | undefined)[];

function compileArguments(cells: Cells, callee: NamedSequence): Arguments {
	const { symbols, report } = cells;
	const name = quote(callee.name);
	if (callee.chases) report.error(0, `${name} follows timecode, so it cannot be called. Arm it.`);
	const params = symbols.scopes.get(callee.index)?.params ?? [];
	const extra = cells.data.findIndex((text, index) => text !== '' && index > params.length);
	if (extra > 0 && !callee.disabled) {
		const takes = params.map((param) => param.name).join(', ') || 'nothing';
		report.error(extra, `${name} takes ${takes}: remove ${quote(cells.text(extra))}.`);
	}

	return params.map((param, place) => {
		const [{ type }, index] = [param, place + 1];
		if (cells.text(index) === '') {
			if (isResourceType(type) && param.initial.trim() === '')
				report.error(index, `${name} needs its ${type} ${quote(param.name)} in Data${index + 1}.`);
			return undefined;
		}
		if (!isResourceType(type)) return cells.converted(index, type)?.read;
		const named = cells.read(index, (text) => resourceFor(param, text, symbols));
		if (!named) return undefined;
		const passedOn = named.kind === 'device' ? named.device : named;
		return (engine) => {
			const actual = passedOn?.bound?.(engine) ?? named;
			return 'kind' in actual ? lastingName(actual) : actual.name;
		};
	});
}

/** A sequence that a parameter names is known only as the row runs, so its arguments are checked then. */
function lateArguments(cells: Cells): (callee: NamedSequence) => Arguments {
	const compiled = new WeakMap<NamedSequence, Arguments>();
	return (callee) => {
		const problems: ScriptProblem[] = [];
		const args = compiled.get(callee) ?? compileArguments(cells.reportingTo(problems), callee);
		const error = problems.find(({ severity }) => severity === 'error');
		if (error) throw new InputError(error.message);
		compiled.set(callee, args);
		return args;
	};
}

export const CALL: EventDefinition = {
	name: 'Call',
	category: 'Sequences',
	help: 'Runs a copy of a sequence, and holds this row and clock until the copy ends.',
	parameters: [
		sequence('The sequence to run'),
		{
			name: 'argument',
			help: 'One for each of its parameters, in order',
			names: [...VALUE_KINDS, 'sequence', 'device'],
			constant: true,
			optional: true,
			repeats: true
		}
	],
	compile(cells) {
		const target = cells.sequence(0);
		if (!target) return undefined;
		const known = target.bound ? undefined : compileArguments(cells, target);
		const argumentsFor = known ? () => known : lateArguments(cells);
		return (engine, run) => {
			const callee = target.bound?.(engine) ?? target;
			const values = argumentsFor(callee).map((read) => read?.(engine));
			engine.sequences.call(run, callee.index, values);
		};
	}
};
