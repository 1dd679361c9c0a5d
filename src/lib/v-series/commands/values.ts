import type { Engine } from '$lib/engine/engine';
import { findSlot, parseFor, setFromOutside } from '$lib/engine/values';
import { DISPLAY_ROWS } from '$lib/script/controllers';
import { InputError, quote } from '$lib/text/problem';
import { DONE, fieldsOf, unquote, wholeNumber } from '../syntax';
import { wireValue } from '../wire-value';
import { action, isScanning, notRunning, type Command } from './command';

/** The guide allows two more columns than its display has. */
const LAST_COLUMN = 42;

/** By name, or by its channel, from 1. */
function findOutput(engine: Engine, field: string): number {
	const { symbols } = engine.program;
	const name = unquote(field);
	const output = (/^\d+$/.test(field) && symbols.outputs[Number(field) - 1]) || symbols.find(name);
	if (output?.kind === 'output') return output.slot;
	throw new InputError(`There is no output ${quote(name)}.`);
}

export const VALUE_COMMANDS: Command[] = [
	{
		code: 'VA',
		title: 'A variable',
		run(argument, { core, engine }) {
			const [name = '', value] = fieldsOf(argument, 1, 2);
			const slot = findSlot(engine, unquote(name));
			if (value === undefined) return wireValue(engine, slot);
			if (!isScanning(core)) throw notRunning(core);
			setFromOutside(engine, slot, parseFor(engine, slot, value));
			return DONE;
		}
	},
	action('VT', 'Toggle a Boolean', [1], ([name = ''], { engine }) => {
		const slot = findSlot(engine, unquote(name));
		const value = engine.store.get(slot);
		if (typeof value !== 'boolean') throw new InputError(`${quote(name)} is not a Boolean.`);
		setFromOutside(engine, slot, !value);
	}),
	action('OU', 'Switch an output', [1], ([field = ''], { engine }) => {
		const slot = findOutput(engine, field.slice(0, -1).trim());
		const state = wholeNumber(field.slice(-1), 0, 2);
		setFromOutside(engine, slot, state === 2 ? !engine.store.get(slot) : state === 1);
	}),
	action('DI', 'Write on the display', [1, 3], ([text = '', row = '1', column = '1'], context) => {
		const place = [wholeNumber(row, 1, DISPLAY_ROWS), wholeNumber(column, 1, LAST_COLUMN)] as const;
		context.engine.display.writeAt(unquote(text), ...place);
	})
];
