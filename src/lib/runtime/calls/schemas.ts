import * as v from 'valibot';
import type { ScriptPatch } from '$lib/script/patch';

export const NOTHING = v.object({});
export const NAME = v.pipe(v.string(), v.maxLength(500));
export const BYTES = v.pipe(
	v.string(),
	v.check((text) => !/[\u0100-\uffff]/.test(text))
);
// Only the outline is checked, since a script is large; a malformed one fails to compile.
export const PATCH = v.pipe(
	v.looseObject({ changed: v.looseObject({}), sequences: v.array(v.unknown()) }),
	v.transform((patch) => patch as ScriptPatch)
);
