import type { Sequence } from '$lib/script/model';
import { nameKey } from '$lib/text/names';
import { quote } from '$lib/text/problem';
import type { Program, ScriptProblem } from '../program';

const ONLY_READS = /^\s*(if|else\s*if|wait|display)/i;
const namedBy = new WeakMap<Sequence, Set<string>>();

/** The cells of those of its rows that may write to what they name. */
function mayWrite(sequence: Sequence): Set<string> {
	const keys =
		namedBy.get(sequence) ??
		new Set(
			sequence.rows.flatMap(({ event, data, disabled }) =>
				disabled || ONLY_READS.test(event) ? [] : data.map(nameKey)
			)
		);
	namedBy.set(sequence, keys);
	return keys;
}

/**
 * For a show with no V Series unit, whose own inputs have no wires: the triggers that wait on one
 * which no row sets either. `setOutside` names those that a panel sets.
 */
export function undrivenTriggers(
	{ script, symbols }: Program,
	setOutside: readonly string[]
): ScriptProblem[] {
	const outside = new Set(setOutside.map(nameKey));
	const enabled = script.sequences.filter(({ disabled }) => !disabled);
	const isSet = (key: string) => outside.has(key) || enabled.some((one) => mayWrite(one).has(key));
	return script.sequences.flatMap(({ triggers, disabled }, index) =>
		triggers.flatMap((source, trigger): ScriptProblem[] => {
			const point = disabled || source.disabled ? undefined : symbols.find(source.io);
			if (point?.kind !== 'input' || point.device !== '') return [];
			const number = point.index + 1;
			if (script.buttons.some((button) => button.number === number && button.couple)) return [];
			if ([point.name, `input${number}`].map(nameKey).some(isSet)) return [];
			const message = `Nothing can drive ${quote(point.name)}: it is input ${number} of a ${script.controller}, and this show has no such unit. Under I/O, give that name to an input of an I/O device.`;
			return [{ severity: 'warning', section: 'sequences', index, trigger, cell: 'io', message }];
		})
	);
}
