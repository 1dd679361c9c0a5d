import { encodeUtf8 } from '$lib/text/bytes';
import { nameKey } from '$lib/text/names';
import { quote } from '$lib/text/problem';
import { typeOfConstant } from '$lib/values/parse';
import { emptyValue, type TimeContext, type Value, type ValueType } from '$lib/values/types';
import type { DeviceVariable } from '../contract';
import { findOption, isOption, isTypeRule, readSetting, type Rule } from '../kit/rules';
import type { VariableNode } from './model';
import { isSet, type Report } from './report';
import { compileRules, warnOfHex } from './rules';

export interface ProductVariable extends DeviceVariable {
	rules: readonly Rule[];
	/** Its `init` as written; '' if it has none. */
	init: string;
	/** Each device gives its own value. */
	setup: boolean;
	/** A password: its value is the controller's, and never the script's. */
	secret: boolean;
	/** Only the product file sees it. */
	hidden: boolean;
}

export const ERROR = 'error';
export const TCP_STATUS = 'TCPStatus';

export function compileVariables(
	nodes: VariableNode[],
	context: TimeContext,
	report: Report
): ProductVariable[] {
	const variables = new Map<string, ProductVariable>();
	for (const node of nodes) {
		const { name, init } = node;
		if (!/^[^.[\]"]+$/.test(name)) {
			report.error(`A variable needs a name with no . [ ] or ", not ${quote(name)}.`, node.line);
			continue;
		}
		if (variables.has(nameKey(name))) {
			report.error(`There are two variables called ${quote(name)}.`, node.line);
		}
		const secret = isSet(node.secret);
		const given = compileRules(node.rules, context, report);
		const type = typeOf(node, given);
		if (!findOption(given, init)) warnOfHex(init, node.line, report);
		if (nameKey(name) === ERROR && type !== 'boolean') {
			report.error(`The variable ${quote(name)} must be a Boolean.`, node.line);
		}
		const rules = given.length > 0 ? given : [{ type }];
		const read = (text: string) => readVariableValue({ name, type, rules }, text, context);
		variables.set(nameKey(name), {
			name,
			type,
			rules,
			init,
			initial: report.field(node, 'init', read) ?? emptyValue(type),
			help: node.description,
			setup: secret || isSet(node.setup),
			secret,
			hidden: secret || isSet(node.hidden),
			fault: faultOf(node)
		});
	}
	return [...variables.values()];
}

function faultOf({ faultWhen, faultUnless }: VariableNode): DeviceVariable['fault'] {
	const listed = (text: string) => text.split(',').flatMap((value) => value.trim() || []);
	const [when, unless] = [listed(faultWhen), listed(faultUnless)];
	return when.length + unless.length > 0 ? { when, unless } : undefined;
}

function typeOf({ name, init, secret }: VariableNode, rules: Rule[]): ValueType {
	if (rules.length > 0) return rules.find(isTypeRule)?.type ?? 'string';
	if (nameKey(name) === ERROR) return 'boolean';
	return isSet(secret) ? 'string' : (typeOfConstant(init) ?? 'string');
}

/** An `init` or a setting, as the variable stores it. A string variable holds an option's word. */
export function readVariableValue(
	{ name, type, rules }: Pick<ProductVariable, 'name' | 'type' | 'rules'>,
	text: string,
	context: TimeContext
): Value {
	if (text === '""' && rules.every(isOption)) return '';
	const option = findOption(rules, text.replace(/^"(.*)"$/, '$1'));
	if (option && type === 'string') return encodeUtf8(option.match);
	const written = type === 'percent' && /\d$/.test(text) ? `${text}%` : text;
	return readSetting(written, rules, name, context).value;
}
