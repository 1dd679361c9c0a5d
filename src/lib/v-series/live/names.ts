import { slotName, slotsOf } from '$lib/engine/compile/symbols';
import type { Program } from '$lib/engine/program';
import type { CatalogueName } from '../catalogue';
import { NONE } from './messages';
import { resourceFor } from './resources';

const PAGE_LENGTH = 20;
/** The rest can still be looked up by name. */
const MOST_VALUES = 500;
const MOST_ELEMENTS = 32;

const catalogues = new WeakMap<Program, { edition: number; names?: CatalogueName[] }>();

function catalogueOf(program: Program) {
	const catalogue = catalogues.get(program) ?? { edition: Math.floor(Math.random() * 1e9) };
	catalogues.set(program, catalogue);
	return catalogue;
}

export const editionOf = (program: Program) => catalogueOf(program).edition;

/** Empty past the last page. */
export function namesPage(program: Program, page: number): CatalogueName[] {
	const names = (catalogueOf(program).names ??= listNames(program));
	return names.slice(page * PAGE_LENGTH, (page + 1) * PAGE_LENGTH);
}

function listNames({ sequences, symbols }: Program): CatalogueName[] {
	const values: CatalogueName[] = [];
	for (const held of symbols.resources) {
		for (const slot of slotsOf(held).slice(0, MOST_ELEMENTS)) {
			const element = held.size ? slot - held.slot + held.firstIndex : NONE;
			const { type, index, device } = resourceFor(symbols, held);
			if (type === 's' || type === 'c' || type === 'd') continue;
			values.push([type, slotName(held, slot), index, device, element, held.type]);
		}
		if (values.length >= MOST_VALUES) break;
	}
	return [
		...sequences.map(({ source, index, length }): CatalogueName => [
			's',
			source.name,
			index,
			length
		]),
		...symbols.devices.map(({ name, index }): CatalogueName => ['c', name, index + 1, 0]),
		...values
	];
}
