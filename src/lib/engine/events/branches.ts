import { quote } from '$lib/text/problem';
import { comparer, type Comparison } from '$lib/values/compare';
import type { Parameter } from '$lib/values/parameter';
import { aType } from '$lib/values/types';
import type { Cells } from '../compile/cells';
import { VALUE_KINDS } from '../compile/operands';
import type { Engine } from '../engine';
import type { Step } from '../program';
import { CONDITION, value, type EventDefinition } from './definition';

const category = 'Branches';
const LABEL: Parameter = { name: 'label', help: 'The row to jump to', names: ['label'] };
const OPTIONAL_LABEL: Parameter = {
	...LABEL,
	help: 'Jumps there when true. With no label, the rows up to Else If, Else or End If run when true',
	optional: true
};

function branch(
	cells: Cells,
	labelCell: number,
	test: ((engine: Engine) => boolean) | undefined
): Step | undefined {
	if (cells.text(labelCell) !== '') {
		const target = cells.label(labelCell);
		if (!test || target === undefined) return undefined;
		return (engine, run) => {
			if (test(engine)) run?.jump(target, engine.frame);
		};
	}
	if (!test) return undefined;
	const { otherwise, testsAgain } = cells.flow;
	return (engine, run) => {
		// A test that fails with an error is not true, so its block must not run.
		let holds = false;
		try {
			holds = test(engine);
		} finally {
			if (!holds) run?.jump(otherwise, engine.frame, testsAgain);
		}
	};
}

function ifState(name: string, state: boolean): EventDefinition {
	return {
		name,
		category,
		flow: 'if',
		help: `Tests whether an input, button, output or Boolean is ${state ? 'on' : 'off'}.`,
		parameters: [
			{
				name: 'point',
				help: 'An input, button, output or Boolean',
				names: VALUE_KINDS,
				types: ['boolean']
			},
			OPTIONAL_LABEL
		],
		compile(cells) {
			const point = cells.tested(0);
			return branch(cells, 1, point && ((engine) => point.read(engine) === state));
		}
	};
}

function ifCompare(
	name: string,
	comparison: Comparison,
	relation: string,
	aliases?: string[]
): EventDefinition {
	return {
		name,
		aliases,
		category,
		flow: 'if',
		help: `Tests whether a variable is ${relation} a value.`,
		parameters: [
			{ name: 'variable', help: 'The variable to test', names: VALUE_KINDS },
			value('value', 'A constant or a variable'),
			OPTIONAL_LABEL
		],
		compile(cells) {
			const left = cells.tested(0);
			const right = cells.read(1, (text) => cells.resolver.comparand(text, left));
			if (!left || !right) return branch(cells, 2, undefined);
			const compare = comparer(comparison, left.type, right.type);
			if (!compare) {
				const [first, second] = [quote(cells.text(0)), quote(cells.text(1))];
				cells.report.error(
					1,
					`${name} cannot compare ${first}, ${aType(left.type)}, with ${second}, ${aType(right.type)}.`
				);
			}
			return branch(
				cells,
				2,
				compare && ((engine) => compare(left.read(engine), right.read(engine)))
			);
		}
	};
}

function testIn(cells: Cells): ((engine: Engine) => boolean) | undefined {
	const condition = cells.condition(0);
	return condition && ((engine) => condition.read(engine) === true);
}

function jumpTo(target: number | undefined): Step | undefined {
	return target === undefined ? undefined : (engine, run) => run?.jump(target, engine.frame);
}

export const BRANCH_EVENTS: EventDefinition[] = [
	{
		name: 'Goto',
		category,
		flow: 'goto',
		help: 'Jumps to a label. A backward jump runs its target in the next frame.',
		parameters: [LABEL],
		compile: (cells) => jumpTo(cells.label(0))
	},
	{
		name: 'If',
		category,
		flow: 'if',
		help: 'Tests a condition.',
		parameters: [CONDITION, OPTIONAL_LABEL],
		compile: (cells) => branch(cells, 1, testIn(cells))
	},
	ifState('If On', true),
	ifState('If Off', false),
	ifCompare('If =', '=', 'equal to', ['IfVarEQ']),
	ifCompare('If not =', '!=', 'different from', ['If !=']),
	ifCompare('If >', '>', 'above'),
	ifCompare('If >=', '>=', 'at or above'),
	ifCompare('If <', '<', 'below'),
	ifCompare('If <=', '<=', 'at or below'),
	{
		name: 'Else If',
		category,
		flow: 'elseIf',
		help: 'Tests another condition, when those above it in the block were false.',
		parameters: [CONDITION],
		compile(cells) {
			const [test, { blockEnd }] = [branch(cells, Infinity, testIn(cells)), cells.flow];
			if (!test) return undefined;
			return (engine, run) => {
				// Reached from the rows above, it ends their branch as Else does.
				if (!run?.testing) return run?.jump(blockEnd, engine.frame);
				run.testing = false;
				test(engine, run);
			};
		}
	},
	{
		name: 'Else',
		category,
		flow: 'else',
		help: 'Begins the rows that run when the If is false.',
		parameters: [],
		compile: (cells) => jumpTo(cells.flow.blockEnd)
	},
	{
		name: 'End If',
		category,
		flow: 'endIf',
		help: 'Ends an If block.',
		parameters: [],
		compile: () => () => {}
	},
	{
		name: 'Nop',
		aliases: ['Empty'],
		category,
		help: 'Does nothing. It can hold a label or a time.',
		parameters: [],
		compile: () => () => {}
	}
];
