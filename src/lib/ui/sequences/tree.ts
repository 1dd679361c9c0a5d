import type { Resource } from '$lib/engine/program';
import type { ScriptPlace } from '$lib/engine/refactor/references';
import type { Symbols } from '$lib/engine/compile/symbols';
import type { Script } from '$lib/script/model';
import type { DraggedResource } from './drag';

export interface TreeItem extends DraggedResource {
	detail: string;
	/** Where it is edited. */
	place: ScriptPlace;
}

export interface TreeGroup {
	title: string;
	items: TreeItem[];
}

export function resourceTree(script: Script, symbols: Symbols, hasUnit: boolean): TreeGroup[] {
	const points = (kind: 'input' | 'button' | 'output') =>
		symbols.resources
			.filter((point) => point.kind === kind)
			.filter(({ device, wiring }) => kind !== 'input' || hasUnit || device || wiring?.name)
			.map(({ name, wiring, index }): TreeItem => ({
				kind,
				name,
				detail: wiring?.name ? String(index + 1) : '',
				place: { section: `${kind}s` }
			}));
	const variable = ({ name, type, size, device, index }: Resource): TreeItem => ({
		kind: 'variable',
		name,
		detail: size ? `${type}[${size}]` : type,
		place: device ? { section: 'variables' } : { section: 'variables', index }
	});
	return [
		{
			title: 'Sequences',
			items: script.sequences.map(({ name }, index) => ({
				kind: 'sequence',
				name,
				detail: '',
				place: { section: 'sequences', index }
			}))
		},
		{
			title: 'Devices',
			items: script.devices.map(({ name, port }, index) => ({
				kind: 'device',
				name,
				detail: port,
				place: { section: 'devices', index }
			}))
		},
		{ title: 'Variables', items: symbols.variables.map(variable) },
		{ title: 'Buttons', items: points('button') },
		{ title: 'Inputs', items: points('input') },
		{ title: 'Outputs', items: points('output') },
		{
			title: 'Device variables',
			items: [
				...symbols.devices.flatMap(({ variables }) => variables),
				...symbols.controllerVariables
			].map(variable)
		}
	];
}
