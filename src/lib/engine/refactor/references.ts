import type { Device, Row, Script, Sequence, Trigger } from '$lib/script/model';
import { findWord, nameKey } from '$lib/text/names';
import { intoNames } from '../compile/guard';
import { ELEMENT } from '../compile/operands';
import { isResourceType } from '../compile/scope';
import type { Named, Symbols } from '../compile/symbols';
import { mayBeName, spellName, tokenize } from '../expression/tokens';
import type { ScriptProblem } from '../program';
import { parameterAt, signatureOf } from './signature';

/** Somewhere in a script, to which the editor can go. */
export type ScriptPlace = Pick<ScriptProblem, 'section' | 'index' | 'row' | 'trigger' | 'cell'>;

/** Is shown each name as it is spelled, and gives the spelling that it should have. */
export type Respell = (named: Named, spelled: string, place: ScriptPlace) => string;

const TRIGGER_CELLS = ['io', 'variable', 'value', 'device', 'for', 'holdOff'] as const;

/** Respells the names in one cell, as one sequence sees them. */
class Speller {
	constructor(
		readonly symbols: Symbols,
		private readonly respell: Respell
	) {}

	name(text: string, place: ScriptPlace): string {
		const { symbols } = this;
		const named = symbols.find(text) ?? symbols.find(symbols.findDevice(text)?.name ?? '');
		return named ? this.respell(named, text, place) : text;
	}

	cell(text: string, place: ScriptPlace): string {
		if (text === '' || text.startsWith('"')) return text;
		if (this.symbols.find(text)) return this.name(text, place);
		const [, list, index] = (text.endsWith(']') && ELEMENT.exec(text)) || [];
		if (list && index !== undefined && this.symbols.find(list))
			return `${this.name(list, place)}[${this.expression(index, place)}]`;
		return text.startsWith('=') ? this.expression(text, place) : this.name(text, place);
	}

	/** It goes by the words alone, so that an expression with a mistake in it is still followed. */
	expression(text: string, place: ScriptPlace): string {
		if (this.symbols.find(text)) return this.name(text, place);
		const tokens = tokenize(text, text.startsWith('=') ? 1 : 0);
		let [respelled, done] = ['', 0];
		tokens.forEach((token, at) => {
			const named = mayBeName(token, tokens[at + 1]) && this.symbols.findInExpression(token.text);
			const spelling = named ? this.respell(named, token.text, place) : token.text;
			if (spelling === token.text) return;
			respelled += text.slice(done, token.at) + spellName(spelling);
			done = token.end;
		});
		return respelled + text.slice(done);
	}

	row(written: Row, index: number, row: number): Row {
		const signature = signatureOf(written, this.symbols);
		const device = this.cell(written.device, { section: 'sequences', index, row, cell: 'device' });
		const data = mapKeeping(written.data, (text, cell) => {
			const parameter = parameterAt(signature, cell);
			const place: ScriptPlace = { section: 'sequences', index, row, cell };
			// Of a module's `option=value`, only the value can name anything.
			const value = signature?.valueIn?.(text);
			if (value !== undefined)
				return text.slice(0, text.length - value.length) + this.cell(value, place);
			if (parameter?.role === 'condition') return this.expression(text, place);
			const isWord = parameter?.names.includes('label') || findWord(text, parameter?.choices ?? []);
			return isWord ? text : this.cell(text, place);
		});
		return withFields(written, { device, data });
	}
}

/**
 * Visits every name that a script uses, in disabled rows too. Whatever is not respelled keeps its
 * identity, so this serves both to find uses and to rename.
 */
export function mapReferences(script: Script, symbols: Symbols, respell: Respell): Script {
	const shared = new Speller(symbols.within(-1), respell);

	function trigger(written: Trigger, own: Speller, index: number, trigger: number): Trigger {
		const at = (cell: string): ScriptPlace => ({ section: 'sequences', index, trigger, cell });
		const [names, place] = [intoNames(written.into), at('into')];
		const into = mapKeeping(names, (name) => own.cell(name, place));
		return withFields(written, {
			...Object.fromEntries(
				TRIGGER_CELLS.map((cell) => [cell, shared.cell(written[cell], at(cell))])
			),
			when: shared.expression(written.when, at('when')),
			into: into === names ? written.into : into.join(', ')
		});
	}

	function sequence(written: Sequence, index: number): Sequence {
		const own = new Speller(symbols.within(index), respell);
		return withFields(written, {
			params: mapKeeping(written.params, (param) =>
				isResourceType(param.type)
					? withFields(param, {
							initial: shared.cell(param.initial, { section: 'sequences', index })
						})
					: param
			),
			triggers: mapKeeping(written.triggers, (each, place) => trigger(each, own, index, place)),
			rows: mapKeeping(written.rows, (each, place) => own.row(each, index, place))
		});
	}

	/** A group names its members in a setting. */
	function device(written: Device, index: number): Device {
		if (symbols.findDevice(written.name)?.type?.link.kind !== 'group') return written;
		const place: ScriptPlace = { section: 'devices', index };
		const member = (text: string) => text.replace(/\S(.*\S)?/, (name) => shared.name(name, place));
		const settings = mapKeeping(written.settings, (setting) =>
			nameKey(setting.name) === 'members'
				? withFields(setting, { value: setting.value.replace(/[^,"]+/g, member) })
				: setting
		);
		return withFields(written, { settings });
	}

	return withFields(script, {
		devices: mapKeeping(script.devices, device),
		onStopAll: shared.cell(script.onStopAll, { section: 'script', cell: 'onStopAll' }),
		inputs: mapKeeping(script.inputs, (point, index) =>
			withFields(point, { device: shared.cell(point.device, { section: 'inputs', index }) })
		),
		outputs: mapKeeping(script.outputs, (point, index) =>
			withFields(point, { device: shared.cell(point.device, { section: 'outputs', index }) })
		),
		sequences: mapKeeping(script.sequences, sequence)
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
