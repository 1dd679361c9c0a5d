import { encodeUtf8 } from '$lib/text/bytes';
import { formatLiteral } from '$lib/text/literal';
import { InputError } from '$lib/text/problem';
import type { TimeContext } from '$lib/values/types';
import type { Argument, ArgumentFault, DeviceCommand } from '../contract';
import { defineCommand, type CommandSpec, type ParameterSpec } from './command';
import { CellError, Cells, NotKnownYet } from './cells';

export interface ActionParameter extends ParameterSpec {
	/** Text that matches needs no quotes, since it cannot be a misspelt name. */
	bare?: RegExp;
}

/** A command together with what it does to a running driver. */
export interface Action<Target> extends CommandSpec {
	parameters?: readonly ActionParameter[];
	doubt?: DeviceCommand['doubt'];
	/** Reads the cells, or throws. The checker calls it too, so it must change nothing itself. */
	prepare(cells: Cells): (target: Target, done: () => void, command: number) => void;
}

export interface Actions<Target> {
	commands: DeviceCommand[];
	run(target: Target, command: DeviceCommand, args: readonly Argument[], done: () => void): void;
}

export function defineActions<Target>(
	actions: readonly Action<Target>[],
	context: TimeContext
): Actions<Target> {
	const entries = actions.map((action) => defineAction(action, context));
	const commands: DeviceCommand[] = entries.map(({ command }) => command);
	return {
		commands,
		run(target, command, args, done) {
			const index = commands.indexOf(command);
			const entry = entries[index];
			if (!entry) throw new InputError(`This device has no command ${command.name}.`);
			entry.prepare(args)(target, done, index);
		}
	};
}

/** For a command with no reply. */
export function atOnce<Target>(act: (target: Target) => void) {
	return (target: Target, done: () => void) => {
		act(target);
		done();
	};
}

const spellingOf = ({ text, variable }: Argument) =>
	!variable && /^\d+(\.\d+)?$/.test(text) ? text : undefined;

function defineAction<Target>(action: Action<Target>, context: TimeContext) {
	const byRules = defineCommand(action, context);
	const quoted = (args: readonly Argument[]) =>
		args.map((cell, index) =>
			!cell.variable && action.parameters?.[index]?.bare?.test(cell.text)
				? { text: formatLiteral(encodeUtf8(cell.text)) }
				: cell
		);

	function check(written: readonly Argument[]): ArgumentFault[] {
		const args = quoted(written);
		const faults = byRules.check(args);
		if (faults.length > 0) return faults;
		try {
			action.prepare(Cells.beforeRunning(args, byRules, context));
		} catch (error) {
			if (error instanceof NotKnownYet) return [];
			if (!(error instanceof InputError)) throw error;
			return [{ index: error instanceof CellError ? error.index : 0, message: error.message }];
		}
		return [];
	}

	return {
		command: { ...byRules, check, ...(action.doubt && { doubt: action.doubt }) },
		prepare: (args: readonly Argument[]) =>
			action.prepare(new Cells(byRules.read(quoted(args)), context, args.map(spellingOf)))
	};
}
