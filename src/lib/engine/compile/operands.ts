import { encodeUtf8 } from '$lib/text/bytes';
import { looksLikeFileName } from '$lib/text/literal';
import { nameKey, suggestion } from '$lib/text/names';
import { InputError, listOf, quote } from '$lib/text/problem';
import { readTimeOfDay } from '$lib/time/time-of-day';
import { converter } from '$lib/values/convert';
import type { ResourceKind } from '$lib/values/parameter';
import { parseValue, typeOfCell } from '$lib/values/parse';
import { aType, isNumber, isText, type Value, type ValueType } from '$lib/values/types';
import { CONTROLLER_SLOTS } from '../controller-variables';
import type { Engine } from '../engine';
import { compileExpression } from '../expression/compile';
import type { Resource } from '../program';
import { aKind, holdsValue, type Named, type NamedSequence, type Symbols } from './symbols';

/** A constant, variable, list element or expression, ready to be read. */
export interface Operand {
	type: ValueType;
	read(engine: Engine): Value;
	/** What it depends on; nothing for a constant. */
	watched: Resource[];
	constant?: Value;
	/** It was written as an expression. */
	computed?: boolean;
	/** For a variable: where it always is. */
	fixedSlot?: number;
}

export interface Reference extends Operand {
	resource: Resource;
	/** Throws an `InputError` when a list's index is out of range. */
	slot(engine: Engine): number;
}

export const VALUE_KINDS = ['variable', 'input', 'button', 'output'] as const;

