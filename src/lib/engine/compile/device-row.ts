import type { Argument, DeviceCommand, DeviceType } from '$lib/devices/contract';
import type { Row } from '$lib/script/model';
import { findWord, wordKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import { typeOfCell } from '$lib/values/parse';
import { emptyValue, type Value } from '$lib/values/types';
import type { CompiledDevice, ScriptProblem, Step } from '../program';
import { fitted, VALUE_KINDS, type Operand, type Reference, type Resolver } from './operands';
import { Reporter } from './reporter';

/** `Play (By Number)` */
export function commandTitle({ name, variation }: DeviceCommand): string {
	return variation ? `${name} (${variation})` : name;
}

/** Every variation that a row's event could mean. */
export function commandsNamed(type: DeviceType, event: string): DeviceCommand[] {
	const byId = type.commands.find(({ id }) => id === event);
	if (byId) return [byId];
	const key = wordKey(event);
	return type.commands.filter((command) =>
		[command.name, commandTitle(command), command.id ?? command.name].some(
			(name) => wordKey(name) === key
		)
	);
}

/** A cell's variable or expression; nothing for a constant. One of the parameter's own words wins. */
export function variableIn(
	cell: string,
	index: number,
	{ parameters, valueIn }: DeviceCommand,
	resolver: Resolver
): Operand | Reference | undefined {
	const text = valueIn?.(cell) ?? cell;
	const { choices = [], types } = parameters[Math.min(index, parameters.length - 1)] ?? {};
	if (findWord(text, choices)) return undefined;
	if (!resolver.isExpression(text))
		return resolver.namesValue(text) ? resolver.reference(text) : undefined;
	return fitted(
		resolver.operand(text, types?.length === 1 ? types[0] : undefined),
		types,
		resolver
	);
}

/** Stands for a value that is not known until the row runs. */
export function likelyValue(operand: Operand | Reference): Value {
	return 'resource' in operand ? operand.resource.initial : emptyValue(operand.type);
}

/** A parameter's row is checked against its product, and compiled again for each device that it meets. */
export function compileDeviceRow(
	row: Pick<Row, 'event' | 'data'>,
	device: CompiledDevice,
	waits: boolean,
	resolver: Resolver,
	report: Reporter
): Step | undefined {
	const { bound } = device;
	if (bound && !device.source.product) {
		const cure = 'Give the parameter the product to check its rows against.';
		return report.error(
			'event',
			`${quote(device.name)} has no command ${quote(row.event)}. ${cure}`
		);
	}
	const checked = compileCommand(row, device, waits, resolver, report);
	if (!checked || !bound) return checked;
	const steps = new WeakMap<CompiledDevice, Step>();
	return (engine, run) => {
		const actual = bound(engine);
		let step = steps.get(actual);
		if (!step) {
			const problems: ScriptProblem[] = [];
			const late = new Reporter(problems, { section: 'script' });
			step = compileCommand(row, actual, waits, resolver, late);
			if (!step || late.failed) throw new InputError(problems.map((p) => p.message).join(' '));
			steps.set(actual, step);
		}
		step(engine, run);
	};
}

function compileCommand(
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
			report.failed
				? undefined
				: report.attempt(index, () => variableIn(text, index, command, resolver))
		);
		const faults = command.check(argumentsOf(row.data, references, likelyValue));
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
	if (faults.length === 0 && command.doubt) {
		const args = argumentsOf(row.data, references, () => '');
		for (const { index, message } of command.doubt(args)) report.warn(index, message);
	}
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
	references: readonly (Operand | undefined)[],
	valueOf: (operand: Operand) => Value
): Argument[] {
	return data.map((text, index) => {
		const reference = references[index];
		return reference
			? { text, variable: { type: reference.type, value: valueOf(reference) } }
			: { text };
	});
}
