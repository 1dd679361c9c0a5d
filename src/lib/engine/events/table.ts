import type { Row } from '$lib/script/model';
import { wordKey } from '$lib/text/names';
import type { Symbols } from '../compile/symbols';
import { ALERT_EVENTS } from './alerts';
import { BRANCH_EVENTS } from './branches';
import type { EventDefinition } from './definition';
import { DISPLAY_EVENTS, MESSAGE_EVENTS } from './messages';
import { OUTPUT_EVENTS } from './outputs';
import { SEQUENCE_EVENTS } from './sequences';
import { TIME_EVENTS } from './time';
import { VARIABLE_EVENTS } from './variables';

export const EVENTS: readonly EventDefinition[] = [
	...OUTPUT_EVENTS,
	...VARIABLE_EVENTS,
	...SEQUENCE_EVENTS,
	...BRANCH_EVENTS,
	...DISPLAY_EVENTS,
	...TIME_EVENTS,
	...MESSAGE_EVENTS,
	...ALERT_EVENTS
];

const BY_NAME = new Map(
	EVENTS.flatMap((event) =>
		[event.name, ...(event.aliases ?? []).map(wordKey), wordKey(event.name)].map((name) => [
			name,
			event
		])
	)
);

export function findEvent(name: string): EventDefinition | undefined {
	return BY_NAME.get(name) ?? BY_NAME.get(wordKey(name));
}

/** Whether the row's device is the controller itself. */
export function isBuiltInRow({ device }: Pick<Row, 'device'>, symbols: Symbols): boolean {
	const named = device === '' ? undefined : symbols.find(device);
	return device === '' || (named?.kind === 'device' && named.index < 0);
}

export function builtInEventOf(
	row: Pick<Row, 'device' | 'event'>,
	symbols: Symbols
): EventDefinition | undefined {
	return isBuiltInRow(row, symbols) ? findEvent(row.event) : undefined;
}

export type BlockPart = 'if' | 'elseIf' | 'else' | 'endIf';

/** The row's part in an If block. An If with a label only jumps, and has none. */
export function blockPartOf(
	{ data }: Pick<Row, 'data'>,
	event: EventDefinition | undefined
): BlockPart | undefined {
	if (event?.flow === 'if') return data[event.parameters.length - 1]?.trim() ? undefined : 'if';
	return event?.flow === 'goto' ? undefined : event?.flow;
}