/** Looking for close names is slow, and a generated script can have a great many wrong ones. */
const MOST_SUGGESTIONS = 300;
export const ELEMENT = /^([^[\]"]+)\[(.*)\]$/s;

export function constantOperand(type: ValueType, constant: Value): Operand {
	return { type, constant, watched: [], read: () => constant };
}

/** Turns a cell's text into what it means. Each method throws an `InputError` for text that will not do. */
export class Resolver {
	readonly symbols: Symbols;
	readonly #scalars = new Map<Resource, Reference>();
	#suggestions = { count: 0 };

	constructor(symbols: Symbols) {
		this.symbols = symbols;
	}

	/** One that also knows a sequence's parameters and locals. */
	within(sequence: number): Resolver {
		const symbols = this.symbols.within(sequence);
		if (symbols === this.symbols) return this;
		const resolver = new Resolver(symbols);
		resolver.#suggestions = this.#suggestions;
		return resolver;
	}

	suggest(text: string, candidates: Iterable<string>): string {
		return ++this.#suggestions.count > MOST_SUGGESTIONS ? '' : suggestion(text, candidates);
	}

	named<Kind extends ResourceKind>(text: string, kinds: readonly Kind[]): Named & { kind: Kind } {
		const named = this.#find(text);
		if (!named) {
			const hint = this.#hint(text, kinds);
			throw new InputError(`There is no ${listOf(kinds)} named ${quote(text)}.${hint}`);
		}
		if (!kinds.some((kind) => kind === named.kind)) {
			throw new InputError(
				`${quote(text)} is ${aKind(named.kind)}, but ${listOf(kinds.map(aKind))} is needed here.`
			);
		}
		return named as Named & { kind: Kind };
	}

	sequence(text: string): NamedSequence {
		return this.named(text, ['sequence']) as NamedSequence;
	}

	/** A resource whose name begins with `=` still wins. */
	isExpression(text: string): boolean {
		return text.startsWith('=') && !this.#find(ELEMENT.exec(text)?.[1] ?? text);
	}

	/** Whether the text is meant as a variable, point or list element, and not as a constant. */
	namesValue(text: string): boolean {
		const named = this.#find(ELEMENT.exec(text)?.[1] ?? text);
		return named !== undefined && holdsValue(named);
	}

	reference(text: string, kinds: readonly Resource['kind'][] = VALUE_KINDS): Reference {
		const [, name = text, index] = ELEMENT.exec(text) ?? [];
		const resource = this.named(name, kinds) as Resource;
		if (index !== undefined) {
			if (!resource.size)
				throw new InputError(`${quote(text)} has an index, but ${quote(name)} is not a list.`);
			return this.element(name, this.#index(text, index.trim()));
		}
		if (resource.size) {
			throw new InputError(
				`${quote(text)} is a list. Name one element, as in ${resource.name}[${resource.firstIndex}].`
			);
		}
		let reference = this.#scalars.get(resource);
		if (!reference)
			this.#scalars.set(resource, (reference = fixedReference(resource, resource.slot)));
		return reference;
	}

	/** Whatever a cell may hold where a value is read: a constant, a variable, or an expression. */
	operand(text: string, wanted?: ValueType): Operand {
		return this.isExpression(text)
			? compileExpression(text, 1, this, wanted)
			: this.plain(text, wanted);
	}

	/** An expression that is true or false. Its `=` may be left out. */
	condition(text: string): Operand {
		const operand = this.#find(text)
			? this.reference(text)
			: compileExpression(text, text.startsWith('=') ? 1 : 0, this, 'boolean');
		if (operand.type === 'boolean') return operand;
		throw new InputError(
			`${quote(text)} is ${aType(operand.type)}, but a condition is true or false. Compare it with something.`
		);
	}

	/**
	 * A variable, or a constant. `wanted` settles what a constant's spelling leaves open: `007` is
	 * text for a string, `1` is true for a Boolean, and `50` is 50% for a percent.
	 */
	plain(text: string, wanted?: ValueType): Operand {
		const spelled = this.namesValue(text) ? undefined : typeOfCell(text);
		if (!spelled) return this.#variable(text, wanted);

		const { time } = this.symbols;
		if (wanted && !isText(wanted) && spelled === 'string') {
			const quoted = parseValue(text, 'string', time);
			// h35 is the digit 5, and so reads as a number.
			if (wanted === 'integer' && /^h(?!3\d)[\da-f]{2}$/i.test(text)) {
				throw new InputError(
					`${quote(text)} is a byte of text, not an integer. Write 0x${text.slice(1)} for the number.`
				);
			}
			return constantOperand(wanted, converter('string', wanted, time)?.(quoted) ?? quoted);
		}
		const type = wanted && takesOver(wanted, spelled) ? wanted : spelled;
		return constantOperand(type, parseValue(text, type, time));
	}

	/** What `other` is compared with. Against the controller's `Time`, `17:00` is a time of day. */
	comparand(text: string, other: Operand | undefined): Operand {
		const clock = isClockTime(other) && !this.namesValue(text);
		const { rate } = this.symbols.time;
		const frames = clock ? readTimeOfDay(text.replace(/^"(.*)"$/, '$1'), rate) : undefined;
		return frames === undefined
			? this.operand(text, other?.type)
			: constantOperand('timecode', frames);
	}

	/** The controller's `LTC` needs no prefix, unless the script has that name for something else. */
	#find(text: string): Named | undefined {
		const { symbols } = this;
		return (
			symbols.find(text) ?? (nameKey(text) === 'ltc' ? symbols.controllerVariables[0] : undefined)
		);
	}

	/** `Time` will do in an expression, but any other cell needs the controller's name before it. */
	#hint(text: string, kinds: readonly ResourceKind[]): string {
		const full = kinds.includes('variable') && this.symbols.findInExpression(text)?.name;
		return full ? ` Did you mean ${quote(full)}?` : this.suggest(text, this.symbols.namesOf(kinds));
	}

	#variable(text: string, wanted: ValueType | undefined): Operand {
		if (this.#find(text) || ELEMENT.test(text)) return this.reference(text);
		if (wanted && isText(wanted) && looksLikeFileName(text))
			return constantOperand(wanted, encodeUtf8(text));
		// Text that is plainly an attempt at a constant gets that type's own explanation.
		if (wanted && !isText(wanted) && /^[-+.\d]/.test(text))
			parseValue(text, wanted, this.symbols.time);
		const hint = this.#hint(text, VALUE_KINDS);
		const cure =
			wanted && !isText(wanted)
				? ` Write a variable or ${aType(wanted)}.`
				: ' Text goes in double quotes.';
		const advice = this.#moduleCure(text, hint) ?? (hint || cure);
		throw new InputError(`There is no variable named ${quote(text)}.${advice}`);
	}

	/** A module is described with its network cut, so what it learns from its device is unknown. */
	#moduleCure(text: string, hint: string): string | undefined {
		const [, device, name] = /^(.+)\.([^.]+)$/.exec(text) ?? [];
		if (!device || this.symbols.findDevice(device)?.type?.link.kind !== 'module') return undefined;
		return `${hint} If the module defines it only once connected, give the device <binding name="${name}" type="string"/>.`;
	}

	/** An index that is neither a name nor a constant is an expression, with or without its `=`. */
	#index(cell: string, text: string): Operand {
		const simple = this.#find(text) ?? typeOfCell(text);
		const index = simple
			? this.plain(text, 'integer')
			: fitted(compileExpression(text, text.startsWith('=') ? 1 : 0, this), ['integer'], this);
		if (index.type === 'integer') return index;
		throw new InputError(`The index in ${quote(cell)} is not an integer.`);
	}

	element(name: string, index: Operand): Reference {
		const list = this.named(name, VALUE_KINDS) as Resource;
		if (!list.size) throw new InputError(`${quote(name)} has an index, but is not a list.`);
		if (index.constant !== undefined)
			return fixedReference(list, elementSlot(list, index.constant));

		const slot = (engine: Engine) => elementSlot(list, index.read(engine));
		const read = (engine: Engine) => engine.store.get(slot(engine));
		return { type: list.type, resource: list, watched: [list, ...index.watched], slot, read };
	}
}

