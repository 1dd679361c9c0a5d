import type { Row } from '$lib/script/model';
import { nameKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import { parseTime } from '$lib/time/read';
import { Resolver } from '../compile/operands';
import { Reporter } from '../compile/reporter';
import { compileRow, NO_FLOW } from '../compile/row';
import type { ScriptProblem } from '../program';
import type { RowScope } from './completion';

/** The problems of a row that is still being typed. Its If block is checked once it is in the script. */
export function checkRow(row: Row, { sequence, symbols }: RowScope): ScriptProblem[] {
	const problems: ScriptProblem[] = [];
	const reporter = () => new Reporter(problems, { section: 'sequences' });
	const label = (name: string) => {
		if ([row, ...sequence.rows].some((other) => nameKey(other.label) === nameKey(name))) return 0;
		throw new InputError(`There is no label ${quote(name)} in this sequence yet.`);
	};
	if (row.time) reporter().attempt('time', () => parseTime(row.time, symbols.time.rate));
	compileRow(row, false, { ...NO_FLOW, label }, new Resolver(symbols), reporter());
	return problems;
}
