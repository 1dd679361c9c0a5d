import type { ByteString } from '$lib/text/bytes';
import { formatLiteral } from '$lib/text/literal';
import { InputError, quote } from '$lib/text/problem';
import { isText } from '$lib/values/types';
import type { Argument } from '../contract';
import type { Operand } from '../kit/rules';
import type { ProductCommand } from './command';
import { string } from './expression/operands';
import type { Scope } from './expression/parse';
import { render } from './format';
import type { Framing } from './framing';
import { orNothing } from './incoming';
import { runOperations } from './operations';
import { BODY, type Program } from './program';
import { Locals, withValue } from './scope';

interface Device {
	program: Program;
	framing: Framing;
	scope: Scope;
}

/** A checksum may follow a line end. */
const TAIL = 4;
const ENDS_COMMANDS = /[\0-\x1f;#\xff]/;

/**
 * Throws if a variable's text would end the command early, so that the rest of it became another.
 * It judges by the bytes that would leave, so a file that escapes its text needs no mark.
 */
export function refuseSmuggling(
	found: ProductCommand,
	args: readonly Argument[],
	values: Map<string, Operand>,
	device: Device
): void {
	found.keys.forEach((key, index) => {
		const [cell, value] = [args[index], values.get(key)];
		if (found.raw[index] || !cell?.variable || !value || value.word || !isText(value.type)) return;
		const text = String(value.value);
		const suspects = new Set(text.match(/[^a-z\d ]/gi));
		if (suspects.size === 0) return;
		const messagesWith = (given: ByteString) =>
			dryRun(found, new Map(values).set(key, string(given)), device);
		const [actual, ...plain] = [text, '0', '11'].map(messagesWith);
		for (const byte of suspects) {
			const ending = (_: unknown, at: number) =>
				plain.every((messages) => isDelimiter(byte, messages[at] ?? '', device.framing));
			if (!actual?.some(ending)) continue;
			const without = messagesWith(text.replaceAll(byte, 'x'));
			const count = (message = '') => message.split(byte).length;
			if (!actual.some((sent, at) => ending(sent, at) && count(sent) > count(without[at])))
				continue;
			const { name, parameters } = found.command;
			throw new InputError(
				`${name} was not sent: ${quote(cell.text)} holds ${formatLiteral(byte)}, which would end ` +
					`the command and begin another. To allow it, mark ${quote(parameters[index]?.name ?? key)} ` +
					'as raw in the product file.'
			);
		}
	});
}

function isDelimiter(byte: string, message: ByteString, { starts, ends, byLength }: Framing) {
	if (/[\r\n]/.test(byte)) return /[\r\n]/.test(message.slice(byLength ? -1 : -TAIL));
	if (byLength) return false;
	if (ends.includes(byte)) return message.slice(-TAIL).includes(byte);
	if (starts.includes(byte)) return message.startsWith(byte);
	return ENDS_COMMANDS.test(byte) && message.replace(/\r?\n?$/, '').endsWith(byte);
}

/** Every message that the command could send, as far as that is known before any reply. */
function dryRun(found: ProductCommand, values: Map<string, Operand>, device: Device): ByteString[] {
	const scope = new Locals(device.scope, values);
	const { wrap } = device.program;
	orNothing(() => runOperations(found.operations, scope));
	return found.steps
		.flatMap(({ send }) => send)
		.map(({ operations, format }) => {
			orNothing(() => runOperations(operations, scope));
			// What a reply has yet to give stands in as a number.
			const known: Scope = {
				rate: scope.rate,
				zone: scope.zone,
				get: (key) => orNothing(() => scope.get(key)) ?? { type: 'integer', value: 0 }
			};
			const body = orNothing(() => render(format, known)) ?? '';
			if (!wrap) return body;
			return orNothing(() => render(wrap, withValue(device.scope, BODY, string(body)))) ?? body;
		});
}
