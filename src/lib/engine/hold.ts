import { messageOf } from '$lib/text/problem';
import type { Engine } from './engine';
import type { Wait } from './program';
import type { Run } from './run';

/** A Call or a Wait Until that is in progress. Either holds its sequence's row and clock. */
export type Hold = { since: number } & (
	| { callee: Run; wait?: undefined }
	| { callee?: undefined; wait: Wait; /** The frame in which it gives up. */ until: number }
);

/** Gives the copy its turn, or tests the condition. Says whether the sequence is still held. */
export function stillHolds(hold: Hold, run: Run, engine: Engine): boolean {
	const { frame, sequences } = engine;
	if (hold.callee) {
		sequences.enter(hold.callee);
		hold.callee.advance(frame);
		sequences.enter(run);
		return hold.callee.state !== 'stopped';
	}
	const { condition, target } = hold.wait;
	try {
		if (condition.read(engine)) return false;
	} catch (error) {
		// As with any row's error, the sequence goes on.
		engine.log('error', messageOf(error));
		return false;
	}
	if (frame < hold.until) {
		engine.waits.add(run, condition.watched);
		return true;
	}
	if (target !== undefined) run.jump(target, frame);
	return false;
}
