import { findWord } from '$lib/text/names';
import { InputError, listOf, quote } from '$lib/text/problem';
import { converter } from '$lib/values/convert';
import type { Parameter } from '$lib/values/parameter';
import { aType, type ValueType } from '$lib/values/types';
import type { CompiledDevice, Resource, ScriptProblem } from '../program';
import { fitted, VALUE_KINDS, type Operand, type Reference, type Resolver } from './operands';
import { Reporter } from './reporter';
import type { NamedSequence, Symbols } from './symbols';

/** Where a row can send its sequence, as positions among the rows that run. */
export interface Flow {
	/** Throws an `InputError` for a label that is not there. */
	label(name: string): number;
	/** For an If or Else If, the row that runs when it is false. */
	otherwise: number;
	/** Whether that row is an Else If. */
	testsAgain: boolean;
	/** For an Else or Else If, its End If. */
	blockEnd: number;
}

/**
 * A row's Data cells, read as its event's parameters describe them. A cell that will not do is
 * reported and gives `undefined`, so that the row's other cells are still checked.
 */
export class Cells {
	constructor(
		readonly event: string,
		readonly parameters: readonly Parameter[],
		readonly data: readonly string[],
		readonly resolver: Resolver,
		readonly report: Reporter,
		readonly flow: Flow
	) {}

	get symbols(): Symbols {
		return this.resolver.symbols;
	}

	/** The same cells, to be read again as the row runs. */
	reportingTo(problems: ScriptProblem[]): Cells {
		const report = new Reporter(problems, { section: 'script' });
		return new Cells(this.event, this.parameters, this.data, this.resolver, report, this.flow);
	}

	text(index: number): string {
		return this.data[index]?.trim() ?? '';
	}

	read<Result>(
		index: number,
		read: (text: string, parameter: Parameter) => Result
	): Result | undefined {
		const parameter = this.parameters[Math.min(index, this.parameters.length - 1)];
		const text = this.text(index);
		if (!parameter) return undefined;
		if (text === '') {
			return this.report.error(
				index,
				`${quote(this.event)} needs its ${parameter.name} in Data${index + 1}.`
			);
		}
		return this.report.attempt(index, () => read(text, parameter));
	}

	reference(index: number): Reference | undefined {
		return this.read(index, (text, parameter) => {
			const kinds = VALUE_KINDS.filter((kind) => parameter.names.includes(kind));
			const reference = this.resolver.reference(text, kinds);
			this.#checkWritable(text, parameter, reference.resource);
			return this.#checkType(text, parameter, reference);
		});
	}

	/** What an If tests: something that holds a value, or an expression. */
	tested(index: number): Operand | undefined {
		return this.resolver.isExpression(this.text(index))
			? this.operand(index)
			: this.reference(index);
	}

	condition(index: number): Operand | undefined {
		return this.read(index, (text) => this.resolver.condition(text));
	}

	/** A list that is named whole; nothing, and no problem, for any other cell. */
	wholeList(index: number): Resource | undefined {
		const named = this.symbols.find(this.text(index));
		return named?.kind === 'variable' && named.size > 0 ? named : undefined;
	}

	operand(index: number, wanted?: ValueType): Operand | undefined {
		return this.read(index, (text, parameter) =>
			this.#checkType(
				text,
				parameter,
				fitted(this.resolver.operand(text, wanted), parameter.types, this.resolver)
			)
		);
	}

	/** An operand, converted to the type. A number may be out of that type's range. */
	converted(index: number, type: ValueType): Operand | undefined {
		const operand = this.operand(index, type);
		if (!operand || operand.type === type) return operand;
		const convert = converter(operand.type, type, this.symbols.time);
		if (!convert) {
			return this.report.error(
				index,
				`${quote(this.text(index))} is ${aType(operand.type)}, which cannot become ${aType(type)}.`
			);
		}
		const { constant: given } = operand;
		const constant = given === undefined ? given : this.report.attempt(index, () => convert(given));
		return {
			type,
			constant,
			watched: operand.watched,
			read: (engine) => convert(operand.read(engine))
		};
	}

	/** Every cell from this one on. */
	rest(from: number): Operand[] {
		return this.data.slice(from).flatMap((_, offset) => this.operand(from + offset) ?? []);
	}

	sequence(index: number): NamedSequence | undefined {
		const sequence = this.read(index, (text) => this.resolver.sequence(text));
		if (sequence?.disabled)
			this.report.warn(index, `The sequence ${quote(sequence.name)} is disabled, and never runs.`);
		return sequence;
	}

	device(index: number): CompiledDevice | undefined {
		return this.read(index, (text) => findDevice(this.resolver, text));
	}

	choice<Word extends string>(index: number, words: readonly Word[]): Word | undefined {
		return this.read(index, (text, { name }) => {
			const word = findWord(text, words);
			if (!word) throw new InputError(`${quote(text)} is not a ${name}. Write ${listOf(words)}.`);
			return word;
		});
	}

	label(index: number): number | undefined {
		return this.read(index, (text) => this.flow.label(text));
	}

	#checkWritable(text: string, parameter: Parameter, resource: Resource): void {
		if (parameter.written && resource.readOnly)
			throw new InputError(`${quote(text)} can be read, but not changed.`);
	}

	#checkType<Checked extends Operand>(
		text: string,
		{ types }: Parameter,
		operand: Checked
	): Checked {
		if (!types || types.includes(operand.type)) return operand;
		const needed = listOf(types.filter((type) => type !== 'display').map(aType));
		throw new InputError(
			`${quote(text)} is ${aType(operand.type)}, but ${this.event} needs ${needed} here.`
		);
	}
}

export function findDevice(resolver: Resolver, name: string): CompiledDevice {
	const device = resolver.symbols.findDevice(name);
	if (device) return device;
	resolver.named(name, ['device']);
	throw new InputError(`${quote(name)} is the controller itself. Name one of its devices.`);
}
