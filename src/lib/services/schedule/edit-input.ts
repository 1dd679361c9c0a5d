import * as v from 'valibot';
import { ATTRIBUTES } from '$lib/schedule/attributes';
import { CHOICE_FIELDS } from '$lib/schedule/day-choice';

const MOST_EDITS = 20_000;

const TEXT = v.pipe(v.string(), v.maxLength(20_000), v.trim());
const ID = v.pipe(TEXT, v.nonEmpty());
/** A caller leaves out the fields that it does not use, or does not know. */
const GIVEN = v.optional(TEXT, '');
const FLAG = v.optional(v.boolean(), false);
const ITEM = {
	unread: v.optional(v.record(v.pipe(v.string(), v.regex(/^[\p{L}_][\p{L}\d_.-]*$/u)), TEXT)),
	remarks: v.optional(v.array(v.pipe(v.string(), v.regex(/^(?:[\t\n\r]|\P{Cc})*$/u))))
};
const TIMED = { ...ITEM, id: ID, always: FLAG, whenClosed: FLAG, disabled: FLAG };

const ENTRY = v.object({ ...v.entriesFromList(ATTRIBUTES.entry.texts, GIVEN), ...TIMED });
const PERIOD = v.object({ ...v.entriesFromList(ATTRIBUTES.period.texts, GIVEN), ...TIMED });
const DAYS = v.object({
	...v.entriesFromList([...CHOICE_FIELDS, 'note', 'calendar', 'uid'], GIVEN),
	...ITEM
});
const PROGRAMME = v.object({
	...ITEM,
	id: ID,
	name: GIVEN,
	on: v.array(DAYS),
	periods: v.array(PERIOD),
	entries: v.array(ENTRY)
});
const VENUE = v.object({ zone: TEXT, latitude: TEXT, longitude: TEXT });

function change<Kind extends string, Thing extends v.GenericSchema>(kind: Kind, thing: Thing) {
	const side = v.nullable(thing);
	return v.object({
		kind: v.literal(kind),
		before: side,
		after: side,
		index: v.optional(v.number())
	});
}

const SINGLE = v.variant('kind', [
	change('entry', ENTRY),
	change('period', PERIOD),
	change('programme', PROGRAMME),
	change('closure', DAYS),
	v.object({ kind: v.literal('venue'), before: VENUE, after: VENUE })
]);

export const EDIT = v.variant('kind', [
	SINGLE,
	v.object({
		kind: v.literal('batch'),
		edits: v.pipe(v.array(SINGLE), v.maxLength(MOST_EDITS)),
		restores: v.optional(v.boolean())
	})
]);
