import type { ValueType } from './types';

/** A kind of thing that a Data cell can name. */
export type ResourceKind = 'variable' | 'input' | 'button' | 'output' | 'sequence' | 'device';

/** One Data cell of an event or device command. Completion, wizards and rename all read this. */
export interface Parameter {
	name: string;
	help: string;
	/** The resources that the cell may name. `label` is a label in the same sequence. */
	names: readonly (ResourceKind | 'label')[];
	/** The types that a variable or constant here may have; any, when absent. */
	types?: readonly ValueType[];
	/** Whether a constant may be written. */
	constant?: boolean;
	/** Whether the event changes the variable that is named. */
	written?: boolean;
	/** Bare words that are accepted. They win over a resource of the same name. */
	choices?: readonly string[];
	/** Its cell is written `key=value`, and may stand in any column. */
	key?: string;
	optional?: boolean;
	/** The last parameter may take any number of cells. */
	repeats?: boolean;
	/** A condition is an expression even without `=`. The timeline draws a length, or a media item. */
	role?: 'condition' | 'length' | 'media';
}

/** Someone who types `5` where `level=5` belongs means that. */
export function withKey(parameter: Parameter | undefined, cell: string): string {
	const hasKey = cell === '' || /^[^"=]+=/.test(cell);
	return parameter?.key === undefined || hasKey ? cell : `${parameter.key}=${cell}`;
}
