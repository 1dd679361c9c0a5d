import type { DeviceType } from '$lib/devices/contract';
import { newDevice } from '$lib/script/create';
import { RESOURCE_TYPES, type Device, type Local, type Param } from '$lib/script/model';
import { MOST_DATA_CELLS } from '$lib/script/read';
import { nameKey, suggestion } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import { parseValue } from '$lib/values/parse';
import type { ValueType } from '$lib/values/types';
import type { Engine } from '../engine';
import type { CompiledDevice, Resource } from '../program';
import type { Reporter } from './reporter';
import {
	aKind,
	holdsValue,
	nameFault,
	newResource,
	type Named,
	type NamedSequence,
	type Scope,
	type Symbols
} from './symbols';

export const MOST_PARAMS = MOST_DATA_CELLS - 1;
export const MOST_LOCALS = 256;

export type ResourceType = (typeof RESOURCE_TYPES)[number];

export function isResourceType(type: Param['type']): type is ResourceType {
	return RESOURCE_TYPES.some((each) => each === type);
}

/** The name that a parameter holds for a resource. A point's number outlives a rename. */
export function lastingName(named: Named): string {
	if (!holdsValue(named) || named.kind === 'variable') return named.name;
	return `${named.device && `${named.device}.`}${named.kind}${named.index + 1}`;
}

const productKey = (product: string) => nameKey(product).replace(/\.prd$/, '');

/** What a parameter for a resource is given by this text. Throws an `InputError` if it will not do. */
export function resourceFor(param: Param, text: string, symbols: Symbols): Named {
	const kinds = param.type === 'input' ? (['input', 'button'] as const) : [param.type];
	const device = param.type === 'device' ? symbols.findDevice(text) : undefined;
	const named = symbols.find(device?.name ?? text);
	const wanted = `${quote(param.name)} takes ${aKind(param.type as ResourceType)}`;
	if (!named) {
		const hint = suggestion(text, symbols.namesOf(kinds as ResourceType[]));
		throw new InputError(`${wanted}, and there is none named ${quote(text)}.${hint}`);
	}
	if (!kinds.some((kind) => kind === named.kind) || (named.kind === 'device' && !device))
		throw new InputError(`${wanted}, but ${quote(text)} is ${aKind(named.kind)}.`);
	if (device && param.product && productKey(device.source.product) !== productKey(param.product)) {
		const has = device.source.product ? quote(device.source.product) : 'no product file';
		throw new InputError(`${wanted} with ${quote(param.product)}, but ${quote(text)} has ${has}.`);
	}
	return named;
}

/** Declares one sequence's parameters and locals. `typeOf` resolves a product that no device uses. */
export function declareScope(
	{ params, locals }: { params: readonly Param[]; locals: readonly Local[] },
	symbols: Symbols,
	typeOf: (device: Device) => DeviceType | undefined,
	reporterAt: (item: Local | Param, place?: number) => Reporter
): Scope {
	const scope: Scope = { params, holders: [], names: new Map() };
	const tooMany = params[MOST_PARAMS] ?? locals[MOST_LOCALS];
	if (tooMany) {
		const limits = `${MOST_PARAMS} parameters and ${MOST_LOCALS} locals`;
		reporterAt(tooMany).error('name', `A sequence may have at most ${limits}.`);
	}

	for (const item of [...params.slice(0, MOST_PARAMS), ...locals.slice(0, MOST_LOCALS)]) {
		const param: Param = { product: '', ...item };
		const { name, type, initial, product } = param;
		const index = scope.holders.length;
		const report = reporterAt(item, index);
		const held = isResourceType(type) ? 'string' : (type as ValueType);
		const given = { slot: ~index, index, help: item.comment, local: true };
		const holder = newResource('variable', name, held, given);
		scope.holders.push(holder);
		if (initial.trim() !== '') {
			holder.initial =
				report.attempt('initial', () =>
					isResourceType(type)
						? lastingName(resourceFor(param, initial.trim(), symbols))
						: parseValue(initial, type, symbols.time)
				) ?? holder.initial;
		}
		if (product && type !== 'device')
			report.warn('product', `${quote(name)} is not a device, so ${quote(product)} is ignored.`);

		const fault = nameFault(name, 'variable');
		const hidden = symbols.find(name);
		if (fault) report.error('name', fault);
		else if (scope.names.has(nameKey(name)))
			report.error('name', `The name ${quote(name)} is used twice in this sequence. Rename one.`);
		else {
			if (hidden)
				report.warn(
					'name',
					`In this sequence, ${quote(name)} hides the ${hidden.kind} of that name.`
				);
			const named =
				type === 'device'
					? deviceNames(param, holder, symbols, typeOf, report)
					: [isResourceType(type) ? standIn(type, holder) : holder];
			for (const each of named) scope.names.set(nameKey(each.name), each);
		}
	}
	return scope;
}

