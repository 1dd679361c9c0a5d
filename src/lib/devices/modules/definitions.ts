import * as v from 'valibot';
import { InputError } from '$lib/text/problem';

// What a Companion module offers, as plain data. None of it is ever run.

const TEXT = v.pipe(v.string(), v.maxLength(500));
const PLAIN = v.union([v.string(), v.number(), v.boolean()]);

const FIELD = v.object({
	id: TEXT,
	label: TEXT,
	type: v.picklist(['text', 'number', 'boolean', 'choice', 'choices', 'secret']),
	default: v.optional(v.nullable(v.union([PLAIN, v.array(PLAIN)]))),
	min: v.optional(v.number()),
	max: v.optional(v.number()),
	choices: v.optional(v.array(v.object({ id: PLAIN, label: TEXT }))),
	/** A value that is not among the choices will do too. */
	open: v.optional(v.boolean())
});
const ACTION = v.object({ id: TEXT, name: TEXT, help: TEXT, options: v.array(FIELD) });

export const DEFINITIONS = v.object({
	format: v.literal(1),
	id: TEXT,
	version: TEXT,
	config: v.array(FIELD),
	actions: v.array(ACTION),
	/** The Boolean ones only. */
	feedbacks: v.array(ACTION),
	variables: v.array(
		v.object({ id: TEXT, name: TEXT, type: v.picklist(['string', 'decimal', 'boolean']) })
	)
});

export type Definitions = v.InferOutput<typeof DEFINITIONS>;
export type Field = v.InferOutput<typeof FIELD>;
export type Action = v.InferOutput<typeof ACTION>;
export type OptionValue = NonNullable<Field['default']> | null;
export type Options = Record<string, OptionValue>;

export function readDefinitions(json: string): Definitions {
	try {
		return v.parse(DEFINITIONS, JSON.parse(json));
	} catch {
		throw new InputError(
			"Its copy of the module's definitions is damaged, or from a newer Cuewright. Update the copy under Devices."
		);
	}
}

/** Older modules ask for a password in a plain text field. */
export function holdsSecret({ type, id, label }: Field): boolean {
	const named = /(?<!by)pass(?:word|wd|code|phrase)?\b|secret|token|api.?key/i;
	return type === 'secret' || (type === 'text' && named.test(`${id} ${label}`));
}
