import type { Argument, DeviceCommand, DeviceType } from '$lib/devices/contract';
import type { Row } from '$lib/script/model';
import { findWord, wordKey } from '$lib/text/names';
import { quote } from '$lib/text/problem';
import { typeOfCell } from '$lib/values/parse';
import type { CompiledDevice, Step } from '../program';
import { VALUE_KINDS, type Reference, type Resolver } from './operands';
import type { Reporter } from './reporter';

/** `Play (By Number)` */
export function commandTitle({ name, variation }: DeviceCommand): string {
	return variation ? `${name} (${variation})` : name;
}

/** Every variation that a row's event could mean. */
export function commandsNamed(type: DeviceType, event: string): DeviceCommand[] {
	const key = wordKey(event);
	return type.commands.filter(
		(command) => wordKey(command.name) === key || wordKey(commandTitle(command)) === key
	);
}

/** Whether the cell names a variable. One of the parameter's own words never does. */
function namesVariable(
	text: string,
	index: number,
	command: DeviceCommand,
	resolver: Resolver
): boolean {
	const parameter = command.parameters[Math.min(index, command.parameters.length - 1)];
	return !findWord(text, parameter?.choices ?? []) && resolver.namesValue(text);
}

export function compileDeviceRow(
	row: Pick<Row, 'event' | 'data'>,
	device: CompiledDevice,
	waits: boolean,
	resolver: Resolver,
	report: Reporter
): Step | undefined {
	// A device that could not be resolved has been reported once already.
	if (!device.type) return undefined;
	const attempts = commandsNamed(device.type, row.event).map((command) => {
		const references = row.data.map((text, index) =>
			namesVariable(text, index, command, resolver) && !report.failed
				? report.attempt(index, () => resolver.reference(text))
				: undefined
		);
		const faults = command.check(
			argumentsOf(row.data, references, ({ resource }) => resource.initial)
		);
		return { command, references, faults };
	});
	if (report.failed) return undefined;

	const chosen =
		attempts.find(({ faults }) => faults.length === 0) ??
		attempts.find(({ command }) => command.parameters.length === row.data.length) ??
		attempts[0];
	if (!chosen) {
		const hint = resolver.suggest(
			row.event,
			device.type.commands.map(({ name }) => name)
		);
		return report.error(
			'event',
			`${quote(device.name)} has no command ${quote(row.event)}.${hint}`
		);
	}
	const { command, references, faults } = chosen;
	for (const { index, message } of faults) {
		const text = row.data[index] ?? '';
		const misspelt =
			text !== '' && !references[index] && !typeOfCell(text) && !message.includes('Did you mean');
		report.error(
			index,
			message + (misspelt ? resolver.suggest(text, resolver.symbols.namesOf(VALUE_KINDS)) : '')
		);
	}

	return (engine, run) => {
		const args = argumentsOf(row.data, references, (reference) => reference.read(engine));
		const send = (done: () => void) => engine.devices.run(device.index, command, args, done);
		if (waits && run) run.waitFor(send);
		else send(() => {});
	};
}

function argumentsOf(
	data: readonly string[],
	references: readonly (Reference | undefined)[],
	valueOf: (reference: Reference) => ReturnType<Reference['read']>
): Argument[] {
	return data.map((text, index) => {
		const reference = references[index];
		return reference
			? { text, variable: { type: reference.type, value: valueOf(reference) } }
			: { text };
	});
}
