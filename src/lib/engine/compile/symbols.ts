import { serialPortNumber } from '$lib/script/controllers';
import type { Param } from '$lib/script/model';
import { nameKey } from '$lib/text/names';
import { quote } from '$lib/text/problem';
import type { ResourceKind } from '$lib/values/parameter';
import { emptyValue, type TimeContext, type ValueType } from '$lib/values/types';
import type { Engine } from '../engine';
import type { CompiledDevice, Resource, ScriptProblem } from '../program';

const LONGEST_NAME = 200;

export interface NamedSequence {
	kind: 'sequence';
	name: string;
	index: number;
	chases: boolean;
	disabled: boolean;
	/** What a condition watches, to hear that the sequence has started, paused or stopped. */
	state: Resource;
	local?: boolean;
	/** For a parameter: the sequence that it stands for in the running one. */
	bound?(engine: Engine): NamedSequence;
}

export interface NamedDevice {
	kind: 'device';
	name: string;
	/** -1 for the controller itself. */
	index: number;
	local?: boolean;
	/** For a parameter: what its rows are checked against. */
	device?: CompiledDevice;
}

export type Named = Resource | NamedSequence | NamedDevice;

/** One sequence's parameters and locals. */
export interface Scope {
	params: readonly Param[];
	/** The parameters, then the locals. One for a resource holds that resource's name. */
	holders: Resource[];
	names: Map<string, Named>;
}

/** Every name in a script. One name means one resource, whatever its letter case. */
export class Symbols {
	readonly time: TimeContext;
	/** All that hold a value, in the order of their slots. */
	readonly resources: Resource[] = [];
	/** The controller's own points. A device's are in `devices`. */
	readonly inputs: Resource[] = [];
	readonly buttons: Resource[] = [];
	readonly outputs: Resource[] = [];
	/** The user's variables. */
	readonly variables: Resource[] = [];
	readonly controllerVariables: Resource[] = [];
	readonly devices: CompiledDevice[] = [];
	/** For each input that has one, the button that is coupled to it. */
	readonly coupled = new Map<Resource, Resource>();
	readonly problems: ScriptProblem[] = [];
	slots = 0;
	/** By sequence, for those that have any. */
	readonly scopes = new Map<number, Scope>();
	/** Set only on what `within` gives. */
	readonly scope: Scope | undefined;
	private readonly names = new Map<string, Named>();

	constructor(time: TimeContext) {
		this.time = time;
	}

	/** The names as one sequence sees them: its own parameters and locals come first. */
	within(sequence: number): Symbols {
		const scope = this.scopes.get(sequence);
		return scope === this.scope ? this : Object.assign(Object.create(this) as Symbols, { scope });
	}

	find(name: string): Named | undefined {
		const key = nameKey(name);
		return this.scope?.names.get(key) ?? this.names.get(key);
	}

	/** In an expression, the controller's variables need no prefix, unless their names are taken. */
	findInExpression(name: string): Named | undefined {
		return this.find(name) ?? this.find(`${this.controllerVariables[0]?.device}.${name}`);
	}

	/** By its name, or by its serial port's. */
	findDevice(name: string): CompiledDevice | undefined {
		const named = this.find(name);
		if (named)
			return named.kind === 'device' ? (named.device ?? this.devices[named.index]) : undefined;
		const port = serialPortNumber(name);
		return this.devices.find(
			({ type }) => type?.link.kind === 'serial' && serialPortNumber(type.link.port) === port
		);
	}

	*namesOf(kinds: readonly (ResourceKind | 'label')[]): Iterable<string> {
		for (const names of [this.scope?.names, this.names])
			for (const named of names?.values() ?? []) if (kinds.includes(named.kind)) yield named.name;
	}

	/** Returns whatever else has the name already, and then leaves it with that. */
	claim(name: string, named: Named): Named | undefined {
		const holder = this.find(name);
		if (!holder) this.names.set(nameKey(name), named);
		return holder === named ? undefined : holder;
	}

	/** Gives a resource its slots. Its name is claimed apart from this. */
	allocate(
		kind: Resource['kind'],
		name: string,
		type: ValueType,
		given: Partial<Resource>
	): Resource {
		const resource = newResource(kind, name, type, { slot: this.slots, ...given });
		this.slots += resource.size || 1;
		this.resources.push(resource);
		return resource;
	}
}

/** Without a slot, it holds no value of its own. */
export function newResource(
	kind: Resource['kind'],
	name: string,
	type: ValueType,
	given: Partial<Resource>
): Resource {
	return {
		kind,
		name,
		type,
		initial: emptyValue(type),
		slot: -1,
		size: 0,
		firstIndex: 1,
		device: '',
		index: 0,
		readOnly: false,
		help: '',
		...given
	};
}

/** Why a resource may not have this name, whatever else is in the script. */
export function nameFault(name: string, kind: Named['kind']): string | undefined {
	if (name.trim() === '') return `This ${kind} has no name.`;
	if (name.length > LONGEST_NAME)
		return `The name ${quote(name)} is longer than ${LONGEST_NAME} characters.`;
	const breaksCells = kind !== 'sequence' && /["[\]]/.test(name);
	return breaksCells
		? `The name ${quote(name)} may not hold a quote or a square bracket.`
		: undefined;
}

export function holdsValue(named: Named): named is Resource {
	return named.kind !== 'sequence' && named.kind !== 'device';
}

/** `an output`, `a sequence` */
export function aKind(kind: ResourceKind | 'label'): string {
	return /^[io]/.test(kind) ? `an ${kind}` : `a ${kind}`;
}

/** `scores[3]` for a slot of a list; otherwise the resource's name. */
export function slotName(resource: Resource, slot: number): string {
	return resource.size
		? `${resource.name}[${slot - resource.slot + resource.firstIndex}]`
		: resource.name;
}

export function slotsOf(resource: Resource): number[] {
	return Array.from({ length: resource.size || 1 }, (_, offset) => resource.slot + offset);
}
