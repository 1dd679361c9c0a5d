import type { Row, Script, Trigger } from '$lib/script/model';
import { findWord } from '$lib/text/names';
import type { Named, Symbols } from '../compile/symbols';
import type { ScriptProblem } from '../program';
import { parameterAt, signatureOf } from './signature';

/** Somewhere in a script, to which the editor can go. */
export type ScriptPlace = Pick<ScriptProblem, 'section' | 'index' | 'row' | 'trigger' | 'cell'>;

/** Is shown each name as it is spelled, and gives the spelling that it should have. */
export type Respell = (named: Named, spelled: string, place: ScriptPlace) => string;

const ELEMENT = /^([^[\]"]+)\[([^[\]]*)\]$/;
const TRIGGER_CELLS = ['io', 'variable', 'value', 'device'] as const;

/**
 * Visits every name that a script uses, in disabled rows too. Whatever is not respelled keeps its
 * identity, so this serves both to find uses and to rename.
 */
export function mapReferences(script: Script, symbols: Symbols, respell: Respell): Script {
	function name(text: string, place: ScriptPlace): string {
		const named = symbols.find(text) ?? symbols.find(symbols.findDevice(text)?.name ?? '');
		return named ? respell(named, text, place) : text;
	}

	function cell(text: string, place: ScriptPlace): string {
		if (text === '' || text.startsWith('"')) return text;
		const [, list, index] = (text.endsWith(']') && !symbols.find(text) && ELEMENT.exec(text)) || [];
		return list && index !== undefined
			? `${name(list, place)}[${name(index, place)}]`
			: name(text, place);
	}

	function row(written: Row, index: number, row: number): Row {
		const signature = signatureOf(written, symbols);
		const device = cell(written.device, { section: 'sequences', index, row, cell: 'device' });
		const data = mapKeeping(written.data, (text, position) => {
			const parameter = parameterAt(signature, position);
			const isWord =
				parameter &&
				(parameter.names.includes('label') ||
					(parameter.choices && findWord(text, parameter.choices)));
			return isWord ? text : cell(text, { section: 'sequences', index, row, cell: position });
		});
		return withFields(written, { device, data });
	}

	function trigger(written: Trigger, index: number, trigger: number): Trigger {
		return TRIGGER_CELLS.reduce(
			(changed, field) =>
				withFields(changed, {
					[field]: cell(written[field], { section: 'sequences', index, trigger, cell: field })
				}),
			written
		);
	}

	return withFields(script, {
		inputs: mapKeeping(script.inputs, (point, index) =>
			withFields(point, { device: cell(point.device, { section: 'inputs', index }) })
		),
		outputs: mapKeeping(script.outputs, (point, index) =>
			withFields(point, { device: cell(point.device, { section: 'outputs', index }) })
		),
		sequences: mapKeeping(script.sequences, (sequence, index) =>
			withFields(sequence, {
				triggers: mapKeeping(sequence.triggers, (written, position) =>
					trigger(written, index, position)
				),
				rows: mapKeeping(sequence.rows, (written, position) => row(written, index, position))
			})
		)
	});
}

/** As `map`, but gives the same list if no item changed. */
export function mapKeeping<Item>(
	items: Item[],
	change: (item: Item, index: number) => Item
): Item[] {
	const changed = items.map(change);
	return changed.every((item, index) => item === items[index]) ? items : changed;
}

export function withFields<Model extends object>(model: Model, fields: Partial<Model>): Model {
	for (const key in fields) if (fields[key] !== model[key]) return { ...model, ...fields };
	return model;
}
