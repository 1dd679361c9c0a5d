import type { Venue } from '$lib/schedule/rule';
import type { Row, Sequence } from '$lib/script/model';
import { parseTime } from '$lib/time/read';
import { builtInEventOf } from '../events/table';
import type { CompiledRow, CompiledSequence } from '../program';
import { SequenceFlow } from './flow';
import type { Resolver } from './operands';
import { Reporter } from './reporter';
import { compileRow, doNothing } from './row';
import { warnOfRow, warnOfSequence, warnOfTrigger } from './slips/rows';
import { compileTrigger } from './trigger';

/** Few enough that a step takes well under a millisecond. */
const ROWS_IN_A_STEP = 100;

/** `earlier` is this sequence before an edit, compiled with the same names. */
export function* compileSequence(
	source: Sequence,
	index: number,
	place: Venue,
	shared: Resolver,
	earlier?: CompiledSequence
): Generator<void, CompiledSequence> {
	const compiled: CompiledSequence = {
		index,
		source,
		chases: source.clock === 'timecode',
		loops: source.loop,
		offset: 0,
		length: 0,
		rows: [],
		triggers: [],
		calls: [],
		startsTimecode: false,
		problems: []
	};
	if (source.disabled) return compiled;
	yield;

	const resolver = shared.within(index);
	const { problems } = compiled;
	const section = 'sequences';
	const timeOf = (text: string, cell: string, report: Reporter) =>
		text === ''
			? 0
			: (report.attempt(cell, () => parseTime(text, resolver.symbols.time.rate)) ?? 0);
	const own = new Reporter(problems, { section, index, line: source.line });
	compiled.offset = timeOf(source.offset, 'offset', own);
	warnOfSequence(source, shared.symbols, own);

	source.triggers.forEach((written, trigger) => {
		if (written.disabled) return;
		const report = new Reporter(problems, { section, index, trigger, line: written.line });
		compiled.triggers.push(
			...compileTrigger(written, { index, name: source.name }, place, shared, report)
		);
		warnOfTrigger(written, shared.symbols, report);
	});

	const reporterAt = (row: number) =>
		new Reporter(problems, { section, index, row, line: source.rows[row]?.line });
	const flow = new SequenceFlow(source.rows, resolver, reporterAt);
	const waits = source.wait ?? source.clock === 'logical';
	const compileAt = (row: Row, index: number): CompiledRow => {
		const written = timeOf(row.time, 'time', reporterAt(index));
		const report = reporterAt(index);
		const jumps = flow.at(index, report);
		const step = compileRow(row, waits, jumps, resolver, report) ?? doNothing;
		warnOfRow(row, resolver.symbols, report);
		const time = source.clock === 'logical' ? 0 : written;
		return { index, time, source: row, step, jumps: jumps.used };
	};
	const reusable = reusableRows(earlier, source);
	for (const [rowIndex, row] of source.rows.entries()) {
		if ((rowIndex + 1) % ROWS_IN_A_STEP === 0) yield;
		if (row.disabled) continue;
		const made = reusable.get(row) ?? compileAt(row, rowIndex);
		compiled.rows.push(made.index === rowIndex ? made : { ...made, index: rowIndex });
		compiled.length = Math.max(compiled.length, made.time);
		const event = builtInEventOf(row, resolver.symbols)?.name;
		compiled.startsTimecode ||= event === 'Timecode Start';
		if (event === 'Call') compiled.calls.push(rowIndex);
	}
	return compiled;
}

/** The rows that mean the same wherever an edit has put them. Collecting new ones would stall frames. */
function reusableRows(earlier: CompiledSequence | undefined, { clock, wait }: Sequence) {
	const reusable = new Map<Row, CompiledRow>();
	if (earlier?.source.clock !== clock || earlier.source.wait !== wait) return reusable;
	const faulty = new Set(earlier.problems.map(({ row }) => row));
	for (const row of earlier.rows)
		if (!row.jumps && !faulty.has(row.index)) reusable.set(row.source, row);
	return reusable;
}
