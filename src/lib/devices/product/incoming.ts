import { decodeUtf8, type ByteString } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import type { Template } from '$lib/values/printf';
import {
	findOption,
	isOption,
	isTypeRule,
	readVariable,
	type Operand,
	type Rule
} from '../kit/rules';
import { areEqual, asBoolean, asText, convert, string } from './expression/operands';
import type { Expression, Scope } from './expression/parse';
import { fill } from './expression/printf';
import { runOperations, type Operation } from './operations';
import type { Pattern } from './pattern';
import type { RegexpMatch } from './regexp';
import { Locals, toStored, withValue, type Fill } from './scope';
import type { ProductVariable } from './variables';

/** Where one capture goes. */
export interface Capture {
	key: string;
	rules: readonly Rule[];
	variable?: ProductVariable;
}

/** A capture that must repeat a value that is known already, such as the command's own. */
export interface Echo {
	echo: Expression;
}

export const MEANINGS = ['busy', 'login', 'fault'] as const;

export interface Incoming {
	/** What a `message` trigger may call it, besides its command's name. */
	name: string;
	description: string;
	pattern: Pattern;
	/** Where it was written as a format. */
	template?: Template;
	slots: (Capture | Echo | undefined)[];
	operations: Operation[];
	/** Input points that it reports: from `point`, one for each of `count` bits of `state`. */
	inputs: { point?: Expression; count?: Expression; state: Expression }[];
	when?: Expression;
	check?: Expression;
	more: boolean;
	error: boolean;
	/** What an error says of the device, beyond that this command failed. */
	means?: (typeof MEANINGS)[number];
	/** It is tried before the protocol's error messages. */
	first: boolean;
	/** A login goes on without it. */
	optional: boolean;
	timeout?: number;
	skipOtherLines: boolean;
}

export interface Reading {
	incoming: Incoming;
	/** Its captures and the results of its operations. */
	values: Map<string, Operand>;
	fills: Fill[];
}

/** The name by which expressions know the whole of an incoming message. */
export const WHOLE_MESSAGE = 'message';

/** A condition that is absent holds, and one that cannot be worked out does not. */
export function holds(condition: Expression | undefined, scope: Scope): boolean {
	return !condition || orNothing(() => asBoolean(condition.evaluate(scope))) === true;
}

export function orNothing<Result>(action: () => Result): Result | undefined {
	try {
		return action();
	} catch (error) {
		if (error instanceof InputError) return undefined;
		throw error;
	}
}

/** The first of these that takes the message in one of its forms. Nothing is stored yet. */
export function readMessage(
	candidates: readonly Incoming[],
	message: { whole: ByteString; forms: readonly ByteString[] },
	scope: Scope
): Reading | undefined {
	for (const incoming of candidates) {
		const { regexp } = incoming.pattern;
		for (const form of message.forms) {
			const match = regexp.test(form) && regexp.run(form, 'matches');
			const reading = match && readMatch(incoming, match, message.whole, scope);
			if (reading) return reading;
		}
	}
	return undefined;
}

/** Nothing if a capture does not suit its place, or the message fails its check. */
export function readMatch(incoming: Incoming, match: RegexpMatch, whole: ByteString, outer: Scope) {
	const scope = new Locals(withValue(outer, WHOLE_MESSAGE, string(whole)));
	return orNothing((): Reading | undefined => {
		const fills: Fill[] = [];
		for (const [index, captured] of incoming.pattern.captures(match).entries()) {
			const slot = incoming.slots[index];
			if (!slot) continue;
			if ('echo' in slot) {
				const placeholder = incoming.pattern.placeholders[index];
				const expected = slot.echo.evaluate(outer);
				const asSent = placeholder && fill(placeholder, expected, outer) === match.groups[index];
				if (!asSent && !(captured && areEqual(expected, captured, outer))) return undefined;
			} else if (captured) {
				const operand = applyRules(captured, slot.rules, outer);
				const { variable } = slot;
				const value = variable && toStored(operand, variable, outer);
				if (variable && value !== undefined) fills.push({ variable, value });
				const typed = variable && value !== undefined && !variable.rules.some(isOption);
				scope.values.set(slot.key, typed ? { type: variable.type, value } : operand);
			} else scope.values.set(slot.key, string(''));
		}
		fills.push(...runOperations(incoming.operations, scope));
		return holds(incoming.check, scope) ? { incoming, values: scope.values, fills } : undefined;
	});
}

/** An option works in either direction: its `match` gives its `replace`, and the reverse. */
function applyRules(captured: Operand, rules: readonly Rule[], scope: Scope): Operand {
	if (rules.length === 0) return captured;
	const matched = findOption(rules, decodeUtf8(asText(captured, scope)));
	if (matched) return matched.value;
	const replaced = rules.filter(isOption).find(({ value }) => areEqual(value, captured, scope));
	if (replaced) return string(replaced.match);
	for (const rule of rules.filter(isTypeRule)) {
		const { type } = rule;
		const accepted = orNothing(() =>
			readVariable({ type, value: convert(captured, type, scope) }, [rule], '', scope)
		);
		if (accepted) return accepted;
	}
	throw new InputError('A capture breaks its rules.');
}
