import type { ControllerModel } from '$lib/script/controllers';
import { defaultPointName, withPoint } from '$lib/script/edit/points';
import type { Row, Script } from '$lib/script/model';
import { nameKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import { typeOfConstant } from '$lib/values/parse';
import {
	aKind,
	holdsValue,
	nameFault as spellingFault,
	type Named,
	type Scope,
	type Symbols
} from '../compile/symbols';
import { mapKeeping, mapReferences, withFields, type ScriptPlace } from './references';
import { parameterAt, signatureOf } from './signature';

/** Why a new resource, or `self`, cannot have this name. */
export function nameFault(name: string, symbols: Symbols, self?: Named): string | undefined {
	const holder = symbols.find(name);
	if (name === '') return 'Give it a name.';
	if (holder && holder !== self)
		return `${quote(name)} is already the name of ${aKind(holder.kind)}.`;
	const hides = ({ names }: Scope) => names.has(nameKey(name));
	if (!self?.local && self !== holder && [...symbols.scopes.values()].some(hides))
		return `${quote(name)} is already the name of a sequence's parameter or local.`;
	if (typeOfConstant(name)) return `${quote(name)} would be read as a value. Choose another name.`;
	return spellingFault(name, self?.kind ?? 'variable');
}

/** `wanted`, or that with the lowest number that makes it free. */
export function freeName(wanted: string, symbols: Symbols): string {
	const stem = wanted.replace(/\d+$/, '');
	let name = wanted;
	for (let count = 2; symbols.find(name); count++) name = `${stem}${count}`;
	return name;
}

/** Whether a user chose its name, and so may change it. */
export function isRenamable(named: Named): boolean {
	if (named.local) return !holdsValue(named) || named.device === '';
	return named.kind === 'device'
		? named.index >= 0
		: named.kind !== 'variable' || named.device === '';
}

/** Whether a name is the target's own, or that of one of its variables or points. */
function belongsTo(named: Named, target: Named): boolean {
	if (named === target) return true;
	if (target.kind !== 'device' || !holdsValue(named)) return false;
	if (!target.device) return !named.local && named.device === target.name;
	const { variables, inputs, outputs } = target.device;
	return [variables, inputs, outputs].some((members) => members.includes(named));
}

export function findUses(script: Script, symbols: Symbols, target: Named): ScriptPlace[] {
	const places: ScriptPlace[] = [];
	mapReferences(script, symbols, (named, spelled, place) => {
		if (belongsTo(named, target) && places.at(-1) !== place) places.push(place);
		return spelled;
	});
	return places;
}

/** The name that a resource has once it is renamed. A point that is given none gets its default. */
export function nameAfterRename(target: Named, typed: string): string {
	if (typed !== '' || !holdsValue(target) || target.kind === 'variable') return typed;
	return defaultPointName({ kind: target.kind, device: target.device, number: target.index + 1 });
}

/** Renames a resource and every use of it, or throws an `InputError`. */
export function rename(script: Script, symbols: Symbols, target: Named, typed: string): Script {
	const name = nameAfterRename(target, typed);
	const fault = isRenamable(target)
		? nameFault(name, symbols, target)
		: `${quote(target.name)} cannot be renamed.`;
	if (fault) throw new InputError(fault);

	const used = renameUses(script, symbols, target, name);
	if (target.local) return renameOwn(used, symbols, target, name);
	const named = <Item>(items: Item[]) =>
		items.map((item, index) => (index === target.index ? { ...item, name } : item));
	if (target.kind === 'sequence') return { ...used, sequences: named(used.sequences) };
	if (target.kind === 'device') return { ...used, devices: named(used.devices) };
	if (target.kind === 'variable') return { ...used, variables: named(used.variables) };
	const address = { kind: target.kind, device: target.device, number: target.index + 1 };
	return withPoint(used, address, { name: name === defaultPointName(address) ? '' : name });
}

/** A parameter or a local. `symbols` are those within its sequence. */
function renameOwn(script: Script, symbols: Symbols, target: Named, name: string): Script {
	const renamed = <Item extends { name: string }>(items: Item[]) =>
		mapKeeping(items, (item) => (item.name === target.name ? { ...item, name } : item));
	const sequences = mapKeeping(script.sequences, (sequence, index) =>
		symbols.scopes.get(index) === symbols.scope
			? { ...sequence, params: renamed(sequence.params), locals: renamed(sequence.locals) }
			: sequence
	);
	return { ...script, sequences };
}

/** The controller is a device named after its model, so rows that name it change with it. */
export function withController(
	script: Script,
	symbols: Symbols,
	controller: ControllerModel
): Script {
	const self = symbols.find(script.controller);
	return { ...(self ? renameUses(script, symbols, self, controller) : script), controller };
}

function renameUses(script: Script, symbols: Symbols, target: Named, name: string): Script {
	const prefix = `${nameKey(target.name)}.`;
	return mapReferences(script, symbols, (named, spelled) => {
		// A device that is called by its port keeps that spelling.
		if (named === target) return symbols.find(spelled) ? name : spelled;
		const prefixed = belongsTo(named, target) && nameKey(spelled).startsWith(prefix);
		return prefixed ? name + spelled.trim().slice(target.name.length) : spelled;
	});
}

/** Points a sequence's jumps at a label's new name, unless another row still has the old one. */
export function followLabel(rows: Row[], symbols: Symbols, from: string, to: string): Row[] {
	const isOld = (text: string) => nameKey(text) === nameKey(from);
	if (from === '' || to === '' || rows.some(({ label }) => isOld(label))) return rows;
	return mapKeeping(rows, (row) => {
		const jumps = (index: number) =>
			parameterAt(signatureOf(row, symbols), index)?.names.includes('label');
		return withFields(row, {
			data: mapKeeping(row.data, (text, index) => (isOld(text) && jumps(index) ? to : text))
		});
	});
}
