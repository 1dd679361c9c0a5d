import * as v from 'valibot';
import { VALUE_TYPES } from '$lib/values/types';
import type { Engine } from './engine';
import { holderNamed } from './locals';
import type { Ramp } from './ramps';
import type { Run } from './run';

export const COUNT = v.pipe(v.number(), v.safeInteger());
export const VALUE = v.union([v.boolean(), v.number(), v.string()]);

/** From, to, its length, and how many frames of that have gone. */
export const RAMP = v.tuple([COUNT, COUNT, COUNT, COUNT]);
type SavedRamp = v.InferOutput<typeof RAMP>;

/** What a sequence's position leaves out. The first is the sequence's own, then one for each call. */
export const DEPTH = v.object({
	sequence: v.string(),
	rows: COUNT,
	next: COUNT,
	clock: COUNT,
	delay: COUNT,
	lastPass: v.boolean(),
	beginning: v.optional(v.boolean()),
	testing: v.boolean(),
	locals: v.array(v.tuple([v.string(), v.picklist(VALUE_TYPES), VALUE, v.nullable(RAMP)])),
	/** In a Wait Until: the frames until it gives up, or `null` for never. */
	waitLeft: v.optional(v.nullable(COUNT))
});
export type Depth = v.InferOutput<typeof DEPTH>;

export function saveRamp({ from, to, length, began }: Ramp, frame: number): SavedRamp {
	return [from, to, length, frame - began];
}

export function loadRamp([from, to, length, done]: SavedRamp, engine: Engine): Ramp {
	return { from, to, length, began: engine.frame - done, origin: engine.origin() };
}

/** Nothing for a sequence whose position says it all. */
export function saveDepths(root: Run, frame: number): Depth[] | undefined {
	if (!root.held && !root.testing && root.locals.values.length === 0) return undefined;
	const depths: Depth[] = [];
	for (let run: Run | undefined = root; run; run = run.held?.callee) {
		const { sequence, locals, testing, waitLeft } = run;
		const { next, clock, delay, lastPass, beginning } = run.position();
		depths.push({
			sequence: sequence.source.name,
			rows: sequence.rows.length,
			...{ next, clock, delay, lastPass, beginning, testing },
			locals: locals.holders.map(({ name, type, slot, initial }) => {
				const ramp = locals.ramps?.get(slot);
				return [name, type, locals.values[~slot] ?? initial, ramp ? saveRamp(ramp, frame) : null];
			}),
			waitLeft: waitLeft === Infinity ? null : waitLeft
		});
	}
	return depths;
}

/** Call it once the sequence has been placed. A call or a wait in an edited sequence is not taken up. */
export function restoreDepths(root: Run, depths: readonly Depth[], engine: Engine): void {
	let run = root;
	for (const [place, depth] of depths.entries()) {
		for (const [name, type, value, ramp] of depth.locals) {
			const holder = holderNamed(run.locals, name);
			if (holder?.type !== type) continue;
			run.locals.values[~holder.slot] = value;
			if (ramp) engine.ramps.add(holder.slot, loadRamp(ramp, engine), run.locals);
		}
		const { rows } = run.sequence;
		if (rows.length !== depth.rows || run.state === 'armed') return;
		run.testing = depth.testing;
		const row = rows[run.next - 1];
		if (row) run.row = row;
		if (row?.step.wait && depth.waitLeft !== undefined)
			run.waitUntil(row.step.wait, depth.waitLeft ?? Infinity);

		const inner = depths[place + 1];
		const callee = inner && engine.sequences.find(inner.sequence)?.sequence;
		if (!inner || !callee || callee.source.disabled) return;
		run = run.call(callee);
		run.placeAsEdited({ ...inner, state: root.state }, inner.rows);
	}
}
