import { wordKey } from '$lib/text/names';
import { InputError, listOf, quote } from '$lib/text/problem';
import type { Parameter } from '$lib/values/parameter';
import type { Cells } from '../compile/cells';
import type { Resource } from '../program';
import { frames, numberWithin } from './checks';
import { duration, value, variableToChange, type EventDefinition } from './definition';

const category = 'Outputs';
const BANKS = ['Bank1', 'Bank2', 'All'] as const;

const OUTPUT: Parameter = { name: 'output', help: 'The output', names: ['output'], written: true };
const BANK: Parameter = {
	name: 'bank',
	help: 'Bank1 is points 1 to 8, Bank2 is 9 to 16, and All is both',
	names: [],
	choices: BANKS
};

function switchEvent(name: string, help: string, next: (on: boolean) => boolean): EventDefinition {
	return {
		name,
		category,
		help: `${help} Ends a Pulse or Blink.`,
		parameters: [
			{
				...OUTPUT,
				help: 'An output or a Boolean variable',
				names: ['output', 'variable'],
				types: ['boolean']
			}
		],
		compile(cells) {
			const target = cells.reference(0);
			if (!target) return undefined;
			return (engine) => {
				const slot = target.slot(engine);
				engine.assign(slot, next(engine.store.get(slot) === true));
			};
		}
	};
}

function timedEvent(name: 'Pulse' | 'Blink', help: string, lengthHelp: string): EventDefinition {
	return {
		name,
		category,
		help,
		oneShot: name === 'Pulse',
		parameters: [OUTPUT, duration(lengthHelp)],
		compile(cells) {
			const repeats = name === 'Blink';
			const [output, length] = [cells.reference(0), frames(cells, 1, repeats ? 1 : 0)];
			if (!output || !length) return undefined;
			return (engine) => engine.outputs.time(output.slot(engine), length(engine), repeats);
		}
	};
}

function bankOf(cells: Cells, points: readonly Resource[]): Resource[] | undefined {
	return cells.read(0, (text) => {
		const key = wordKey(text).replace(/^bank/, '');
		const bank =
			key === 'all'
				? points
				: /^[12]$/.test(key) && points.slice(8 * Number(key) - 8, 8 * Number(key));
		if (!bank) throw new InputError(`${quote(text)} is not a bank. Write ${listOf(BANKS)}.`);
		if (bank.length === 0) throw new InputError(`This controller has no points in ${quote(text)}.`);
		return [...bank];
	});
}

export const OUTPUT_EVENTS: EventDefinition[] = [
	switchEvent('On', 'Turns an output or Boolean on.', () => true),
	switchEvent('Off', 'Turns an output or Boolean off.', () => false),
	switchEvent('Toggle', 'Turns an output or Boolean to its other state.', (on) => !on),
	timedEvent(
		'Pulse',
		'Turns an output on now, and off after a time. Another Pulse starts the time again.',
		'How long it stays on'
	),
	timedEvent(
		'Blink',
		'Turns an output on and off, on first, until another event sets it.',
		'How long it stays on, and then off'
	),
	{
		name: 'Out Port',
		category,
		help: 'Sets a bank of outputs from the bits of a number. Ends a Pulse or Blink.',
		parameters: [BANK, value('value', 'Bit 0 is the lowest-numbered output', ['integer'])],
		compile(cells) {
			const outputs = bankOf(cells, cells.symbols.outputs);
			const highest = wordKey(cells.text(0)) === 'all' ? 0xffff : 0xff;
			const read = numberWithin(
				cells,
				1,
				cells.operand(1, 'integer'),
				[0, highest],
				`this bank takes 0 to ${highest}`
			);
			if (!outputs || !read) return undefined;
			return (engine) => {
				const bits = read(engine);
				outputs.forEach(({ slot }, bit) => engine.assign(slot, ((bits >> bit) & 1) === 1));
			};
		}
	},
	{
		name: 'In Port',
		category,
		help: 'Reads a bank of inputs as the bits of a number.',
		parameters: [BANK, variableToChange('Bit 0 is the lowest-numbered input', ['integer'])],
		compile(cells) {
			const [inputs, target] = [bankOf(cells, cells.symbols.inputs), cells.reference(1)];
			if (!inputs || !target) return undefined;
			return (engine) => {
				const bits = inputs.reduce(
					(sum, { slot }, bit) => sum | (Number(engine.store.get(slot)) << bit),
					0
				);
				engine.assign(target.slot(engine), bits);
			};
		}
	}
];
