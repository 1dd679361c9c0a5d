import { holdsValue, type Symbols } from '$lib/engine/compile/symbols';
import type { Resource as Held } from '$lib/engine/program';
import { NONE, plainResource, type Resource } from './messages';

const LETTERS = { variable: 'v', input: 'i', output: 'o', button: 'b' } as const;

function deviceNumber(symbols: Symbols, { kind, device }: Held): number {
	if (device === '') return kind === 'variable' ? NONE : 0;
	return (symbols.findDevice(device)?.index ?? -1) + 1;
}

/** Where a variable, list or point is, in Live Mode's numbers. */
export function resourceFor(symbols: Symbols, held: Held, listIndex = NONE): Resource {
	const device = deviceNumber(symbols, held);
	return { type: LETTERS[held.kind], index: held.index, device, listIndex };
}

export function lookUp(symbols: Symbols, name: string): Resource | undefined {
	const named = symbols.find(name);
	if (named?.kind === 'sequence') return plainResource('s', named.index);
	if (named?.kind === 'device') return plainResource('c', named.index + 1);
	if (named) return resourceFor(symbols, named);
	const onPort = symbols.findDevice(name);
	if (onPort) return plainResource('c', onPort.index + 1);

	const [, listName = '', element] = /^([^[]+)\[\s*(\d{1,9})\s*\]$/.exec(name) ?? [];
	const list = symbols.find(listName);
	if (!list || !holdsValue(list) || list.size === 0) return undefined;
	const resource = resourceFor(symbols, list, Number(element));
	return slotOf(symbols, resource) === undefined ? undefined : resource;
}

function heldBy(symbols: Symbols, { type, index, device }: Resource): Held | undefined {
	const owner = device > 0 ? symbols.devices[device - 1] : symbols;
	switch (type) {
		case 'v':
			return (device === 0 ? symbols.controllerVariables : owner?.variables)?.[index];
		case 'i':
			return owner?.inputs[index];
		case 'o':
			return owner?.outputs[index];
		case 'b':
			return device > 0 ? undefined : symbols.buttons[index];
		default:
			return undefined;
	}
}

export function slotOf(symbols: Symbols, resource: Resource): number | undefined {
	const held = heldBy(symbols, resource);
	if (!held?.size) return held?.slot;
	const offset = resource.listIndex - held.firstIndex;
	return offset >= 0 && offset < held.size ? held.slot + offset : undefined;
}

/** A list with no element named stands for all its elements. */
export function elementsOf(symbols: Symbols, resource: Resource): Resource[] {
	const held = heldBy(symbols, resource);
	if (!held?.size || resource.listIndex !== NONE) return [resource];
	return Array.from({ length: held.size }, (_, at) => ({
		...resource,
		listIndex: at + held.firstIndex
	}));
}
