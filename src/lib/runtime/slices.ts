import type { Steps } from '$lib/text/steps';
import type { Clock } from './platform';

/** Milliseconds of other work between two chances for a frame. */
const SLICE = 3;

/** Does the work between frames. */
export async function inSlices<Result>(
	clock: Pick<Clock, 'now' | 'after'>,
	steps: Steps<Result>
): Promise<Result> {
	for (let since = clock.now(); ;) {
		const { done, value } = steps.next();
		if (done) return value;
		if (clock.now() - since < SLICE) continue;
		await new Promise<void>((resume) => clock.after(0, resume));
		since = clock.now();
	}
}
