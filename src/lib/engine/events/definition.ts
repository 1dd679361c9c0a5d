import type { Parameter } from '$lib/values/parameter';
import type { ValueType } from '$lib/values/types';
import type { Cells } from '../compile/cells';
import type { Step } from '../program';

export type EventCategory =
	'Outputs' | 'Variables' | 'Sequences' | 'Branches' | 'Display' | 'Time' | 'Messages';

/** One built-in event. The checker, the wizard, the `EX` command and the reference page all read this. */
export interface EventDefinition {
	name: string;
	/** Other spellings in the V Series guide. */
	aliases?: readonly string[];
	category: EventCategory;
	help: string;
	parameters: readonly Parameter[];
	/** Its part in branching. An `if` with a label jumps; without one it opens a block. */
	flow?: 'if' | 'elseIf' | 'else' | 'endIf' | 'goto';
	/** Running it twice would be noticed, so a recovery passes over it where it may have run already. */
	oneShot?: boolean;
	/** Nothing when a cell has an error, which `cells` has then reported. */
	compile(cells: Cells): Step | undefined;
}

export const TEXT_TYPES: readonly ValueType[] = ['string', 'display'];

export function variableToChange(help: string, types?: readonly ValueType[]): Parameter {
	return { name: 'variable', help, names: ['variable'], types, written: true };
}

/** A constant, or anything that holds a value. */
export function value(name: string, help: string, types?: readonly ValueType[]): Parameter {
	const points =
		!types || types.includes('boolean') ? (['input', 'button', 'output'] as const) : [];
	return { name, help, names: ['variable', ...points], types, constant: true };
}

export function duration(help: string): Parameter {
	return { ...value('length', help, ['timecode', 'integer']), role: 'length' };
}

export function sequence(help: string): Parameter {
	return { name: 'sequence', help, names: ['sequence'] };
}

export const CONDITION: Parameter = {
	...value('condition', 'An expression that is true or false, such as score > 3 and not busy'),
	role: 'condition'
};

export const PLACEHOLDER_VALUES: Parameter = {
	...value('value', 'One for each placeholder, in order'),
	optional: true,
	repeats: true
};
