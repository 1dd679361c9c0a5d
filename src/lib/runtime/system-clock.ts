import type { Clock } from './platform';

/** Sleeping can overshoot by this many milliseconds, so the rest is spun. */
const SPIN = 0.3;

/** The real clock, for a worker or for Node. A `system` with coarse timers gives a way to yield without one. */
export function systemClock(system?: {
	timerStep: number;
	soon(run: () => void): () => void;
}): Clock {
	// A page served without isolation headers has no shared memory, and so cannot sleep.
	const cell =
		typeof SharedArrayBuffer === 'function' ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
	return {
		now: () => performance.now(),
		wall: () => Date.now(),
		timerStep: system?.timerStep,
		after(milliseconds, run) {
			if (system && milliseconds <= 0) return system.soon(run);
			const timer = setTimeout(run, milliseconds);
			return () => clearTimeout(timer);
		},
		waitUntil(time, step = 0) {
			const sleep = time - SPIN - step - performance.now();
			if (cell && sleep > 0) Atomics.wait(cell, 0, 0, sleep);
			while (performance.now() < time);
		}
	};
}
