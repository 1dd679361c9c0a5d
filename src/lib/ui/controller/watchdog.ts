import type { ShowWorker } from './worker';

const CHECK_EVERY = 1000;
const LONGEST_SILENCE = 10_000;
/** One long silence may be the machine's sleep, or a hidden tab's slow timer, so it takes several checks. */
const FEWEST_MISSES = 3;

/** Calls `hung` once if the worker stops answering, or its frames stop. Returns a function that ends the watch. */
export function watchWorker(worker: Pick<ShowWorker, 'pulse'>, hung: () => void): () => void {
	let lastFrame: number | null = null;
	let aliveAt = performance.now();
	let misses = 0;

	const timer = setInterval(async () => {
		if (++misses > FEWEST_MISSES && performance.now() - aliveAt > LONGEST_SILENCE) {
			clearInterval(timer);
			return hung();
		}
		const frame = await worker.pulse();
		if (frame !== null && frame === lastFrame) return;
		[lastFrame, aliveAt, misses] = [frame, performance.now(), 0];
	}, CHECK_EVERY);
	return () => clearInterval(timer);
}
