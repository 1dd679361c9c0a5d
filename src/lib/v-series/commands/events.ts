import { compileEvent, type EventCall } from '$lib/engine/compile/row';
import { holdsValue, type Symbols } from '$lib/engine/compile/symbols';
import type { Engine } from '$lib/engine/engine';
import { CONTROLLER_MODELS } from '$lib/script/controllers';
import { looksLikeLiteral } from '$lib/text/literal';
import { findWord } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import { quoted, unquote } from '../syntax';
import { action, type Command } from './command';

const MOST_FIELDS = 66;
const TYPE_HINT = /^(.+)\[([2-9]|1[0-5])\]$/s;
const TEXT_HINTS = ['5', '14'];

export function execute(engine: Engine, row: EventCall): void {
	compileEvent(row, engine.program.symbols)(engine, undefined);
}

const asLiteral = (field: string) => (looksLikeLiteral(field) ? field : quoted(field));

/** `output1[8]` is an output with a type hint, but `scores[8]` is an element of a list. */
function withoutHint(field: string, symbols: Symbols): string {
	const [, cell, hint = ''] = TYPE_HINT.exec(field) ?? [];
	if (cell === undefined) return field;
	const named = symbols.find(cell);
	if (named && holdsValue(named) && named.size > 0) return field;
	const variable = named ?? symbols.find(cell.replace(/\[.*/s, ''));
	return TEXT_HINTS.includes(hint) && !variable ? asLiteral(cell) : cell;
}

export const EVENT_COMMANDS: Command[] = [
	action(
		'EX',
		'Run any event',
		[2, MOST_FIELDS],
		([name = '', event = '', ...data], { engine }) => {
			const { symbols } = engine.program;
			if (event === '') throw new InputError('The second field must name an event.');
			// A control system written for one model can drive a script for another.
			const isController = !symbols.find(name) && findWord(name, CONTROLLER_MODELS);
			execute(engine, {
				device: isController ? '' : unquote(name),
				event: unquote(event),
				data: data.map((field) => withoutHint(field, symbols))
			});
		}
	),
	action('SS', 'Send a message', [2], ([port = '', message = ''], { engine }) => {
		const name = /^\d+$/.test(port) ? `serial${port}` : unquote(port);
		const device = engine.program.symbols.findDevice(name);
		if (!device) throw new InputError(`The script has no device on ${quote(port)}.`);
		execute(engine, { device: '', event: 'Message Out', data: [device.name, asLiteral(message)] });
	}),
	action('MA', 'Send mail', [3], (fields, { engine }) => {
		const address = unquote(fields[0] ?? '');
		if (!/^[^\s@]+@\S/.test(address)) throw new InputError(`${quote(address)} is not an address.`);
		execute(engine, { device: '', event: 'Send Mail', data: fields.map(asLiteral) });
	})
];
