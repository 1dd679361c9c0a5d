import type { Binding } from '$lib/script/model';
import { decodeUtf8, encodeUtf8, type ByteString } from '$lib/text/bytes';
import { InputError, problemFrom, quote } from '$lib/text/problem';
import { converter } from '$lib/values/convert';
import {
	aType,
	isText,
	LONGEST_STRING,
	RANGES,
	SCALE,
	type TimeContext,
	type TypedValue,
	type Value,
	type ValueType
} from '$lib/values/types';
import type { DeviceVariable, DriverHost } from '../contract';
import type { DeviceSetup } from './code-driver';
import { looksLikeXml, parseXmlReply, xmlField } from './xml';

export type Bound<Source> = Pick<Binding, 'name' | 'type'> & Source;

/** Reads each binding's source. One that `parse` refuses becomes a problem at its line. */
export function readBindings<Source>(
	{ bindings, problems }: DeviceSetup,
	parse: (source: string, type: ValueType) => Source
): Bound<Source>[] {
	return bindings.flatMap(({ name, type, source, line }) => {
		try {
			return [{ name, type, ...parse(source.trim(), type) }];
		} catch (error) {
			const problem = problemFrom(error, line);
			problems.push({ ...problem, message: `The binding ${quote(name)}: ${problem.message}` });
			return [];
		}
	});
}

export function variable(name: string, initial: Value, help: string): DeviceVariable {
	const types: Record<string, ValueType> = { boolean: 'boolean', number: 'integer' };
	return { name, type: types[typeof initial] ?? 'string', initial, help };
}

/** A number from outside as the nearest decimal. Throws an `InputError` for one that no variable holds. */
export function decimalOf(number: number): TypedValue {
	if (!Number.isFinite(number)) throw new InputError(`${number} is not a number that can be kept.`);
	const { min, max } = RANGES.decimal;
	const value = Math.round(number * SCALE);
	if (value >= min && value <= max) return { type: 'decimal', value };
	throw new InputError(`${number} is more than a number variable holds. Bind it to a string.`);
}

/** As `decimalOf`, but one that is too large stays true as text. */
export function numberFor(type: ValueType, number: number | bigint): TypedValue {
	const large = Number.isFinite(Number(number)) && Math.abs(Number(number)) > RANGES.integer.max;
	return isText(type) && large
		? { type: 'string', value: String(number) }
		: decimalOf(Number(number));
}

export function convertValue(given: TypedValue, type: ValueType, context: TimeContext): Value {
	const convert = converter(given.type, type, context);
	if (!convert) throw new InputError(`${aType(given.type)} cannot become ${aType(type)}.`);
	const value = convert(given.value);
	return typeof value === 'string' ? value.slice(0, LONGEST_STRING) : value;
}

/** Fills bound variables. A value that does not fit is logged once in a row, and changes nothing. */
export class BindingWriter {
	private readonly failing = new Set<string>();

	constructor(private readonly host: DriverHost) {}

	set({ name, type }: Bound<unknown>, read: () => TypedValue | undefined, quiet = false): void {
		try {
			const given = read();
			if (given) this.host.setVariable(name, convertValue(given, type, this.host), quiet);
			this.failing.delete(name);
		} catch (error) {
			const { message } = problemFrom(error);
			if (!this.failing.has(name)) this.host.log('warning', `${name} keeps its value: ${message}`);
			this.failing.add(name);
		}
	}
}

/** `hall/climate $.sensors[0].value` gives `hall/climate` and the steps into a JSON document. */
export function splitField(source: string): { place: string; field?: string[] } {
	const at = source.search(/(?:^|\s)\$[.[]/);
	if (at < 0) return { place: source };
	const path = source.slice(at).trim();
	if (!/^\$(?:\.[^.[\]]+|\[\d+\])+$/.test(path)) {
		throw new InputError(
			`${quote(path)} is not a JSON or XML field. Write one as $.rooms[0].name.`
		);
	}
	return { place: source.slice(0, at).trim(), field: path.slice(1).match(/[^.[\]]+/g) ?? [] };
}

/** A message's text, from which bindings take the whole, or a field of its JSON or XML. It is parsed only once. */
export class Content {
	private document: { root: unknown } | undefined;

	constructor(private readonly text: ByteString) {}

	/** Nothing when the document lacks the field. */
	read({ field, type }: Bound<{ field?: string[] }>): TypedValue | undefined {
		if (!field) {
			return this.text === '' && !isText(type) ? undefined : { type: 'string', value: this.text };
		}
		const found = looksLikeXml(this.text)
			? xmlField(this.root(), field)
			: field.reduce<unknown>(
					(node, key) =>
						typeof node === 'object' && node && Object.hasOwn(node, key)
							? Reflect.get(node, key)
							: undefined,
					this.root()
				);
		if (found === undefined || found === null) return undefined;
		if (typeof found === 'boolean') return { type: 'boolean', value: found };
		if (typeof found === 'number' && !isText(type)) return decimalOf(found);
		return { type: 'string', value: encodeUtf8(typeof found === 'string' ? found : asJson(found)) };
	}

	private root(): unknown {
		if (looksLikeXml(this.text)) this.document ??= { root: parseXmlReply(this.text) };
		try {
			this.document ??= { root: JSON.parse(decodeUtf8(this.text)) };
		} catch {
			throw new InputError(`${quote(decodeUtf8(this.text))} is not JSON.`);
		}
		return this.document.root;
	}
}

function asJson(node: unknown): string {
	try {
		return JSON.stringify(node);
	} catch {
		throw new InputError('the field is nested too deeply.');
	}
}