/** Whether the operand is the controller's `Time` itself. */
export function isClockTime(operand: Operand | Reference | undefined): boolean {
	return !!operand && 'resource' in operand && operand.resource.slot === CONTROLLER_SLOTS.Time;
}

/** `/` gives a decimal, so an expression's number is cut to fit a cell that takes only another kind. */
export function fitted(
	operand: Operand,
	types: readonly ValueType[] | undefined,
	{ symbols }: Resolver
): Operand {
	const { type: from, computed, watched, read } = operand;
	if (!computed || from !== 'decimal' || !types || types.includes(from)) return operand;
	const type = types.find((each) => isNumber(each) && each !== 'datetime');
	const convert = type && converter(from, type, symbols.time);
	return type && convert
		? { type, computed, watched, read: (engine) => convert(read(engine)) }
		: operand;
}

function takesOver(wanted: ValueType, spelled: ValueType): boolean {
	if (isText(wanted) || wanted === 'boolean' || wanted === 'datetime' || spelled === 'boolean')
		return true;
	return wanted === 'percent' && (spelled === 'integer' || spelled === 'decimal');
}

function fixedReference(resource: Resource, slot: number): Reference {
	const { type, bound } = resource;
	if (bound) {
		const read = (engine: Engine) => engine.store.get(bound(engine).slot);
		return { type, resource, watched: [resource], slot: (engine) => bound(engine).slot, read };
	}
	return {
		type,
		resource,
		watched: [resource],
		fixedSlot: slot,
		slot: () => slot,
		read: (engine) => engine.store.get(slot)
	};
}

function elementSlot(list: Resource, index: Value): number {
	const offset = Number(index) - list.firstIndex;
	if (offset >= 0 && offset < list.size) return list.slot + offset;
	const last = list.firstIndex + list.size - 1;
	throw new InputError(
		`There is no "${list.name}[${index}]": its index runs from ${list.firstIndex} to ${last}.`
	);
}