/** What the running copy was given, or with `member`, that device's own variable or point. */
function finder<Found extends Named>(holder: Resource, kind: Found['kind'], member = '') {
	return (engine: Engine): Found => {
		const name = String(engine.store.get(holder.slot));
		const named = name ? engine.program.symbols.find(name + member) : undefined;
		if (named?.kind === kind || (kind === 'input' && named?.kind === 'button'))
			return named as Found;
		throw new InputError(
			name
				? `${quote(holder.name + member)} stands for ${quote(name + member)}, and there is no such ${kind}.`
				: `${quote(holder.name)} has been given nothing. Run this sequence with Call, or give the parameter an initial.`
		);
	};
}

function standIn(type: Exclude<ResourceType, 'device'>, holder: Resource): Named {
	const { name, index } = holder;
	if (type !== 'sequence') {
		const point = {
			kind: type,
			type: 'boolean',
			initial: false,
			readOnly: type === 'input'
		} as const;
		return { ...holder, ...point, bound: finder<Resource>(holder, type) };
	}
	const bound = finder<NamedSequence>(holder, type);
	const state = { ...holder, bound: (engine: Engine) => bound(engine).state };
	return { kind: type, name, index, chases: false, disabled: false, local: true, state, bound };
}

function deviceNames(
	{ name, product }: Param,
	holder: Resource,
	symbols: Symbols,
	typeOf: (device: Device) => DeviceType | undefined,
	report: Reporter
): Named[] {
	const source = newDevice({ name, product });
	const like = symbols.devices.find(
		(device) => productKey(device.source.product) === productKey(product)
	);
	const type = like ? like.type : typeOf(source);
	if (!like && !type)
		report.error('product', `The product file ${quote(product)} is missing, or has errors.`);

	const member = (kind: Resource['kind'], own: string, given: Partial<Resource>): Resource => ({
		...holder,
		kind,
		name: `${name}.${own}`,
		device: name,
		bound: finder<Resource>(holder, kind, `.${own}`),
		...given
	});
	const points = (kind: 'input' | 'output', count = 0) =>
		Array.from({ length: count }, (_, index) => {
			const given = { type: 'boolean', initial: false, readOnly: kind === 'input' } as const;
			return member(kind, `${kind}${index + 1}`, given);
		});
	const find = finder(holder, 'device');
	const device: CompiledDevice = {
		index: holder.index,
		name,
		source,
		type,
		variables: (type?.variables ?? []).map(({ name: own, type, initial, help }) =>
			member('variable', own, { type, initial, help })
		),
		inputs: points('input', type?.inputs),
		outputs: points('output', type?.outputs),
		bound: (engine) => engine.program.symbols.devices[find(engine).index] as CompiledDevice
	};
	const { variables, inputs, outputs, index } = device;
	return [
		{ kind: 'device', name, index, local: true, device },
		...variables,
		...inputs,
		...outputs
	];
}
