import { decodeUtf8 } from '$lib/text/bytes';
import { looksLikeLiteral, parseLiteral } from '$lib/text/literal';
import { InputError, problemFrom, quote } from '$lib/text/problem';
import { valueAsText } from '$lib/values/format';
import type { Parameter } from '$lib/values/parameter';
import { parseValue, typeOfCell } from '$lib/values/parse';
import { isNumber, numberOf, type TimeContext, type TypedValue } from '$lib/values/types';
import type { Argument, ArgumentFault, DeviceCommand } from '../contract';
import { CellError } from '../kit/cells';
import type { Action, Field, Options } from './definitions';
import { defaultsOf, findChoice, findField, missingField, valueFor } from './fields';

const MOST_OFFERED = 200;

function splitCell(text: string): { name: string; written: string } | undefined {
	const at = text.indexOf('=');
	return at > 0
		? { name: text.slice(0, at).trim(), written: text.slice(at + 1).trim() }
		: undefined;
}

function isOwnChoice(field: Field, written: string): boolean {
	const items = field.type === 'choices' ? written.split(',') : [written];
	return items.every((item) => findChoice(field, item.trim()));
}

function textOf(given: TypedValue, field: Field, context: TimeContext): string {
	if (field.type === 'number' && isNumber(given.type)) return String(numberOf(given));
	return decodeUtf8(valueAsText(given.value, given.type, context));
}

function constantText(written: string, field: Field, context: TimeContext): string {
	if (written === '' || isOwnChoice(field, written)) return written;
	if (looksLikeLiteral(written)) return decodeUtf8(parseLiteral(written));
	const type = typeOfCell(written);
	if (type && field.type === 'number' && (type === 'percent' || type === 'timecode'))
		return textOf({ type, value: parseValue(written, type, context) }, field, context);
	// Numbers stay as typed, so that cue 1.10 is not 1.1. A closed list gives its own error.
	if (type || (field.type !== 'text' && !field.open)) return written;
	throw new InputError(
		`There is no variable ${quote(written)}. Put text in quotes: ${field.id}="${written}".`
	);
}

/** A row's options, with the defaults of those left out. Without `running`, variables are not read. */
export function readOptions(
	action: Action,
	args: readonly Argument[],
	context: TimeContext,
	running: boolean
): Options {
	const options = defaultsOf(action.options);
	const given = new Set<Field>();
	args.forEach(({ text, variable }, index) => {
		if (text === '') return;
		try {
			const cell = splitCell(text);
			const example = action.options[index] ?? action.options[0];
			if (!cell && !example) throw new InputError(`${action.name} takes no options.`);
			if (!cell) throw new InputError(`Write option=value, such as ${example?.id}=${text}.`);
			const field = findField(action.options, cell.name);
			if (!field) throw new InputError(missingField(action.options, cell.name, 'option'));
			if (given.has(field)) throw new InputError(`${field.id} is given twice.`);
			given.add(field);
			if (variable && !running) return;
			const plain = variable
				? textOf(variable, field, context)
				: constantText(cell.written, field, context);
			options[field.id] = valueFor(field, plain);
		} catch (error) {
			throw new CellError(problemFrom(error).message, index);
		}
	});
	return options;
}

function faultsOf(
	action: Action,
	args: readonly Argument[],
	context: TimeContext
): ArgumentFault[] {
	try {
		readOptions(action, args, context, false);
		return [];
	} catch (error) {
		if (error instanceof CellError) return [{ index: error.index, message: error.message }];
		throw error;
	}
}

/** The module is sent the ids of the script's copy, so it is those that its newer version must know. */
export function faultsAfterUpgrade(
	action: Action,
	newer: Action,
	args: readonly Argument[],
	context: TimeContext
): ArgumentFault[] {
	const byId = args.map((argument) => {
		const cell = splitCell(argument.text);
		const field = cell && findField(action.options, cell.name);
		return field ? { ...argument, text: `${field.id}=${cell.written}` } : argument;
	});
	return faultsOf(
		{ ...newer, options: newer.options.map((field) => ({ ...field, label: '' })) },
		byId,
		context
	);
}

function parameterFor(field: Field): Parameter {
	const { id, label, type, min, max, choices = [] } = field;
	const labelled = choices.slice(0, MOST_OFFERED).map((choice) => {
		const readsBack = findChoice(field, choice.label) === choice && !/[,"]/.test(choice.label);
		return readsBack ? choice.label : String(choice.id);
	});
	const offered = type === 'boolean' ? ['true', 'false'] : labelled;
	const range = min === undefined || max === undefined ? '' : `, from ${min} to ${max}`;
	const usual = findChoice(field, String(field.default))?.label ?? field.default ?? '';
	return {
		name: id,
		key: id,
		help: `${label}${range}${usual === '' ? '' : `. Left out, it is ${usual}`}`,
		names: ['variable'],
		constant: true,
		optional: true,
		choices: offered.length > 0 ? offered.map((value) => `${id}=${value}`) : undefined
	};
}

export function commandFor(action: Action, context: TimeContext): DeviceCommand {
	return {
		name: action.name,
		id: action.id,
		variation: '',
		help: action.help,
		parameters: action.options.map(parameterFor),
		check: (args) => faultsOf(action, args, context),
		valueIn(text) {
			const cell = splitCell(text);
			const field = cell && findField(action.options, cell.name);
			return field && !isOwnChoice(field, cell.written) ? cell.written : '';
		}
	};
}
