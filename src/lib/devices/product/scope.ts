import { decodeUtf8, encodeUtf8, hexByte } from '$lib/text/bytes';
import { nameKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import { isText, type TimeContext, type Value } from '$lib/values/types';
import type { DriverHost } from '../contract';
import { secretBytes, type DeviceSetup } from '../kit/code-driver';
import { findOption, isOption, type Operand } from '../kit/rules';
import { areEqual, asText, convert } from './expression/operands';
import type { Scope } from './expression/parse';
import type { ProductVariable } from './variables';

/** Names that hide those of an outer scope: a command's parameters, or a message's captures. */
export class Locals implements Scope {
	readonly rate;
	readonly zone;

	constructor(
		private readonly outer: TimeContext & Partial<Scope>,
		readonly values = new Map<string, Operand>()
	) {
		this.rate = outer.rate;
		this.zone = outer.zone;
	}

	get(key: string): Operand {
		const value = this.values.get(key) ?? this.outer.get?.(key);
		if (value) return value;
		throw new InputError(`${quote(key)} has no value yet.`);
	}
}

export function withValue(outer: Scope, key: string, value: Operand): Locals {
	return new Locals(outer, new Map([[key, value]]));
}

/** What a variable stores for this value. With options, a string variable stores the word. */
export function toStored(operand: Operand, variable: ProductVariable, context: TimeContext): Value {
	const { type, rules } = variable;
	const named = () => findOption(rules, decodeUtf8(asText(operand, context)));
	if (!isText(type)) return convert(named()?.value ?? operand, type, context);
	const option =
		rules
			.filter(isOption)
			.find(({ value }) => areEqual({ ...value, word: undefined }, operand, context)) ?? named();
	if (option) return encodeUtf8(option.match);
	// A byte that no option names is a code, and no character.
	const isByte = operand.type === 'integer' && operand.spelling?.charCodeAt(0) === operand.value;
	const coded = isByte && rules.some((rule) => isOption(rule) && rule.value.type === 'integer');
	return coded && operand.spelling?.length === 1
		? hexByte(Number(operand.value)).toUpperCase()
		: asText(operand, context);
}

function fromStored(value: Value, { type, rules }: ProductVariable): Operand {
	if (!isText(type)) return { type, value };
	if (typeof value === 'number') return { type: 'integer', value };
	return findOption(rules, decodeUtf8(String(value)))?.value ?? { type, value };
}

/** The variables as they are at load, by key. */
export function initialValues(variables: readonly ProductVariable[], setup: DeviceSetup) {
	return new Map(
		variables.map((variable) => [
			nameKey(variable.name),
			fromStored(setup.setting(variable.name) ?? variable.initial, variable)
		])
	);
}

/** A running device's variables: the engine holds most, and the hidden ones are kept here. */
export class DeviceScope extends Locals {
	private readonly variables: Map<string, ProductVariable>;

	constructor(
		private readonly host: DriverHost,
		variables: readonly ProductVariable[],
		setup: DeviceSetup
	) {
		super(host, initialValues(variables, setup));
		this.variables = new Map(variables.map((variable) => [nameKey(variable.name), variable]));
	}

	override get(key: string): Operand {
		const variable = this.variables.get(key);
		const secret = variable?.secret && secretBytes(this.host, variable.name);
		if (secret) return { type: 'string', value: secret };
		if (!variable || variable.hidden) return super.get(key);
		return fromStored(this.host.getVariable(variable.name), variable);
	}

	isSecret(key: string): boolean {
		return this.variables.get(key)?.secret === true;
	}

	store(fills: readonly Fill[]): void {
		for (const { variable, value } of fills) {
			if (variable.hidden) this.values.set(nameKey(variable.name), fromStored(value, variable));
			else this.host.setVariable(variable.name, value);
		}
	}

	/** The message with every password in it blotted out, for the log. */
	withoutSecrets(message: string): string {
		let shown = message;
		for (const { name, secret } of this.variables.values()) {
			const bytes = secret && secretBytes(this.host, name);
			if (bytes) shown = shown.replaceAll(bytes, '********');
		}
		return shown;
	}
}

/** A value for a device variable, to be stored if its whole message proves valid. */
export interface Fill {
	variable: ProductVariable;
	value: Value;
}
