import * as v from 'valibot';

export const NOTHING = v.object({});
export const NAME = v.pipe(v.string(), v.maxLength(500));
export const BYTES = v.pipe(
	v.string(),
	v.check((text) => !/[\u0100-\uffff]/.test(text))
);
