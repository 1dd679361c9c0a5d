import { InputError } from '$lib/text/problem';
import { ratio } from '$lib/values/arithmetic';
import { converter } from '$lib/values/convert';
import { aType, isText, scaleOf, type NumberType } from '$lib/values/types';
import {
	commonType,
	inCommonScale,
	limited,
	numberIn,
	textIn,
	truthIn,
	widened,
	type Context,
	type ReadNumber,
	type Term
} from './operators';

export interface ExpressionFunction {
	name: string;
	/** As the reference and the editor show them. `?` marks one that may be left out, and `…` more. */
	parameters: string;
	help: string;
	/** Is given as many terms as `parameters` allows. Throws an `InputError` for a wrong type. */
	compile(terms: [Term, Term, Term], context: Context, name: string): Term;
}

function define(
	signature: string,
	help: string,
	compile: ExpressionFunction['compile']
): ExpressionFunction {
	const [name = '', parameters = ''] = signature.split(/[()]/);
	return { name, parameters, help, compile };
}

/** Cuts toward zero. */
export function wholeIn(term: Term, user: string): ReadNumber {
	const [read, scale] = [numberIn(term, user), scaleOf(term.type)];
	return scale === 1 ? read : (engine) => Math.trunc(read(engine) / scale) + 0;
}

function extreme(pick: 'min' | 'max'): ExpressionFunction['compile'] {
	return (terms, _, name) => {
		const dates = terms.every(({ type }) => type === 'datetime');
		if (!dates) for (const term of terms) numberIn(term, name);
		return terms.reduce((a, b) => inCommonScale(pick, a, b));
	};
}

/** A decimal becomes an integer, and a percent a whole percent. */
function toWhole(term: Term, name: string, cut: (stored: number, scale: number) => number): Term {
	const [read, scale] = [numberIn(term, name), scaleOf(term.type)];
	if (scale === 1) return term;
	return term.type === 'percent'
		? limited('percent', (engine) => cut(read(engine), scale) * scale)
		: limited('integer', (engine) => cut(read(engine), scale));
}

const nearest = (stored: number, step: number) => ratio(stored, 1, step, 'decimal');

function bitsIn(term: Term, name: string): ReadNumber {
	if (term.type === 'integer' || term.type === 'timecode') return term.read as ReadNumber;
	throw new InputError(`${name} needs an integer, but is given ${aType(term.type)}.`);
}

function bitwise(operate: (a: number, b: number) => number): ExpressionFunction['compile'] {
	return (terms, _, name) => ({
		type: 'integer',
		read: terms
			.map((term) => bitsIn(term, name))
			.reduce((a, b) => (engine) => operate(a(engine), b(engine)))
	});
}

function place(count: number): number {
	if (count >= 0 && count <= 31) return count;
	throw new InputError(`An integer has bits 0 to 31, and no bit ${count}.`);
}

