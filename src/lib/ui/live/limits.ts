import { getContext, setContext } from 'svelte';

export const FEATURES = {
	force: 'Forces',
	inputs: 'Setting inputs and buttons',
	record: 'Recording',
	stopLoop: 'Stop Loop',
	display: 'Display',
	menu: 'Front-panel menu',
	traffic: 'Device traffic',
	cause: 'Causes in the log'
};
export type Feature = keyof typeof FEATURES;

/** Something that the controller at the other end cannot do. */
export interface Limit {
	feature: Feature;
	/** A sentence for the user. */
	reason: string;
}

const KEY = Symbol('limits');

export function provideLimits(limits: () => readonly Limit[]): void {
	setContext(KEY, limits);
}

export function useLimitList(): () => readonly Limit[] {
	return getContext<(() => readonly Limit[]) | undefined>(KEY) ?? (() => []);
}

/** Gives a function that says why a feature is not to be had; nothing if it is. */
export function useLimits(): (feature: Feature) => string | undefined {
	const limits = useLimitList();
	return (feature) => limits().find((limit) => limit.feature === feature)?.reason;
}
