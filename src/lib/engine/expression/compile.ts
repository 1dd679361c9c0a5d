import { nameKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import { typeOfCell } from '$lib/values/parse';
import { isText, RANGES, type ValueType } from '$lib/values/types';
import type { Operand, Resolver } from '../compile/operands';
import type { Resource } from '../program';
import { arityOf, FUNCTIONS, wholeIn } from './functions';
import { binary, isComparison, unary, type Context, type Term } from './operators';
import { parseExpression, type Node } from './parse';
import { ExpressionError } from './tokens';

type Of<Kind extends Node['kind']> = Node & { kind: Kind };

/** Compiles a cell's text from `from` on, or throws an `ExpressionError` that quotes it. */
export function compileExpression(
	text: string,
	from: number,
	resolver: Resolver,
	wanted?: ValueType
): Operand {
	try {
		const compiler = new Compiler(resolver, { time: resolver.symbols.time, wanted });
		const root = parseExpression(text, from);
		const constant = compiler.isConstant(root);
		const term = constant ? compiler.constant(root, wanted) : compiler.term(root);
		return {
			type: term.type,
			read: term.type === 'percent' ? withinPercent(term) : term.read,
			watched: [...compiler.watched],
			constant: term.constant,
			computed: true
		};
	} catch (error) {
		if (!(error instanceof ExpressionError)) throw error;
		const place = `In ${quote(text)}, at character ${error.at + 1}`;
		throw new ExpressionError(`${place}: ${error.message}`, error.at);
	}
}

function withinPercent({ read }: Term): Term['read'] {
	const { min, max } = RANGES.percent;
	return (engine) => Math.max(min, Math.min(max, Number(read(engine))));
}

/** Lays an `InputError` at a character, unless it has one already. */
function at<Result>(offset: number, compile: () => Result): Result {
	try {
		return compile();
	} catch (error) {
		if (!(error instanceof InputError) || error instanceof ExpressionError) throw error;
		throw new ExpressionError(error.message, offset);
	}
}

class Compiler {
	readonly watched = new Set<Resource>();

	constructor(
		private readonly resolver: Resolver,
		private context: Context
	) {}

	isConstant(node: Node): node is Of<'word' | 'constant'> {
		if (node.kind !== 'word') return node.kind === 'constant';
		return !this.resolver.symbols.findInExpression(node.text) && !!typeOfCell(node.text);
	}

	/** Only where a number could not be meant does `wanted` change what the spelling says. */
	constant({ text, at: offset }: Of<'word' | 'constant'>, wanted?: ValueType): Operand {
		const adopted = wanted === 'boolean' || wanted === 'datetime' ? wanted : undefined;
		return at(offset, () => {
			if (typeOfCell(text)) return this.resolver.plain(text, adopted);
			throw new InputError(
				`${quote(text)} is a time of day only when it is compared with Time. Write a length as 1m30s or 00:01:30.00.`
			);
		});
	}

	term(node: Node): Term {
		if (node.kind === 'binary') return this.#binary(node);
		return at(node.at, () => {
			if (node.kind === 'unary') return unary(node.operator, this.term(node.operand));
			if (node.kind === 'call') return this.#call(node);
			if (node.kind === 'element') return this.#element(node);
			const { text } = node;
			if (this.isConstant(node)) return this.constant(node);
			return this.#watch(this.resolver.plain(this.#fullName(text)));
		});
	}

	#fullName(text: string): string {
		const { symbols } = this.resolver;
		return symbols.find(text) ? text : (symbols.findInExpression(text)?.name ?? text);
	}

	#watch(operand: Operand): Operand {
		for (const resource of operand.watched) this.watched.add(resource);
		return operand;
	}

	/** What the whole is wanted for says nothing of a test or an index inside it. */
	#apart(node: Node): Term {
		const { context } = this;
		this.context = { ...context, wanted: undefined };
		const term = this.term(node);
		this.context = context;
		return term;
	}

	#binary({ operator, operatorAt, left, right }: Of<'binary'>): Term {
		const [a, b] = isComparison(operator)
			? this.#sides(left, right)
			: [this.term(left), this.term(right)];
		return at(operatorAt, () => binary(operator, a, b, this.context));
	}

	/** A constant is read in the light of what it is compared with: `17:00` against `Time`. */
	#sides(left: Node, right: Node): [Term, Term] {
		if (this.isConstant(left) && !this.isConstant(right)) {
			const [b, a] = this.#sides(right, left);
			return [a, b];
		}
		const first = this.#apart(left);
		if (!this.isConstant(right)) return [first, this.#apart(right)];
		const spelled = typeOfCell(right.text);
		const adopts = first.type === 'datetime' || (first.type === 'boolean' && 'resource' in first);
		const isTime = first.type === 'timecode' && spelled !== 'integer' && spelled !== 'decimal';
		if (isText(first.type) || !(adopts || isTime)) return [first, this.constant(right)];
		const other = { watched: [], ...first };
		return [first, at(right.at, () => this.resolver.comparand(right.text, other))];
	}

	#element({ list, index }: Of<'element'>): Term {
		const term = this.#apart(index);
		const read = at(index.at, () => wholeIn(term, 'An index'));
		const constant = term.type === 'integer' ? term.constant : undefined;
		return this.#watch(
			this.resolver.element(list, { type: 'integer', read, constant, watched: [] })
		);
	}

	#call({ name, args }: Of<'call'>): Term {
		const known = FUNCTIONS.find((candidate) => candidate.name === nameKey(name));
		if (!known) {
			const names = FUNCTIONS.map((candidate) => candidate.name);
			throw new InputError(
				`There is no function ${quote(name)}.${this.resolver.suggest(name, names)}`
			);
		}
		const [fewest, most] = arityOf(known);
		if (args.length < fewest || args.length > most) {
			throw new InputError(
				`${known.name} is given ${args.length} ${args.length === 1 ? 'value' : 'values'}. Write ${known.name}(${known.parameters}).`
			);
		}
		const [first] = args;
		const named = first && 'text' in first ? this.#ofName(known.name, first) : undefined;
		if (named) return named;
		const terms = args.map((arg) => this.term(arg)) as [Term, Term, Term];
		return known.compile(terms, this.context, known.name);
	}

	/** The functions that take a resource itself. */
	#ofName(name: string, { text, at: offset }: Of<'word' | 'name' | 'constant'>): Term | undefined {
		const list = name === 'length' ? this.resolver.symbols.find(text) : undefined;
		if (list?.kind === 'variable' && list.size > 0)
			return { type: 'integer', read: () => list.size };
		if (name !== 'running') return undefined;
		const sequence = at(offset, () => this.resolver.sequence(text));
		this.watched.add(sequence.state);
		return {
			type: 'boolean',
			read: (engine) => engine.sequences.runOf(sequence)?.state === 'running'
		};
	}
}
