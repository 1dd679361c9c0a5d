import * as v from 'valibot';
import { SNAPSHOT } from '$lib/engine/snapshot';

// Recovery has no calls or topics. What it shares, with the next boot, is this stored document.

export const CHECKPOINT = v.object({
	script: v.string(),
	time: v.number(),
	exact: v.boolean(),
	snapshot: SNAPSHOT
});
export type Checkpoint = v.InferOutput<typeof CHECKPOINT>;
