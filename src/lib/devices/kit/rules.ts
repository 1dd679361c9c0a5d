import { decodeUtf8, encodeUtf8, type ByteString } from '$lib/text/bytes';
import { looksLikeFileName, looksLikeLiteral } from '$lib/text/literal';
import { nameKey, suggestion } from '$lib/text/names';
import { InputError, listOf, quote } from '$lib/text/problem';
import { formatValue, valueAsText } from '$lib/values/format';
import { parseBoolean, parseValue, typeOfCell, typeOfConstant } from '$lib/values/parse';
import {
	aType,
	isText,
	numberOf,
	SCALE,
	type TimeContext,
	type TypedValue,
	type ValueType
} from '$lib/values/types';

export interface Operand extends TypedValue {
	/** How an option's number was written, so that `01` is still `01` as text. */
	spelling?: ByteString;
	/** The option that it stands for. */
	word?: string;
}

export interface TypeRule {
	type: ValueType;
	/** Plain numbers, both included: 1.5 for the decimal 1.5, and frames for a timecode. */
	min?: number;
	max?: number;
	pattern?: { source: string; test(text: ByteString): boolean };
}

export interface OptionRule {
	/** The word that a user writes. */
	match: string;
	value: Operand;
}

/** A value must pass one of its rules. With no rules, any value passes. */
export type Rule = TypeRule | OptionRule;

const TIME_OF_DAY = /^([01]?\d|2[0-3])(:[0-5]\d){1,2}$/;

export const isOption = (rule: Rule): rule is OptionRule => 'match' in rule;
export const isTypeRule = (rule: Rule): rule is TypeRule => 'type' in rule;

/** Rules for words that stand for numbers or strings: `options({ Off: 0, On: 1 })`. */
export function options(values: Record<string, number | ByteString>): OptionRule[] {
	return Object.entries(values).map(([match, value]) => ({
		match,
		value: { type: typeof value === 'number' ? 'integer' : 'string', value }
	}));
}

export function findOption(rules: readonly Rule[], word: string): OptionRule | undefined {
	const all = rules.filter(isOption);
	return (
		all.find(({ match }) => match === word) ??
		all.find(({ match }) => nameKey(match) === nameKey(word))
	);
}

/** The types of variable that could hold a value for this rule. */
export function typesFor(rule: Rule): ValueType[] {
	if (isOption(rule)) {
		const types: ValueType[] = ['string', 'display'];
		if (typeOfConstant(rule.match) === 'integer') types.push('integer');
		if (parseBoolean(rule.match) !== undefined) types.push('boolean');
		return types;
	}
	if (isText(rule.type)) return ['string', 'display'];
	return rule.type === 'decimal' ? ['decimal', 'integer'] : [rule.type];
}

/** `an integer from 0 to 50, VGA or HDMI` */
export function describeRules(rules: readonly Rule[]): string {
	return listOf(rules.map((rule) => (isOption(rule) ? rule.match : describeType(rule))));
}

function describeType({ type, min, max, pattern }: TypeRule): string {
	if (isText(type)) return `a string in quotes${pattern ? ` that matches ${pattern.source}` : ''}`;
	const unit = type === 'percent' ? '%' : type === 'timecode' ? ' frames' : '';
	const noun = type === 'percent' ? 'a percent (with its % sign)' : aType(type);
	if (min !== undefined && max !== undefined) return `${noun} from ${min} to ${max}${unit}`;
	if (min !== undefined) return `${noun} of at least ${min}${unit}`;
	return max === undefined ? noun : `${noun} of at most ${max}${unit}`;
}

/** Reads a constant by its rules, or throws an `InputError` that names `what` it was for. */
export function readConstant(
	text: string,
	rules: readonly Rule[],
	what: string,
	context: TimeContext
): Operand {
	const option = findOption(rules, text);
	if (option) return option.value;
	// A time with no date is no instant, so it stays as it was written.
	const takesTime = rules.some((rule) => isTypeRule(rule) && rule.type === 'datetime');
	if (takesTime && TIME_OF_DAY.test(text)) return { type: 'string', value: text };
	const written = typeOfCell(text);
	if (written) {
		const value = { type: written, value: parseValue(text, written, context) };
		if (rules.length === 0) return value;
		const flag = parseBoolean(text);
		const accepted =
			accept(value, rules, context) ??
			(flag === undefined ? undefined : accept({ type: 'boolean', value: flag }, rules, context));
		if (accepted) return accepted;
	}
	if (!written && looksLikeFileName(text)) {
		const file = { type: 'string', value: encodeUtf8(text) } as const;
		const accepted = rules.length === 0 ? file : accept(file, rules, context);
		if (accepted) return accepted;
	}
	const words = rules.filter(isOption).map(({ match }) => match);
	const wanted = describeRules(rules) || 'a variable, a number or a string in quotes';
	throw new InputError(`${what} must be ${wanted}, not ${quote(text)}.${suggestion(text, words)}`);
}

/** The same for a variable's present value. */
export function readVariable(
	variable: TypedValue,
	rules: readonly Rule[],
	what: string,
	context: TimeContext
): Operand {
	const accepted = rules.length === 0 ? variable : accept(variable, rules, context);
	if (accepted) return accepted;
	const shown = formatValue(variable.value, variable.type, context);
	throw new InputError(`${what} must be ${describeRules(rules)}, not ${quote(shown)}.`);
}

/** Reads what was typed into a form, where a string needs no quotes. */
export function readSetting(
	text: string,
	rules: readonly Rule[],
	what: string,
	context: TimeContext
): Operand {
	const takesText = rules.some((rule) => isTypeRule(rule) && isText(rule.type));
	const bare = !looksLikeLiteral(text) && !findOption(rules, text);
	if (!bare || !(takesText || (rules.length === 0 && !typeOfConstant(text)))) {
		return readConstant(text, rules, what, context);
	}
	return readVariable({ type: 'string', value: encodeUtf8(text) }, rules, what, context);
}

function accept(given: TypedValue, rules: readonly Rule[], context: TimeContext) {
	const option =
		given.type === 'boolean'
			? rules.filter(isOption).find(({ match }) => parseBoolean(match) === given.value)
			: findOption(rules, decodeUtf8(valueAsText(given.value, given.type, context)));
	if (option) return option.value;

	const rule = rules.filter(isTypeRule).find((candidate) => passes(given, candidate));
	if (!rule) return undefined;
	const widened = rule.type === 'decimal' && given.type === 'integer';
	return { type: rule.type, value: widened ? Number(given.value) * SCALE : given.value };
}

function passes(given: TypedValue, rule: TypeRule): boolean {
	if (!typesFor(rule).includes(given.type)) return false;
	if (isText(rule.type)) return rule.pattern?.test(String(given.value)) ?? true;
	const number = numberOf(given);
	return number >= (rule.min ?? -Infinity) && number <= (rule.max ?? Infinity);
}
