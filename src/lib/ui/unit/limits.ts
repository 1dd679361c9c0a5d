import { NO_POINT_COMMAND } from '$lib/v-series/unit/unit-controller';
import type { Limit } from '$lib/ui/live/limits';
import type { ConnectedUnit } from './connection.svelte';

const ANY_UNIT: Limit[] = [
	{ feature: 'force', reason: 'Live Mode has no command for forces.' },
	{ feature: 'record', reason: 'Live Mode does not say in which frame something happened.' },
	{ feature: 'cause', reason: 'Live Mode does not say what caused a change.' },
	{ feature: 'menu', reason: 'Use Settings, or the wheel on the unit itself.' }
];
const OTHER_MAKES: Limit[] = [
	{ feature: 'inputs', reason: NO_POINT_COMMAND },
	{ feature: 'display', reason: 'We do not know how a unit reports its display.' },
	{ feature: 'traffic', reason: 'We do not know how a unit reports device traffic.' }
];

export function limitsOf(unit: ConnectedUnit | undefined): Limit[] {
	return unit?.controller.identity.cuewright ? ANY_UNIT : [...ANY_UNIT, ...OTHER_MAKES];
}

/** Why its script, schedules and panels cannot be edited in place; nothing if they can. */
export function whyNotEditable(unit: ConnectedUnit | undefined): string | undefined {
	if (!unit) return 'The unit is not connected.';
	const { cuewright, linkable } = unit.controller.identity;
	if (!cuewright) return "We have no specification of this unit's own files.";
	if (!cuewright.uploads)
		return 'The unit allows edits from here only if it is started with --allow-remote-uploads.';
	return linkable
		? undefined
		: 'Only a unit that is a current "cuewright run" can be edited in place.';
}

export function whyLocked(unit: ConnectedUnit): string | undefined {
	return unit.controller.identity.cuewright?.settings === false
		? 'The unit takes settings from here only if it is started with --allow-remote-settings.'
		: undefined;
}
