import { slotName, slotsOf } from '$lib/engine/compile/symbols';
import type { Program } from '$lib/engine/program';
import type { Resources } from './check';

const ELEMENTS_LISTED = 256;

export function resourcesOf({ symbols, sequences }: Program): Resources {
	const { variables, resources, inputs, buttons, outputs, devices } = symbols;
	const named = [...new Set([...variables, ...resources])].flatMap((resource) =>
		slotsOf(resource)
			.slice(0, ELEMENTS_LISTED)
			.map((slot) => ({ name: slotName(resource, slot), type: resource.type }))
	);
	// `input1` stays valid after a rename, and the controller's variables need no prefix.
	const others = [
		...[...inputs, ...buttons, ...outputs].map(({ kind, index, type }) => ({
			name: `${kind}${index + 1}`,
			type
		})),
		...symbols.controllerVariables.map(({ name, type }) => ({
			name: name.replace(/^.*\./, ''),
			type
		}))
	].filter(({ name }) => symbols.find(name));
	return {
		sequences: sequences.filter(({ source }) => !source.disabled).map(({ source }) => source.name),
		values: [...new Map([...named, ...others].map((value) => [value.name, value])).values()],
		devices: devices.map(({ name }) => name),
		screens: devices.filter(({ type }) => type?.link.kind === 'screen').map(({ name }) => name)
	};
}