/** `running`, and `length` of a whole list, take a name and not a value: the compiler sees to those. */
export const FUNCTIONS: readonly ExpressionFunction[] = [
	define('min(a, b, …)', 'The lowest.', extreme('min')),
	define('max(a, b, …)', 'The highest.', extreme('max')),
	define('abs(number)', 'The number without its sign.', ([term], _, name) => {
		const read = numberIn(term, name);
		const size = limited(term.type as NumberType, (engine) => Math.abs(read(engine)));
		return { ...size, seconds: term.seconds };
	}),
	define(
		'round(number, places?)',
		'The nearest whole number, or to so many places. Halves go away from zero.',
		(terms, _, name) => {
			const [term] = terms;
			if (terms.length < 2 || scaleOf(term.type) === 1) return toWhole(term, name, nearest);
			const [read, places] = [numberIn(term, name), wholeIn(terms[1], name)];
			return limited(term.type as NumberType, (engine) => {
				const step = 10 ** (4 - Math.max(0, Math.min(4, places(engine))));
				return nearest(read(engine), step) * step;
			});
		}
	),
	define('floor(number)', 'The whole number at or below it.', ([term], _, name) =>
		toWhole(term, name, (stored, scale) => Math.floor(stored / scale))
	),
	define('ceil(number)', 'The whole number at or above it.', ([term], _, name) =>
		toWhole(term, name, (stored, scale) => Math.ceil(stored / scale))
	),
	define('length(text)', 'How many bytes it has; for a list, how many elements.', ([term], c) => {
		const read = textIn(term, c);
		return { type: 'integer', read: (engine) => read(engine).length };
	}),
	define(
		'mid(text, start, count?)',
		'The bytes from start, counted from 1: so many, or all the rest.',
		(terms, context, name) => {
			const [text, start] = [textIn(terms[0], context), wholeIn(terms[1], name)];
			const count = terms.length > 2 ? wholeIn(terms[2], name) : () => Infinity;
			return {
				type: 'string',
				read: (engine) =>
					text(engine)
						.slice(Math.max(0, start(engine) - 1))
						.slice(0, Math.max(0, count(engine)))
			};
		}
	),
	define('contains(text, part)', 'Whether part is in it. Letter case counts.', ([a, b], c) => {
		const [text, part] = [textIn(a, c), textIn(b, c)];
		return { type: 'boolean', read: (engine) => text(engine).includes(part(engine)) };
	}),
	define(
		'number(text)',
		'The number that the text spells, as a decimal. True is 1, and false 0.',
		([{ type, read }], { time }, name) => {
			const convert = converter(type, 'decimal', time);
			if (!convert) throw new InputError(`${name} cannot read ${aType(type)}.`);
			return limited('decimal', (engine) => Number(convert(read(engine))));
		}
	),
	define(
		'if(test, a, b)',
		'a when the test is true, and otherwise b. Only that one is worked out.',
		([first, a, b], context, name) => {
			const [test, type] = [truthIn(first, name), commonType([a.type, b.type])];
			if (!type) {
				const cure = isText(a.type) || isText(b.type) ? ' "" & n makes text of n.' : '';
				throw new InputError(
					`${name} gives ${aType(a.type)} or ${aType(b.type)}, but both must be of one kind.${cure}`
				);
			}
			const [yes, no] = [widened(a, type, context), widened(b, type, context)];
			return { type, read: (engine) => (test(engine) ? yes(engine) : no(engine)) };
		}
	),
	define('running(sequence)', 'Whether it is running: not stopped, paused or armed.', () => {
		throw new InputError('running needs the name of a sequence.');
	}),
	define(
		'bitand(a, b, …)',
		'The bits that are set in all.',
		bitwise((a, b) => a & b)
	),
	define(
		'bitor(a, b, …)',
		'The bits that are set in any.',
		bitwise((a, b) => a | b)
	),
	define(
		'bitxor(a, b, …)',
		'The bits that are set in one, but not both.',
		bitwise((a, b) => a ^ b)
	),
	define('bitnot(a)', 'Every bit turned over.', ([term], _, name) => {
		const read = bitsIn(term, name);
		return { type: 'integer', read: (engine) => ~read(engine) };
	}),
	define(
		'shiftleft(a, count)',
		'The bits moved up. Those that pass bit 31 are lost.',
		bitwise((a, count) => a << place(count))
	),
	define(
		'shiftright(a, count)',
		'The bits moved down. The sign stays.',
		bitwise((a, count) => a >> place(count))
	),
	define('bit(a, place)', 'Whether that bit is set. Bit 0 is the lowest.', ([a, b], _, name) => {
		const [bits, which] = [bitsIn(a, name), bitsIn(b, name)];
		return { type: 'boolean', read: (engine) => ((bits(engine) >> place(which(engine))) & 1) > 0 };
	})
];

/** The fewest and the most values that it takes. */
export function arityOf({ parameters }: ExpressionFunction): [number, number] {
	const each = parameters.split(', ');
	const fewest = each.filter((parameter) => !/[?…]/.test(parameter)).length;
	return [fewest, parameters.endsWith('…') ? Infinity : each.length];
}
