import { suggestion } from '$lib/text/names';
import { quote } from '$lib/text/problem';
import { CHOICE_FIELDS } from './day-choice';
import type { Item } from './model';
import { RULE_FIELDS } from './rule';

const IMPORTED = ['calendar', 'uid'] as const;
const FLAGS = ['always', 'whenClosed', 'disabled'] as const;
const PERIOD_RULE = RULE_FIELDS.filter((name) => name !== 'time' && name !== 'end');

/** Each element's attributes, in the order in which they are written. */
export const ATTRIBUTES = {
	entry: { texts: ['sequence', ...RULE_FIELDS, 'skip', 'note', ...IMPORTED, 'id'], flags: FLAGS },
	period: {
		texts: ['start', 'stop', 'time', 'end', 'endOffset', ...PERIOD_RULE, 'note', ...IMPORTED, 'id'],
		flags: FLAGS
	},
	programme: { texts: ['name', 'id'], flags: [] },
	on: { texts: [...CHOICE_FIELDS, 'note', ...IMPORTED], flags: [] },
	closed: { texts: [...CHOICE_FIELDS, 'note', ...IMPORTED], flags: [] }
} as const;

export type ElementName = keyof typeof ATTRIBUTES;

/** A misspelt `until` or `except` would run a show on the wrong day, so it is an error. */
export function unreadProblems(element: ElementName, { unread = {} }: Item): string[] {
	const { texts, flags } = ATTRIBUTES[element];
	return Object.entries(unread).map(([name, text]) =>
		flags.some((flag) => flag === name)
			? `The ${name} ${quote(text)} is neither true nor false.`
			: `<${element}> has no attribute ${quote(name)}.${suggestion(name, [...texts, ...flags])}`
	);
}
