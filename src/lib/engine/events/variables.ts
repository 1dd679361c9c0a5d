import { InputError, quote } from '$lib/text/problem';
import { add, divide, mod, multiply, subtract, type MakeOperation } from '$lib/values/arithmetic';
import type { ValueType } from '$lib/values/types';
import type { Cells } from '../compile/cells';
import { slotsOf } from '../compile/symbols';
import type { Engine } from '../engine';
import { frames } from './checks';
import {
	duration,
	PLACEHOLDER_VALUES,
	TEXT_TYPES,
	value,
	variableToChange,
	type EventDefinition
} from './definition';
import { compileTemplate, joinPieces } from './template';

const category = 'Variables';
const WHOLE: readonly ValueType[] = ['integer', 'timecode'];
const NUMBERS: readonly ValueType[] = [...WHOLE, 'decimal', 'percent'];

function arithmetic(
	name: string,
	help: string,
	make: MakeOperation,
	operandTypes = NUMBERS,
	targetTypes = operandTypes
): EventDefinition {
	return {
		name,
		category,
		help,
		parameters: [
			variableToChange('It receives the result', targetTypes),
			value('value', 'A number or a variable', operandTypes)
		],
		compile(cells) {
			const target = cells.reference(0);
			// A constant 2 is no percent, but `=level * 2` is.
			const computed = target?.type === 'percent' && cells.resolver.isExpression(cells.text(1));
			const wanted = computed || target?.type === 'timecode' ? target?.type : 'integer';
			const operand = cells.operand(1, wanted);
			if (!target || !operand) return undefined;
			if (target.type === 'datetime' && operand.type !== 'integer') {
				return cells.report.error(
					1,
					`A datetime moves by whole seconds, and "${cells.text(1)}" is not an integer.`
				);
			}
			const operate = make(target.type, operand.type);
			return (engine) => {
				const slot = target.slot(engine);
				engine.assignNumber(
					slot,
					operate(Number(engine.store.get(slot)), Number(operand.read(engine)))
				);
			};
		}
	};
}

/** The slots of a variable, of one element, or of a whole list. */
function slotsIn(cells: Cells): ((engine: Engine) => number[]) | undefined {
	const list = cells.wholeList(0);
	if (list) return () => slotsOf(list);
	const reference = cells.reference(0);
	return reference && ((engine) => [reference.slot(engine)]);
}

