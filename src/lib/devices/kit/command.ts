import { wordKey } from '$lib/text/names';
import { InputError, problemFrom, quote } from '$lib/text/problem';
import type { Parameter } from '$lib/values/parameter';
import { aType, type TimeContext } from '$lib/values/types';
import type { Argument, ArgumentFault, DeviceCommand } from '../contract';
import {
	describeRules,
	findOption,
	isOption,
	readConstant,
	readVariable,
	typesFor,
	type Operand,
	type Rule
} from './rules';

export interface ParameterSpec extends Pick<Parameter, 'name' | 'optional' | 'repeats' | 'role'> {
	help?: string;
	rules: readonly Rule[];
	/** The value of an empty cell. It makes the parameter optional. */
	init?: Operand;
}

export interface CommandSpec {
	name: string;
	variation?: string;
	help?: string;
	lasting?: boolean;
	/** The state that it sets, then the parameters that tell one such from another: `route output`. */
	state?: string;
	parameters?: readonly ParameterSpec[];
}

export interface CheckedCommand extends DeviceCommand {
	/**
	 * One value for each cell, or throws an `InputError`. An empty cell with no `init` gives nothing,
	 * and so does a variable when the show is not `running`.
	 */
	read(args: readonly Argument[], running?: boolean): (Operand | undefined)[];
}

/** A command whose Data cells are checked and read by rules, as a product file's are. */
export function defineCommand(spec: CommandSpec, context: TimeContext): CheckedCommand {
	const { name, variation = '', help = '', lasting, parameters = [] } = spec;
	const last = parameters.at(-1);

	const cells = (args: readonly Argument[]) =>
		Array.from({ length: Math.max(args.length, parameters.length) }, (_, index) => index);

	function readCell(args: readonly Argument[], index: number, running: boolean) {
		const { text, variable } = args[index] ?? { text: '' };
		const parameter = parameters[index] ?? (last?.repeats ? last : undefined);
		if (!parameter) {
			if (text === '') return undefined;
			const count = `${parameters.length || 'no'} value${parameters.length === 1 ? '' : 's'}`;
			throw new InputError(`${name} takes ${count}, so ${quote(text)} is one too many.`);
		}
		const { rules, init, optional } = parameter;
		const what = `The ${parameter.name} of ${name}`;
		if (text === '' && !variable) {
			if (init || optional || index >= parameters.length) return init;
			throw new InputError(`${what} is missing. Give ${describeRules(rules) || 'a value'}.`);
		}
		if (!variable || findOption(rules, text)) return readConstant(text, rules, what, context);
		if (running) return readVariable(variable, rules, what, context);
		if (rules.length === 0 || rules.flatMap(typesFor).includes(variable.type)) return undefined;
		throw new InputError(
			`${what} must be ${describeRules(rules)}, but ${quote(text)} is ${aType(variable.type)}.`
		);
	}

	const [state, ...per] = spec.state?.trim().split(/[\s,]+/) ?? [];
	const telling = parameters.flatMap((one, index) =>
		per.some((word) => wordKey(word) === wordKey(one.name)) ? index : []
	);
	const stateOf = (args: readonly Argument[]) =>
		[state, ...telling.map((index) => readCell(args, index, true)?.value)].join(' ');

	return {
		...(state && { stateOf }),
		name,
		variation,
		help,
		lasting,
		parameters: parameters.map(describeParameter),
		read: (args, running = true) => cells(args).map((index) => readCell(args, index, running)),
		check: (args) =>
			cells(args).flatMap((index): ArgumentFault[] => {
				try {
					readCell(args, index, false);
					return [];
				} catch (error) {
					return [{ index, message: problemFrom(error).message }];
				}
			})
	};
}

function describeParameter(spec: ParameterSpec): Parameter {
	const { name, rules, repeats, role } = spec;
	const choices = rules.filter(isOption).map(({ match }) => match);
	return {
		name,
		help: spec.help || describeRules(rules),
		names: ['variable'],
		types: rules.length > 0 ? [...new Set(rules.flatMap(typesFor))] : undefined,
		constant: rules.length === 0 || choices.length < rules.length,
		choices: choices.length > 0 ? choices : undefined,
		optional: spec.optional || spec.init !== undefined,
		repeats,
		role
	};
}
