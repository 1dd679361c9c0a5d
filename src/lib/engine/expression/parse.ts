import { looksLikeLiteral } from '$lib/text/literal';
import { quote } from '$lib/text/problem';
import { ExpressionError, isKeyword, strayError, tokenize, type Token } from './tokens';

export const LONGEST_EXPRESSION = 4000;
export const DEEPEST_EXPRESSION = 64;

export type Node = { at: number; end: number } & (
	| { kind: 'word' | 'name' | 'constant'; text: string }
	| { kind: 'element'; list: string; index: Node }
	| { kind: 'call'; name: string; args: Node[] }
	| { kind: 'unary'; operator: string; operand: Node }
	| { kind: 'binary'; operator: string; operatorAt: number; left: Node; right: Node }
);

/** Loosest first. `not` has its own level, and goes before what it applies to. */
const LEVELS = [
	['or'],
	['and'],
	['not'],
	['=', '!=', '<', '<=', '>', '>='],
	['&'],
	['+', '-'],
	['*', '/', 'mod']
];
const OTHER_SPELLINGS: Record<string, string> = { '==': '=', '<>': '!=' };

/** Reads the text from `from` on, or throws an `ExpressionError`. */
export function parseExpression(text: string, from = 0): Node {
	if (text.length > LONGEST_EXPRESSION) {
		throw new ExpressionError(
			`It is longer than the limit of ${LONGEST_EXPRESSION} characters. Work out part of it in another row.`,
			LONGEST_EXPRESSION
		);
	}
	return new Parser(text, tokenize(text, from)).whole();
}

function operatorOf(token: Token | undefined): string {
	if (token?.kind === 'mark') return OTHER_SPELLINGS[token.text] ?? token.text;
	return token && isKeyword(token) ? token.text.toLowerCase() : '';
}

function isLiteral(token: Token | undefined): token is Token {
	return token?.kind === 'text' || (token?.kind === 'word' && looksLikeLiteral(token.text));
}

class Parser {
	#next = 0;
	#depth = 0;

	constructor(
		private readonly text: string,
		private readonly tokens: readonly Token[]
	) {}

	whole(): Node {
		const node = this.#level(0);
		if (this.#token) throw this.#unexpected('an operator');
		return node;
	}

	get #token(): Token | undefined {
		return this.tokens[this.#next];
	}

	#take(operator: string): boolean {
		return operatorOf(this.#token) === operator && ++this.#next > 0;
	}

	#level(level: number): Node {
		const operators = LEVELS[level];
		if (!operators) return this.#signed();
		const at = this.#token?.at ?? 0;
		if (operators[0] === 'not') {
			if (!this.#take('not')) return this.#level(level + 1);
			const operand = this.#nested(() => this.#level(level));
			return { kind: 'unary', operator: 'not', operand, at, end: operand.end };
		}
		let left = this.#level(level + 1);
		for (let token = this.#token; token; token = this.#token) {
			const operator = operatorOf(token);
			if (!operators.includes(operator)) break;
			this.#next++;
			const right = this.#level(level + 1);
			left = { kind: 'binary', operator, operatorAt: token.at, left, right, at, end: right.end };
		}
		return left;
	}

	#signed(): Node {
		const [operator, at] = [operatorOf(this.#token), this.#token?.at ?? 0];
		if (operator !== '-' && operator !== '+') return this.#value();
		this.#next++;
		const operand = this.#nested(() => this.#signed());
		const { end } = operand;
		// The lowest integer has no positive twin to negate.
		if (operator === '-' && operand.kind === 'word' && /^\d+$/.test(operand.text))
			return { kind: 'constant', text: `-${operand.text}`, at, end };
		return { kind: 'unary', operator, operand, at, end };
	}

	#value(): Node {
		const token = this.#token;
		if (token && this.#take('(')) {
			const inner = this.#nested(() => this.#level(0));
			return { ...inner, at: token.at, end: this.#close(')', token) };
		}
		if (!token || token.kind === 'mark' || token.kind === 'stray' || isKeyword(token))
			throw this.#unexpected('a value');
		this.#next++;
		const { kind, text, at, end } = token;
		if (kind === 'text' || (isLiteral(token) && isLiteral(this.#token)))
			return this.#literal(token);

		const opening = this.#token;
		if (opening && kind === 'word' && this.#take('(')) {
			const args: Node[] = [];
			if (operatorOf(this.#token) !== ')') {
				do args.push(this.#nested(() => this.#level(0)));
				while (this.#take(','));
			}
			return { kind: 'call', name: text, args, at, end: this.#close(')', opening) };
		}
		if (opening && this.#take('[')) {
			const index = this.#nested(() => this.#level(0));
			return { kind: 'element', list: text, index, at, end: this.#close(']', opening) };
		}
		return { kind, text, at, end };
	}

	/** As in any cell, quoted text and hex side by side are one string. */
	#literal({ at, end }: Token): Node {
		for (let token = this.#token; isLiteral(token); token = this.#token) {
			end = token.end;
			this.#next++;
		}
		return { kind: 'constant', text: this.text.slice(at, end), at, end };
	}

	#nested(read: () => Node): Node {
		if (++this.#depth > DEEPEST_EXPRESSION) {
			throw new ExpressionError(
				`It nests deeper than the limit of ${DEEPEST_EXPRESSION}. Work out part of it in another row.`,
				this.#token?.at ?? this.text.length
			);
		}
		const node = read();
		this.#depth--;
		return node;
	}

	#close(mark: string, opening: Token): number {
		const token = this.#token;
		if (token && this.#take(mark)) return token.end;
		if (token) throw this.#unexpected(`an operator or ${mark}`);
		throw new ExpressionError(`This ${opening.text} is never closed. Add ${mark}.`, opening.at);
	}

	#unexpected(wanted: string): ExpressionError {
		const [before, token] = [this.tokens[this.#next - 1], this.#token];
		if (!token) return new ExpressionError(`It ends where ${wanted} is needed.`, this.text.length);
		if (token.kind === 'stray') return strayError(token);
		const twoWords = before?.kind === 'word' && token.kind === 'word' && !isKeyword(before);
		const cure = twoWords
			? ' A name with spaces goes in braces: {Top score}.'
			: before?.text === '&' && token.text === '&'
				? ' Write and.'
				: '';
		return new ExpressionError(
			`${quote(token.text)} stands where ${wanted} is needed.${cure}`,
			token.at
		);
	}
}
