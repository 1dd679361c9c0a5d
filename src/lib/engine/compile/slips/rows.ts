import type { Row, Sequence, Trigger } from '$lib/script/model';
import { findWord } from '$lib/text/names';
import type { Parameter } from '$lib/values/parameter';
import { isText } from '$lib/values/types';
import { CONTROLLER_SLOTS } from '../../controller-variables';
import { builtInEventOf } from '../../events/table';
import { tokenize } from '../../expression/tokens';
import type { Resource } from '../../program';
import { commandsNamed } from '../device-row';
import type { Reporter } from '../reporter';
import { holdsValue, type Symbols } from '../symbols';
import {
	curlySlip,
	messageSlip,
	numberAsTextSlip,
	orderSlip,
	timeOfDaySlip,
	timeSlip
} from './text';

/** Most cells are names and labels, and are passed over at once. */
const MAY_SLIP = /^-?\d|["“”„«:]/;
const FULL_LABEL = /^\d\d:\d\d:\d\d\.\d\d$/;

function warn(report: Reporter, cell: string | number, message: string | undefined): void {
	if (message) report.warn(cell, message);
}

function resourceNamed(text: string, symbols: Symbols): Resource | undefined {
	const named = symbols.find(text.replace(/\[.*/s, ''));
	return named && holdsValue(named) ? named : undefined;
}

export function warnOfSequence(
	{ offset, markers }: Sequence,
	symbols: Symbols,
	report: Reporter
): void {
	const { rate } = symbols.time;
	warn(report, 'offset', timeSlip(offset, rate));
	for (const { time } of markers) warn(report, 'markers', timeSlip(time, rate));
}

export function warnOfTrigger(trigger: Trigger, symbols: Symbols, report: Reporter): void {
	const { variable, op, value, text, when } = trigger;
	if (value && op !== 'changes' && !symbols.find(value))
		warn(report, 'value', comparedSlip(variable, value, /[<>]/.test(op), symbols));
	if (text) warn(report, 'text', messageSlip(text));
	if (when) warn(report, 'when', expressionSlip(when, symbols));
	for (const field of ['holdOff', 'for'] as const)
		warn(report, field, timeSlip(trigger[field], symbols.time.rate));
}

export function warnOfRow(row: Row, symbols: Symbols, report: Reporter): void {
	if (row.time && !FULL_LABEL.test(row.time))
		warn(report, 'time', timeSlip(row.time, symbols.time.rate));
	row.data.forEach((text, index) => {
		if (MAY_SLIP.test(text) && !FULL_LABEL.test(text) && !symbols.find(text))
			warn(report, index, cellSlip(row, index, text, symbols));
	});
}

function cellSlip(row: Row, index: number, text: string, symbols: Symbols): string | undefined {
	if (text.startsWith('=')) return expressionSlip(text, symbols);
	const event = builtInEventOf(row, symbols);
	if (!event) return commandSlip(row, index, text, symbols);
	const parameter = parameterOf(event.parameters, index);
	const [first = ''] = row.data;
	if (parameter?.role === 'condition') return expressionSlip(text, symbols);
	if (!parameter?.constant) return undefined;
	if (event.name === 'Message Out') return messageSlip(text) ?? numberAsTextSlip(text, true);
	if (event.flow === 'if' && index === 1)
		return comparedSlip(first, text, /[<>]/.test(event.name), symbols);

	const target =
		index === 1 && event.parameters[0]?.written ? resourceNamed(first, symbols) : undefined;
	if (target && isText(target.type)) return curlySlip(text) ?? numberAsTextSlip(text, false);
	const timed = parameter.types?.includes('timecode') ?? true;
	return curlySlip(text) ?? (timed ? timeSlip(text, symbols.time.rate) : undefined);
}

function parameterOf(parameters: readonly Parameter[], index: number): Parameter | undefined {
	return parameters[Math.min(index, parameters.length - 1)];
}

function commandSlip(row: Row, index: number, text: string, symbols: Symbols): string | undefined {
	const message = curlySlip(text) ?? timeSlip(text, symbols.time.rate);
	const type = message && symbols.findDevice(row.device)?.type;
	if (!type) return undefined;
	// A device's own clock takes a time of day as it is written.
	const asWritten = commandsNamed(type, row.event).some(({ parameters }) => {
		const { choices = [], types } = parameterOf(parameters, index) ?? {};
		return findWord(text, choices) ?? types?.includes('datetime');
	});
	return asWritten ? undefined : message;
}

function comparedSlip(
	name: string,
	constant: string,
	ordered: boolean,
	symbols: Symbols
): string | undefined {
	const { rate } = symbols.time;
	const left = resourceNamed(name.replace(/^=/, ''), symbols);
	if (left?.slot === CONTROLLER_SLOTS.Time) return timeOfDaySlip(constant, rate);
	if (!left || !isText(left.type)) return timeSlip(constant, rate);
	return curlySlip(constant) ?? (ordered ? orderSlip(name, constant) : undefined);
}

function expressionSlip(text: string, symbols: Symbols): string | undefined {
	const tokens = tokenize(text);
	const isClock = (at: number) =>
		resourceNamed(tokens[at]?.text ?? '', symbols)?.slot === CONTROLLER_SLOTS.Time;
	for (const [at, token] of tokens.entries()) {
		const ordered = [1, -1].find((side) => /^[<>]=?$/.test(tokens[at + side]?.text ?? ''));
		const message =
			token.kind === 'constant' && !isClock(at - 2) && !isClock(at + 2)
				? timeSlip(token.text, symbols.time.rate)
				: token.kind === 'text' &&
					ordered &&
					orderSlip(tokens[at + 2 * ordered]?.text ?? '', token.text);
		if (message) return message;
	}
	return undefined;
}