export const VARIABLE_EVENTS: EventDefinition[] = [
	{
		name: 'Set Variable =',
		aliases: ['Set Variable', 'SetVarEQ'],
		category,
		help: "Gives a variable a value, converted to the variable's type.",
		parameters: [
			variableToChange('The variable to set'),
			value('value', 'A constant or a variable')
		],
		compile(cells) {
			const target = cells.reference(0);
			const source = target ? cells.converted(1, target.type) : cells.operand(1);
			if (!target || !source) return undefined;
			const [{ fixedSlot, slot }, { read }] = [target, source];
			return (engine) => engine.assign(fixedSlot ?? slot(engine), read(engine));
		}
	},
	arithmetic('Add', 'Adds to a variable. A datetime moves by seconds.', add, NUMBERS, [
		...NUMBERS,
		'datetime'
	]),
	arithmetic('Subtract', 'Subtracts from a variable.', subtract, NUMBERS, [...NUMBERS, 'datetime']),
	arithmetic('Multiply', 'Multiplies a variable. Multiplying by 50% halves it.', multiply),
	arithmetic('Divide', 'Divides a variable. An integer is cut toward zero.', divide),
	arithmetic('Mod', "Leaves the remainder of a division, with the variable's own sign.", mod),
	arithmetic('BitAnd', 'Keeps the bits that are set in both.', () => (a, b) => a & b, WHOLE),
	arithmetic('BitOr', 'Sets the bits that are set in either.', () => (a, b) => a | b, WHOLE),
	{
		name: 'Ramp',
		category,
		help: 'Moves a variable evenly to a target, while the sequence goes on. Another write ends it.',
		parameters: [
			variableToChange('The variable to move', NUMBERS),
			value('target', 'Where it ends', NUMBERS),
			duration('How long it takes')
		],
		compile(cells) {
			const variable = cells.reference(0);
			const [target, length] = [cells.converted(1, variable?.type ?? 'decimal'), frames(cells, 2)];
			if (!variable || !target || !length) return undefined;
			return (engine) =>
				engine.ramps.start(variable.slot(engine), Number(target.read(engine)), length(engine));
		}
	},
	{
		name: 'Fill',
		category,
		help: 'Gives every element of a list one value.',
		parameters: [
			{ ...variableToChange('The list, with no index'), name: 'list' },
			value('value', 'A constant or a variable')
		],
		compile(cells) {
			const list = cells.read(0, (text) => {
				if (!text.endsWith(']')) cells.resolver.named(text, ['variable']);
				const whole = cells.wholeList(0);
				if (whole) return whole;
				throw new InputError(
					`${quote(text)} is not a whole list. Use Set Variable = for one value.`
				);
			});
			const source = list ? cells.converted(1, list.type) : cells.operand(1);
			if (!list || !source) return undefined;
			const { slot: first, size } = list;
			return (engine) => {
				// The rest take what the first was held to, so that a value out of range warns once.
				engine.assign(first, source.read(engine));
				const held = engine.store.forced.get(first) ?? engine.store.get(first);
				for (let slot = first + 1; slot < first + size; slot++) engine.assign(slot, held);
			};
		}
	},
	{
		name: 'Concat',
		category,
		help: 'Adds text to the end of a string, byte for byte.',
		parameters: [
			variableToChange('The string that grows', TEXT_TYPES),
			value('value', 'Text or a variable')
		],
		compile(cells) {
			const [target, more] = [cells.reference(0), cells.converted(1, 'string')];
			if (!target || !more) return undefined;
			return (engine) =>
				engine.assign(target.slot(engine), `${target.read(engine)}${more.read(engine)}`);
		}
	},
	{
		name: 'Format',
		category,
		help: 'Builds a string from a format and values.',
		parameters: [
			variableToChange('The string that receives the text', TEXT_TYPES),
			value('format', 'Text with placeholders such as %s, %d and %.2f', TEXT_TYPES),
			PLACEHOLDER_VALUES
		],
		compile(cells) {
			const [target, fill] = [cells.reference(0), compileTemplate(cells, 1)];
			if (!target || !fill) return undefined;
			return (engine) => engine.assign(target.slot(engine), joinPieces(fill(engine)));
		}
	},
	{
		name: 'Save Variable',
		aliases: ['SaveVar'],
		category,
		help: 'Stores a variable, or a whole list, so that it outlives a restart.',
		parameters: [{ name: 'variable', help: 'It is stored under its name', names: ['variable'] }],
		compile(cells) {
			const slots = slotsIn(cells);
			return slots && ((engine) => slots(engine).forEach((slot) => engine.saved.save(slot)));
		}
	},
	{
		name: 'Restore Variable',
		aliases: ['RestoreVar'],
		category,
		help: 'Reads a saved variable back. One that was never saved stays as it is.',
		parameters: [variableToChange('The variable or list to restore')],
		compile(cells) {
			const slots = slotsIn(cells);
			return slots && ((engine) => slots(engine).forEach((slot) => engine.saved.restore(slot)));
		}
	},
	{
		name: 'Get Random',
		category,
		help: 'Picks a random number. Both limits can come up.',
		parameters: [
			variableToChange('It receives the number', NUMBERS),
			value('lowest', 'The lowest it may be', NUMBERS),
			value('highest', 'The highest it may be', NUMBERS)
		],
		compile(cells) {
			const target = cells.reference(0);
			const [lowest, highest] = [1, 2].map((index) =>
				cells.converted(index, target?.type ?? 'integer')
			);
			if (!target || !lowest || !highest) return undefined;
			const backwards = `The lowest, "${cells.text(1)}", is above the highest, "${cells.text(2)}".`;
			if (Number(lowest.constant) > Number(highest.constant)) cells.report.warn(1, backwards);
			return (engine) => {
				const [from, to] = [Number(lowest.read(engine)), Number(highest.read(engine))];
				if (from > to) throw new InputError(backwards);
				engine.assign(
					target.slot(engine),
					from + Math.floor((engine.random() / 2 ** 32) * (to - from + 1))
				);
			};
		}
	}
];
