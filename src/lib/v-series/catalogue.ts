import * as v from 'valibot';
import { CONTROLLER_MODELS } from '$lib/script/controllers';
import { RATE_NAMES } from '$lib/time/rate';
import { VALUE_TYPES } from '$lib/values/types';

// What a Cuewright controller says of its script, in JSON, since Live Mode has only numbers.

export const SHOW_SUMMARY = v.object({
	name: v.string(),
	path: v.string(),
	controller: v.picklist(CONTROLLER_MODELS),
	rate: v.picklist(RATE_NAMES),
	zone: v.string(),
	/** Differs whenever the script does. */
	edition: v.number()
});
export type ShowSummary = v.InferOutput<typeof SHOW_SUMMARY>;

const index = v.pipe(v.number(), v.integer());

/** A sequence with its length, a device, or a value with its numbers and type. */
const NAME = v.union([
	v.tuple([v.picklist(['s', 'c']), v.string(), index, index]),
	v.tuple([
		v.picklist(['v', 'i', 'o', 'b']),
		v.string(),
		index,
		index,
		index,
		v.picklist(VALUE_TYPES)
	])
]);
export const NAMES_PAGE = v.array(NAME);
export type CatalogueName = v.InferOutput<typeof NAME>;
