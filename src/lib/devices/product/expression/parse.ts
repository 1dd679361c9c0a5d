import type { ByteString } from '$lib/text/bytes';
import { nameKey, suggestion } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import type { TimeContext } from '$lib/values/types';
import { isPlaceholder } from '$lib/values/printf';
import type { Operand } from '../../kit/rules';
import { Arguments, arity, FUNCTIONS } from './functions';
import { asBoolean, asNumber, boolean, decimal, integer, isFractional, string } from './operands';
import { LEVELS, surprise } from './operators';
import { parseTemplate } from './printf';
import { tokenize, type Token } from './tokens';

export interface Scope extends TimeContext {
	/** By `nameKey`. Throws an `InputError` if the name has no value now. */
	get(key: string): Operand;
}

export interface Expression {
	evaluate(scope: Scope): Operand;
	/** The keys of the names that it reads. */
	uses: string[];
	/** The key, if it is one name and no more. */
	name?: string;
	/** Its reading as a format, if it is one string and no more. */
	format?: ByteString;
	/** Its outermost operator, unless it is in brackets. */
	operator?: string;
}

export interface ParseOptions {
	/** The names that it may use, as written. */
	names: readonly string[];
	warn(message: string): void;
}

const DEEPEST = 32;
const MOST_TOKENS = 1000;

export function parseExpression(text: string, options: ParseOptions): Expression {
	const [first, second] = parseExpressions(text, options);
	if (first && !second) return first;
	throw new InputError(`${quote(text)} must be one value, with no comma.`);
}

/** Expressions with commas between them. */
export function parseExpressions(text: string, options: ParseOptions): Expression[] {
	return new Parser(text, options).all();
}

const constant = (value: Operand): Expression => ({ evaluate: () => value, uses: [] });
const usesOf = (parts: Expression[]) => [...new Set(parts.flatMap(({ uses }) => uses))];

class Parser {
	private readonly keys: string[];
	private readonly tokens: Token[];
	private at = 0;
	private depth = 0;

	constructor(
		private readonly text: string,
		private readonly options: ParseOptions
	) {
		this.keys = options.names.map(nameKey);
		this.tokens = tokenize(text, this.keys);
		if (this.tokens.length > MOST_TOKENS) this.fail(`has more than ${MOST_TOKENS} parts`);
	}

	all(): Expression[] {
		const list = this.list();
		const extra = this.tokens[this.at];
		if (extra) this.fail(`needs an operator or a comma before ${quote(extra.text)}`);
		return list;
	}

	private fail(cause: string): never {
		throw new InputError(`${quote(this.text)} ${cause}.`);
	}

	private symbol(): string {
		const token = this.tokens[this.at];
		return token?.kind === 'symbol' ? token.text : '';
	}

	private accept(symbol: string): boolean {
		if (this.symbol() !== symbol) return false;
		this.at++;
		return true;
	}

	private close(): void {
		if (!this.accept(')')) this.fail('lacks a closing bracket');
	}

	private list(): Expression[] {
		const list = [this.binary(0)];
		while (this.accept(',')) list.push(this.binary(0));
		return list;
	}

	private binary(level: number): Expression {
		const operators = LEVELS[level];
		if (!operators) return this.unary();
		let result = this.binary(level + 1);
		for (;;) {
			const operator = this.symbol();
			const apply = operators[operator];
			if (!apply) return result;
			this.at++;
			const [left, right] = [result, this.binary(level + 1)];
			const reading = surprise(operator, left.operator, right.operator);
			if (reading) {
				this.options.warn(
					`In ${quote(this.text)}, ${reading}. Add brackets to show which you mean.`
				);
			}
			result = {
				evaluate: (scope) => apply(left.evaluate(scope), () => right.evaluate(scope), scope),
				uses: usesOf([left, right]),
				operator
			};
		}
	}

	private unary(): Expression {
		if (++this.depth > DEEPEST) this.fail(`nests deeper than the limit of ${DEEPEST}`);
		const not = this.accept('!');
		const result = not || this.accept('-') ? negate(this.unary(), not) : this.primary();
		this.depth--;
		return result;
	}

	private primary(): Expression {
		if (this.accept('(')) {
			const inner = this.binary(0);
			this.close();
			return { ...inner, operator: undefined };
		}
		const token = this.tokens[this.at++] ?? this.fail('ends where a value should be');
		switch (token.kind) {
			case 'string':
				return { ...constant(string(token.bytes)), format: token.format };
			case 'number':
				return constant((token.text.includes('.') ? decimal : integer)(Number(token.text)));
			case 'name':
				return this.accept('(') ? this.call(token.text) : this.name(token.text);
			case 'symbol':
				return this.fail(`has ${quote(token.text)} where a value should be`);
		}
	}

	private name(written: string): Expression {
		const name = nameKey(written);
		if (this.keys.includes(name))
			return { evaluate: (scope) => scope.get(name), uses: [name], name };
		if (name === 'true' || name === 'false') return constant(boolean(name === 'true'));
		throw new InputError(
			`There is no parameter, operation or variable called ${quote(written)}.` +
				suggestion(written, this.options.names)
		);
	}

	private call(written: string): Expression {
		const args = this.symbol() === ')' ? [] : this.list();
		this.close();
		const name = nameKey(written);
		const known = Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : undefined;
		if (!known && name !== 'if') {
			const hint = suggestion(written, Object.keys(FUNCTIONS));
			throw new InputError(`There is no function called ${quote(written)}.${hint}`);
		}
		const takes = known?.takes ?? 'test, then, otherwise';
		const [fewest, most] = arity(takes);
		if (args.length < fewest || args.length > most) this.fail(`must call ${written}(${takes})`);

		const [first, ...rest] = args;
		if (name === 'printf' && first?.format !== undefined) {
			checkCount(this.text, first.format, rest.length);
			args[0] = constant(string(first.format));
		}
		const evaluate = (scope: Scope): Operand => {
			if (known)
				return known.run(
					new Arguments(
						args.map((arg) => arg.evaluate(scope)),
						scope
					)
				);
			const chosen = rest[first && asBoolean(first.evaluate(scope)) ? 0 : 1];
			return chosen?.evaluate(scope) ?? integer(0);
		};
		return { evaluate, uses: usesOf(args) };
	}
}

function negate({ evaluate, uses }: Expression, logical: boolean): Expression {
	return {
		uses,
		evaluate(scope) {
			const value = evaluate(scope);
			if (logical) return boolean(!asBoolean(value));
			return (isFractional(value) ? decimal : integer)(-asNumber(value));
		}
	};
}

export function checkCount(text: string, format: ByteString, values: number): void {
	const places = parseTemplate(format).filter(isPlaceholder).length;
	if (places === values) return;
	const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? '' : 's'}`;
	throw new InputError(
		`${quote(text)} has ${count(places, 'placeholder')} but ${count(values, 'value')}.`
	);
}
