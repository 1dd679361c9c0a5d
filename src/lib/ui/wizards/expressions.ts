import type { Symbols } from '$lib/engine/compile/symbols';
import type { ScriptProblem } from '$lib/engine/program';
import type { RowScope } from '$lib/engine/refactor/completion';
import { isExpressionIn, parameterAt, signatureOf } from '$lib/engine/refactor/signature';
import type { Column } from '$lib/script/edit/cells';
import type { Row } from '$lib/script/model';

/** Given to a field while it holds an expression, which is then completed a word at a time. */
export interface ExpressionField {
	symbols: Symbols;
	/** The sequence whose parameters and locals it may use. */
	sequence: string;
	problem: ScriptProblem | undefined;
}

export function errorAt(problems: readonly ScriptProblem[], cell: Column | 'when') {
	return problems.find((problem) => problem.cell === cell && problem.severity === 'error');
}

/** Nothing unless the row's cell holds an expression. */
export function expressionIn(
	row: Row,
	column: Column,
	{ symbols, sequence }: RowScope,
	problems: readonly ScriptProblem[]
): ExpressionField | undefined {
	if (typeof column !== 'number') return undefined;
	const parameter = parameterAt(signatureOf(row, symbols), column);
	if (!isExpressionIn(row.data[column] ?? '', parameter, symbols)) return undefined;
	return { symbols, sequence: sequence.name, problem: errorAt(problems, column) };
}
