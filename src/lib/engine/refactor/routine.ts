import { newParam, newRow, newSequence } from '$lib/script/create';
import type { Param, Row, Script, Sequence } from '$lib/script/model';
import { nameKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import { formatLabel } from '$lib/time/label';
import { framesIn } from '$lib/time/read';
import { holdsValue, type Symbols } from '../compile/symbols';
import { blockPartOf, builtInEventOf } from '../events/table';
import { mapReferences } from './references';
import { parameterAt, signatureOf } from './signature';

function labelsNamedBy(rows: readonly Row[], symbols: Symbols): string[] {
	return rows.flatMap((row) =>
		row.data.filter((_, cell) =>
			parameterAt(signatureOf(row, symbols), cell)?.names.includes('label')
		)
	);
}

/** Throws an `InputError` unless the rows would do the same in a sequence of their own. */
function checkApart(moved: readonly Row[], left: readonly Row[], symbols: Symbols): void {
	let depth = 0;
	for (const row of moved.filter(({ disabled }) => !disabled)) {
		const part = blockPartOf(row, builtInEventOf(row, symbols));
		if (part === 'if') depth++;
		else if (part && depth === 0) depth = -Infinity;
		else if (part === 'endIf') depth--;
	}
	if (depth !== 0) throw new InputError('Select whole If blocks, from the If to its End If.');

	const inside = (label: string, rows = moved) =>
		rows.some((row) => nameKey(row.label) === nameKey(label));
	const crossing =
		labelsNamedBy(moved, symbols).find((label) => label && !inside(label)) ??
		labelsNamedBy(left, symbols).find((label) => label && inside(label, moved.slice(1)));
	if (crossing)
		throw new InputError(
			`A jump to ${quote(crossing)} would cross the routine's edge. Select both its ends.`
		);
}

/** The sequence's own parameters and locals that the rows use. They become the routine's parameters. */
function borrowed(script: Script, symbols: Symbols, index: number, moved: Row[]): Param[] {
	const sequence = script.sequences[index] as Sequence;
	const only = script.sequences.map((each, place) => ({
		...each,
		triggers: [],
		rows: place === index ? moved : []
	}));
	const used = new Set<string>();
	mapReferences({ ...script, sequences: only }, symbols, (named, spelled, { row, cell }) => {
		const source = moved[row ?? -1];
		if (!named.local || !source) return spelled;
		const parameter = typeof cell === 'number' && parameterAt(signatureOf(source, symbols), cell);
		if (
			parameter &&
			parameter.written &&
			named.kind === 'variable' &&
			!named.bound &&
			source.data[cell] === spelled
		)
			throw new InputError(
				`These rows change ${quote(named.name)}, and a routine would change only its own copy.`
			);
		used.add(nameKey((holdsValue(named) && named.device) || named.name));
		return spelled;
	});
	return [...sequence.params, ...sequence.locals]
		.filter(({ name }) => used.has(nameKey(name)))
		.map((item) => newParam({ ...item, initial: '', line: undefined, remarks: undefined }));
}

/**
 * Moves neighbouring rows into a new sequence, and calls it in their place. A Call holds its caller's
 * clock, so the rows and markers below move up by the routine's length, and still happen when they did.
 */
export function makeRoutine(
	script: Script,
	shared: Symbols,
	index: number,
	chosen: readonly number[],
	name: string
): Script {
	const sequence = script.sequences[index];
	const [first = 0, end] = [chosen[0], (chosen.at(-1) ?? 0) + 1];
	if (!sequence || end - first !== chosen.length)
		throw new InputError('Select rows that are next to each other.');
	const symbols = shared.within(index);
	const { rate } = symbols.time;
	const { rows, clock, wait } = sequence;
	const [above, moved, below] = [rows.slice(0, first), rows.slice(first, end), rows.slice(end)];
	checkApart(moved, [...above, ...below], symbols);

	const timeOf = ({ time }: { time: string }) =>
		clock === 'logical' ? 0 : (framesIn(time, rate) ?? 0);
	const latest = (list: Row[]) =>
		list.reduce((most, row) => (row.disabled ? most : Math.max(most, timeOf(row))), 0);
	const start = latest(rows.slice(0, first + 1));
	const held = clock === 'internal' ? Math.max(0, latest(moved) - start) : 0;
	const delays = moved.some(
		(row) => !row.disabled && builtInEventOf(row, symbols)?.name === 'Delay'
	);
	if (delays && clock === 'internal' && latest(below) > start)
		throw new InputError(
			'In a routine, this Delay would make the timed rows below it late. Select those too.'
		);
	const earlier = <Item extends { time: string }>(item: Item, by: number, least: number): Item =>
		timeOf(item) > least && by > 0
			? { ...item, time: formatLabel(Math.max(least, timeOf(item) - by), rate) }
			: item;

	const params = borrowed(script, symbols, index, moved);
	const { label = '', time = '', group = '' } = moved[0] ?? {};
	const data = [name, ...params.map((param) => param.name)];
	const caller = {
		...sequence,
		markers: sequence.markers.map((marker) => earlier(marker, held, start)),
		rows: [
			...above,
			newRow({ label, time, group, event: 'Call', data }),
			...below.map((row) => earlier(row, held, start))
		]
	};
	const routine = newSequence({
		name,
		clock: clock === 'logical' ? clock : 'internal',
		...(wait !== undefined && { wait }),
		params,
		rows: moved.map((row) => earlier(row, start, 0))
	});
	return {
		...script,
		sequences: [...script.sequences.map((each) => (each === sequence ? caller : each)), routine]
	};
}
