import type { DeviceCommand } from '$lib/devices/contract';
import type { Row } from '$lib/script/model';
import { findWord } from '$lib/text/names';
import type { Parameter } from '$lib/values/parameter';
import { commandsNamed, commandTitle } from '../compile/device-row';
import { Resolver } from '../compile/operands';
import type { EventCall } from '../compile/row';
import { isResourceType } from '../compile/scope';
import { holdsValue, type Symbols } from '../compile/symbols';
import { CALL } from '../events/calls';
import { value } from '../events/definition';
import { blockPartOf, builtInEventOf, EVENTS, isBuiltInRow } from '../events/table';

/** A built-in event or a device's command, as the editor presents it. */
export interface Signature {
	/** What goes in the Event cell. */
	name: string;
	category: string;
	help: string;
	parameters: readonly Parameter[];
	valueIn?: DeviceCommand['valueIn'];
}

/** Everything that the row's device can do. */
export function signaturesFor(row: Pick<Row, 'device'>, symbols: Symbols): readonly Signature[] {
	if (isBuiltInRow(row, symbols)) return EVENTS;
	const commands = symbols.findDevice(row.device)?.type?.commands ?? [];
	const isShared = ({ name }: DeviceCommand) =>
		commands.filter((other) => other.name === name).length > 1;
	return commands.map((command) => signatureOfCommand(command, isShared(command)));
}

/** Of a command's variations, the first that takes the row's cells. */
export function signatureOf(row: EventCall, symbols: Symbols): Signature | undefined {
	if (isBuiltInRow(row, symbols)) {
		const event = builtInEventOf(row, symbols);
		return event === CALL ? signatureOfCall(row, symbols) : event;
	}
	const type = symbols.findDevice(row.device)?.type;
	const variations = type ? commandsNamed(type, row.event) : [];
	const args = row.data.map((text) => {
		const named = symbols.find(text.replace(/\[.*/, ''));
		if (!named && text.startsWith('='))
			return { text, variable: { type: 'integer', value: 0 } as const };
		return named && holdsValue(named)
			? { text, variable: { type: named.type, value: named.initial } }
			: { text };
	});
	const command =
		(variations.length > 1 &&
			(variations.find((one) => one.check(args).length === 0) ??
				variations.find((one) => one.parameters.length >= args.length))) ||
		variations[0];
	return (
		command &&
		signatureOfCommand(
			command,
			type?.commands.some((other) => other !== command && other.name === command.name)
		)
	);
}

/** A Call's cells are those of the sequence that it names. */
function signatureOfCall({ data }: EventCall, symbols: Symbols): Signature {
	const callee = symbols.find(data[0] ?? '');
	if (callee?.kind !== 'sequence' || callee.local) return CALL;
	const params = (symbols.scopes.get(callee.index)?.params ?? []).map(
		({ name, type, initial, comment }): Parameter => {
			const help = [type, initial && `${initial} if left out`, comment].filter(Boolean).join(' · ');
			if (!isResourceType(type)) return { ...value(name, help, [type]), optional: true };
			const names = type === 'input' ? (['input', 'button'] as const) : [type];
			return { name, help, names, optional: initial !== '' };
		}
	);
	return { ...CALL, parameters: [...CALL.parameters.slice(0, 1), ...params] };
}

/** Whether a Data cell's text is read as an expression. A label, an option or a resource's name wins. */
export function isExpressionIn(
	text: string,
	parameter: Parameter | undefined,
	symbols: Symbols
): boolean {
	if (parameter?.role === 'condition') return text !== '';
	if (!text.startsWith('=') || parameter?.names.includes('label')) return false;
	return !findWord(text, parameter?.choices ?? []) && new Resolver(symbols).isExpression(text);
}

function signatureOfCommand(command: DeviceCommand, withVariation = false): Signature {
	const { name, help, parameters } = command;
	return {
		name: withVariation ? commandTitle(command) : name,
		category: 'Commands',
		help,
		parameters,
		valueIn: command.valueIn?.bind(command)
	};
}

export function parameterAt(
	signature: Signature | undefined,
	index: number
): Parameter | undefined {
	const last = signature?.parameters.at(-1);
	return signature?.parameters[index] ?? (last?.repeats ? last : undefined);
}

/** How many Data cells to offer: one more than is filled, while the last parameter repeats. */
export function cellsWanted(signature: Signature | undefined, data: readonly string[]): number {
	const spare = signature?.parameters.at(-1)?.repeats ? 1 : 0;
	return Math.max(signature?.parameters.length ?? 0, data.length + spare);
}

/** How many If blocks each row is inside. */
export function blockDepths(rows: readonly Row[], symbols: Symbols): number[] {
	let depth = 0;
	return rows.map((row) => {
		const part = row.disabled ? undefined : blockPartOf(row, builtInEventOf(row, symbols));
		if (part === 'if') return depth++;
		if (part === 'endIf') depth = Math.max(0, depth - 1);
		return part === 'else' || part === 'elseIf' ? Math.max(0, depth - 1) : depth;
	});
}
