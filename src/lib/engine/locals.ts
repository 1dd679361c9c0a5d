import { nameKey } from '$lib/text/names';
import type { Value } from '$lib/values/types';
import type { Scope } from './compile/symbols';
import type { Resource } from './program';
import type { Ramp } from './ramps';

/** The parameters and locals of one running sequence or copy. Slot -1 is the first, -2 the second. */
export interface Locals {
	holders: readonly Resource[];
	values: Value[];
	ramps?: Map<number, Ramp>;
}

export const NO_LOCALS: Locals = { holders: [], values: [] };

export function newLocals(scope: Scope | undefined): Locals {
	if (!scope) return NO_LOCALS;
	return { holders: scope.holders, values: scope.holders.map(({ initial }) => initial) };
}

export function holderNamed({ holders }: Locals, name: string): Resource | undefined {
	return holders.find((holder) => nameKey(holder.name) === nameKey(name));
}
