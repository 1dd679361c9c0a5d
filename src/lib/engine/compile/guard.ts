import type { Trigger } from '$lib/script/model';
import { InputError, quote } from '$lib/text/problem';
import { converter } from '$lib/values/convert';
import { aType, type Value } from '$lib/values/types';
import type { Engine } from '../engine';
import type { Guard } from '../program';
import type { Resolver } from './operands';
import type { Reporter } from './reporter';

/** The names in a trigger's `into`. */
export function intoNames(into: string): string[] {
	return into === '' ? [] : into.split(',').map((name) => name.trim().replace(/^\{(.*)\}$/, '$1'));
}

/**
 * What a trigger asks beyond its cause; nothing if it asks nothing. `own` also knows the sequence's
 * parameters and locals, which `into` may fill.
 */
export function compileGuard(
	trigger: Trigger,
	key: string,
	{ alone, resolver, own }: { alone: boolean; resolver: Resolver; own: Resolver },
	report: Reporter
): Guard | undefined {
	if (!trigger.when && !trigger.holdOff && !trigger.for && !trigger.into) return undefined;
	const length = (field: 'holdOff' | 'for') =>
		trigger[field] ? report.attempt(field, () => lengthIn(trigger[field], resolver)) : undefined;
	const into = intoNames(trigger.into).map((name) =>
		report.attempt('into', () => {
			const reference = own.reference(name, ['variable']);
			if (reference.resource.readOnly)
				throw new InputError(`${quote(name)} can be read, but not changed.`);
			const convert = converter('string', reference.type, resolver.symbols.time);
			return { reference, convert: convert ?? ((text: Value) => text) };
		})
	);
	const guards = trigger.when !== '' && !alone;
	return {
		key,
		when: guards ? report.attempt('when', () => resolver.condition(trigger.when)) : undefined,
		holdOff: length('holdOff'),
		lasting: length('for'),
		into: into.filter((target) => target !== undefined)
	};
}

function lengthIn(text: string, resolver: Resolver): (engine: Engine) => number {
	const { type, constant, read } = resolver.operand(text, 'timecode');
	if (type !== 'timecode' && type !== 'integer')
		throw new InputError(`${quote(text)} is ${aType(type)}. Write a length, such as 5s or 2m.`);
	if (Number(constant) < 0) throw new InputError(`The length ${quote(text)} cannot be negative.`);
	return (engine) => Number(read(engine));
}
