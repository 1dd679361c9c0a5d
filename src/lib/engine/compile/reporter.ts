import { InputError, quote } from '$lib/text/problem';
import type { Script } from '$lib/script/model';
import { ExpressionError } from '../expression/tokens';
import type { ScriptProblem } from '../program';

export type ProblemPlace = Omit<ScriptProblem, 'severity' | 'message' | 'cell'>;
type Cell = ScriptProblem['cell'];

/** Collects the problems of one element of the script. */
export class Reporter {
	failed = false;
	readonly #problems: ScriptProblem[];
	readonly #place: ProblemPlace;

	constructor(problems: ScriptProblem[], place: ProblemPlace) {
		this.#problems = problems;
		this.#place = place;
	}

	error(cell: Cell, message: string, at?: number): undefined {
		this.failed = true;
		this.#problems.push({
			severity: 'error',
			message,
			cell,
			...this.#place,
			...(at !== undefined && { at })
		});
	}

	warn(cell: Cell, message: string): void {
		this.#problems.push({ severity: 'warning', message, cell, ...this.#place });
	}

	/** What `read` gives; or nothing, with its `InputError` reported, so that checking goes on. */
	attempt<Result>(cell: Cell, read: () => Result): Result | undefined {
		try {
			return read();
		} catch (error) {
			if (!(error instanceof InputError)) throw error;
			return this.error(
				cell,
				error.message,
				error instanceof ExpressionError ? error.at : undefined
			);
		}
	}
}

/** The problem's message, after its sequence and row. */
export function describeProblem(script: Script, problem: ScriptProblem): string {
	const sequence = problem.section === 'sequences' && script.sequences[problem.index ?? -1];
	if (!sequence) return problem.message;
	let place = `Sequence ${quote(sequence.name)}`;
	if (problem.row !== undefined) place += `, row ${problem.row + 1}`;
	if (problem.trigger !== undefined) place += `, trigger ${problem.trigger + 1}`;
	return `${place}: ${problem.message}`;
}
