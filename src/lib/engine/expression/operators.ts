import { InputError } from '$lib/text/problem';
import { framesToMilliseconds } from '$lib/time/rate';
import { commonScale, nonZero, ratio } from '$lib/values/arithmetic';
import { comparer, type Comparison } from '$lib/values/compare';
import { converter } from '$lib/values/convert';
import { formatValue, valueAsText } from '$lib/values/format';
import { checkLength } from '$lib/values/parse';
import {
	aType,
	isNumber,
	isText,
	RANGES,
	SCALE,
	scaleOf,
	type NumberType,
	type TimeContext,
	type Value,
	type ValueType
} from '$lib/values/types';
import type { Engine } from '../engine';

/** Part of an expression, with its type settled. */
export interface Term {
	type: ValueType;
	read(engine: Engine): Value;
	/** An integer that is the seconds between two dates, so that it compares rightly with `2m`. */
	seconds?: boolean;
	constant?: Value;
	/** For a variable: where it always is. */
	fixedSlot?: number;
}

export interface Context {
	time: TimeContext;
	/** The type that the whole expression is for, if that is known. */
	wanted: ValueType | undefined;
}

export type ReadNumber = (engine: Engine) => number;

const WHOLE_PERCENT = 100 * SCALE;

/** Throws an `InputError` unless the term is a number that sums can be done with. */
export function numberIn({ type, read }: Term, user: string): ReadNumber {
	if (isNumber(type) && type !== 'datetime') return read as ReadNumber;
	const cure = isText(type) ? ' Join text with &, or read it with number(…).' : '';
	throw new InputError(`${user} needs a number, but is given ${aType(type)}.${cure}`);
}

export function truthIn({ type, read }: Term, user: string): (engine: Engine) => boolean {
	if (type === 'boolean') return read as (engine: Engine) => boolean;
	throw new InputError(
		`${user} needs true or false, but is given ${aType(type)}. Compare it with something.`
	);
}

export function textIn({ type, read }: Term, { time }: Context): (engine: Engine) => string {
	if (isText(type)) return read as (engine: Engine) => string;
	return (engine) => valueAsText(read(engine), type, time);
}

/** A percent may pass its limits until the expression ends. */
const rangeOf = (type: NumberType) => RANGES[type === 'percent' ? 'decimal' : type];

function overflow(value: number, type: NumberType, engine: Engine): number {
	const held = value < 0 ? rangeOf(type).min : rangeOf(type).max;
	const limit = formatValue(held, type, engine.program.time);
	engine.log('warning', `A result in the expression is out of range, and stops at ${limit}.`);
	return held;
}

/** A result that stops at its type's limits. */
export function limited(type: NumberType, read: ReadNumber): Term {
	const { min, max } = rangeOf(type);
	return {
		type,
		read(engine) {
			const value = read(engine);
			// Adding zero turns -0 into 0.
			return value >= min && value <= max ? value + 0 : overflow(value, type, engine);
		}
	};
}

/** `x` and `y` are stored numbers; `a` and `b` are what the operator needs to bring them to one scale. */
type Operate = (x: number, y: number, a: number, b: number, type: NumberType) => number;

const OPERATIONS = {
	'+': (x, y, a, b) => x * a + y * b,
	'-': (x, y, a, b) => x * a - y * b,
	mod: (x, y, a, b) => (x * a) % nonZero(y * b),
	'*': (x, y, divisor, _, type) => (divisor === 1 ? x * y : ratio(x, y, divisor, type)),
	'/': (x, y, factor, _, type) => ratio(x, factor, nonZero(y), type),
	min: (x, y, a, b) => Math.min(x * a, y * b),
	max: (x, y, a, b) => Math.max(x * a, y * b)
} satisfies Record<string, Operate>;

/**
 * One closure for the whole step, with a variable on its left or a constant on its right read in
 * place. A thousand expressions are a lot of closures, and fetching each from memory is their cost.
 */
function operation(
	name: keyof typeof OPERATIONS,
	type: NumberType,
	left: Term,
	right: Term,
	a: number,
	b = 1
): Term {
	const operate: Operate = OPERATIONS[name];
	const { min, max } = rangeOf(type);
	const [readLeft, readRight] = [left.read as ReadNumber, right.read as ReadNumber];
	const [slot, constant] = [left.fixedSlot, right.constant as number | undefined];
	return {
		type,
		read(engine) {
			const x = slot === undefined ? readLeft(engine) : (engine.store.get(slot) as number);
			const value = operate(x, constant ?? readRight(engine), a, b, type);
			return value >= min && value <= max ? value + 0 : overflow(value, type, engine);
		}
	};
}

/** For two numbers, or two datetimes, whose result has the finer of their scales. */
export function inCommonScale(
	name: '+' | '-' | 'mod' | 'min' | 'max',
	left: Term,
	right: Term
): Term {
	const type = commonType([left.type, right.type]) as NumberType;
	return operation(name, type, left, right, ...commonScale(left.type, right.type));
}

