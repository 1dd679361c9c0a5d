import type { Column } from '$lib/script/edit/cells';
import type { Row, Script, Sequence } from '$lib/script/model';
import { wordKey } from '$lib/text/names';
import { comparer } from '$lib/values/compare';
import { converter } from '$lib/values/convert';
import type { Parameter } from '$lib/values/parameter';
import type { ValueType } from '$lib/values/types';
import { commandsNamed } from '../compile/device-row';
import { holdsValue, type Symbols } from '../compile/symbols';
import type { Resource } from '../program';
import { parameterAt, signatureOf, signaturesFor } from './signature';

export interface Completion {
	text: string;
	detail: string;
	/** An event of another device than the row's; '' for a built-in one. */
	device?: string;
	/** It is listed after those that the row's own device has. */
	aside?: boolean;
}

export interface RowScope {
	script: Script;
	sequence: Sequence;
	symbols: Symbols;
	/** The show's media files, which a screen's rows may name. */
	files?: readonly { name: string }[];
}

/** What fits one cell of a row, given the others. */
export function completionsFor(row: Row, column: Column, scope: RowScope): Completion[] {
	const { script, symbols } = scope;
	if (column === 'group') return script.groups.map(({ name }) => ({ text: name, detail: '' }));
	if (column === 'device')
		return [{ text: script.controller, detail: 'Built-in events' }, ...devices(scope)];
	if (column === 'event')
		return signaturesFor(row, symbols).map(({ name, help }) => ({ text: name, detail: help }));
	const signature = signatureOf(row, symbols);
	const parameter = typeof column === 'number' && parameterAt(signature, column);
	if (!parameter) return [];
	if (parameter.name === 'list' && signature?.name === 'Fill') {
		const lists = symbols.variables.filter(({ size }) => size > 0);
		return lists.map(({ name, type, size }) => ({ text: name, detail: `${size} × ${type}` }));
	}

	// An untyped value must go with the variable that it is given to, or compared with.
	const first =
		column === 1 && signature?.parameters[0]?.name === 'variable' && !parameter.types
			? symbols.find(row.data[0]?.replace(/\[.*/, '') ?? '')
			: undefined;
	const partner = first && holdsValue(first) ? first.type : undefined;
	const fits = (type: ValueType) =>
		!partner ||
		(signature?.category === 'Branches'
			? comparer('=', partner, type) !== undefined
			: type === partner || converter(type, partner, symbols.time) !== undefined);
	const words = parameter.choices ?? (partner === 'boolean' ? ['true', 'false'] : []);
	const media =
		parameter.role === 'media' ? (symbols.findDevice(row.device)?.source.media ?? []) : [];
	return [
		...words.map((text) => ({ text, detail: '' })),
		...media.map(({ id, title }) => ({ text: id, detail: title })),
		...(parameter.role === 'media' ? screenFiles(row, scope) : []),
		...named(parameter, scope, fits)
	];
}

/** The files that the row's own command takes. */
function screenFiles(row: Row, { symbols, files = [] }: RowScope): Completion[] {
	const type = symbols.findDevice(row.device)?.type;
	const [command] = type?.link.kind === 'screen' ? commandsNamed(type, row.event) : [];
	return files
		.map(({ name }) => ({ text: `"${name}"`, detail: 'Media' }))
		.filter(({ text }) => command?.check([{ text }]).length === 0);
}

/** The events of the row's own device, then those of every other. */
export function allEvents(row: Row, scope: RowScope): Completion[] {
	const { symbols } = scope;
	const own = symbols.findDevice(row.device)?.name ?? '';
	const others = ['', ...symbols.devices.map(({ name }) => name)].filter((name) => name !== own);
	return [
		...completionsFor(row, 'event', scope),
		...others.flatMap((device) =>
			signaturesFor({ device }, symbols).map(({ name, help }) => ({
				text: name,
				detail: help,
				device,
				aside: own !== ''
			}))
		)
	];
}

function named(
	parameter: Parameter,
	scope: RowScope,
	fits: (type: ValueType) => boolean
): Completion[] {
	const { script, sequence, symbols } = scope;
	const { names, types, written } = parameter;
	const labels = names.includes('label')
		? sequence.rows.flatMap(({ label }, index) =>
				label ? { text: label, detail: `row ${index + 1}` } : []
			)
		: [];
	const sequences = names.includes('sequence')
		? [
				...paramsOf(sequence, 'sequence'),
				...script.sequences.map(({ name, comment }) => ({ text: name, detail: comment }))
			]
		: [];
	const values = valueCompletions(
		symbols,
		({ kind, type, readOnly }) =>
			names.includes(kind) &&
			(types?.includes(type) ?? true) &&
			!(written && readOnly) &&
			fits(type)
	);
	return [...labels, ...sequences, ...(names.includes('device') ? devices(scope) : []), ...values];
}

function paramsOf({ params }: Sequence, wanted: 'sequence' | 'device'): Completion[] {
	return params.flatMap(({ name, type }) =>
		type === wanted ? { text: name, detail: 'parameter' } : []
	);
}

function devices({ script, sequence }: RowScope): Completion[] {
	return [
		...paramsOf(sequence, 'device'),
		...script.devices.map(({ name, product, port }) => ({ text: name, detail: product || port }))
	];
}

/** What the user has named comes first. A unit's input is offered once it has a name: most shows have no unit. */
export function valueCompletions(
	symbols: Symbols,
	fits: (resource: Resource) => boolean
): Completion[] {
	const own = [...(symbols.scope?.names.values() ?? [])].filter(holdsValue);
	const rank = ({ kind, device, wiring, local }: Resource) =>
		local ? -1 : kind === 'variable' ? (device ? 1 : 0) : wiring?.name ? 0 : 2;
	return [...own, ...symbols.resources]
		.filter(
			(one) => fits(one) && (one.kind !== 'input' || one.local || one.device || one.wiring?.name)
		)
		.sort((a, b) => rank(a) - rank(b))
		.map(({ name, kind, type, size, firstIndex, help }) => ({
			text: size ? `${name}[${firstIndex}]` : name,
			detail: [kind === 'variable' ? type : kind, help].filter(Boolean).join(' · ')
		}));
}

type Searched = Pick<Completion, 'text' | 'device' | 'aside'>;

/** What typing can match: `play`, and for another device's event `filmplay` too. */
export function keysOf({ text, device }: Searched): string[] {
	return device ? [wordKey(text), wordKey(device + text)] : [wordKey(text)];
}

/** Those that hold the typed text: an exact match, then those that begin with it, then the rest. */
export function narrow<Option extends Searched>(
	options: readonly Option[],
	typed: string
): Option[] {
	const key = wordKey(typed);
	const ranked: Option[][] = [[], [], [], [], [], []];
	for (const option of options) {
		const [text = '', full = text] = keysOf(option);
		if (!full.includes(key)) continue;
		const later = option.aside ? 2 : 0;
		if (text === key || full === key) ranked[later]?.push(option);
		else if (text.startsWith(key)) ranked[later + 1]?.push(option);
		else ranked[full.startsWith(key) ? 4 : 5]?.push(option);
	}
	return ranked.flat();
}