/** The type that can hold each of these, or nothing. */
export function commonType(types: readonly ValueType[]): ValueType | undefined {
	const [first] = types;
	if (types.every((type) => type === first)) return first;
	if (types.every(isText)) return 'string';
	if (!types.every((type) => isNumber(type) && type !== 'datetime')) return undefined;
	return (['percent', 'decimal', 'timecode'] as const).find((type) => types.includes(type));
}

/** The term in another type that `commonType` gave. */
export function widened(term: Term, type: ValueType, { time }: Context): Term['read'] {
	const convert = scaleOf(term.type) !== scaleOf(type) && converter(term.type, type, time);
	const { read } = term;
	return convert ? (engine) => convert(read(engine)) : read;
}

function dateSum(operator: string, left: Term, right: Term, context: Context): Term {
	if (operator === '+' && left.type !== 'datetime') return dateSum('+', right, left, context);
	const [date, other] = [left.read as ReadNumber, right.read as ReadNumber];
	if (operator === '-' && left.type === right.type)
		return { ...limited('integer', (engine) => date(engine) - other(engine)), seconds: true };
	if (left.type !== 'datetime' || (right.type !== 'integer' && right.type !== 'timecode'))
		throw new InputError('A datetime moves by whole seconds, or by a length such as 30m.');
	const seconds: ReadNumber =
		right.type === 'integer'
			? other
			: (engine) => Math.round(framesToMilliseconds(other(engine), context.time.rate) / 1000);
	const sign = operator === '+' ? 1 : -1;
	return limited('datetime', (engine) => date(engine) + sign * seconds(engine));
}

function sum(operator: string, left: Term, right: Term, context: Context): Term {
	if (operator !== 'mod' && (left.type === 'datetime' || right.type === 'datetime'))
		return dateSum(operator, left, right, context);
	for (const term of [left, right]) numberIn(term, `"${operator}"`);
	return inCommonScale(operator as '+' | '-' | 'mod', left, right);
}

/** As a factor, 50% is a half. The result is a percent where one is wanted, or else where one leads. */
function product(left: Term, right: Term, { wanted }: Context): Term {
	for (const term of [left, right]) numberIn(term, '"*"');
	const types = [left.type, right.type];
	const unit = (type: ValueType) => (type === 'percent' ? WHOLE_PERCENT : scaleOf(type));
	const asPercent = wanted && isNumber(wanted) ? wanted === 'percent' : left.type === 'percent';
	let type = commonType(types) as NumberType;
	if (type === 'percent' && !asPercent) type = 'decimal';
	const divisor = (unit(left.type) * unit(right.type)) / unit(type);
	return operation('*', type, left, right, divisor);
}

function quotient(left: Term, right: Term, { wanted }: Context): Term {
	for (const term of [left, right]) numberIn(term, '"/"');
	const share = left.type === 'percent' && right.type === 'percent' && wanted !== 'percent';
	const type = left.type === 'percent' && !share ? 'percent' : 'decimal';
	const unit = right.type === 'percent' && !share ? WHOLE_PERCENT : scaleOf(right.type);
	const factor = (SCALE * unit) / scaleOf(left.type);
	return operation('/', type, left, right, factor);
}

function comparison(operator: Comparison, left: Term, right: Term, { time }: Context): Term {
	const compare = comparer(operator, left.type, right.type);
	if (!compare) {
		const cure =
			left.type === 'boolean' && isNumber(right.type)
				? ' Join two comparisons with and.'
				: isText(left.type) !== isText(right.type)
					? ' Read text as a number with number(…).'
					: '';
		throw new InputError(
			`"${operator}" cannot compare ${aType(left.type)} with ${aType(right.type)}.${cure}`
		);
	}
	const side = ({ read, seconds }: Term, other: Term): Term['read'] =>
		seconds && other.type === 'timecode'
			? (engine) => Math.round((1000 * Number(read(engine))) / framesToMilliseconds(1, time.rate))
			: read;
	const [a, b] = [side(left, right), side(right, left)];
	return { type: 'boolean', read: (engine) => compare(a(engine), b(engine)) };
}

export function isComparison(operator: string): operator is Comparison {
	return '=!<>'.includes(operator.charAt(0));
}

/** Throws an `InputError` when the types do not go with the operator. */
export function binary(operator: string, left: Term, right: Term, context: Context): Term {
	if (isComparison(operator)) return comparison(operator, left, right, context);
	if (operator === '*') return product(left, right, context);
	if (operator === '/') return quotient(left, right, context);
	if (operator === '&') {
		const [a, b] = [textIn(left, context), textIn(right, context)];
		return { type: 'string', read: (engine) => checkLength(a(engine) + b(engine)) };
	}
	if (operator !== 'and' && operator !== 'or') return sum(operator, left, right, context);
	const [a, b] = [truthIn(left, `"${operator}"`), truthIn(right, `"${operator}"`)];
	return {
		type: 'boolean',
		read:
			operator === 'and' ? (engine) => a(engine) && b(engine) : (engine) => a(engine) || b(engine)
	};
}

export function unary(operator: string, term: Term): Term {
	if (operator === 'not') {
		const test = truthIn(term, '"not"');
		return { type: 'boolean', read: (engine) => !test(engine) };
	}
	const read = numberIn(term, 'A sign');
	return operator === '+' ? term : limited(term.type as NumberType, (engine) => -read(engine));
}
