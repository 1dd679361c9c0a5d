import type { Clock } from './platform';

const SAMPLES = 8;
const MEASURE_EVERY = 10_000;
/** A busy machine makes some short timers this late, but only a coarse clock makes every one so. */
const COARSE = 7;
const USUAL_STEP = 16;

/** Finds how many milliseconds apart the system's timers tick; 0 where they are fine. */
export function watchTimerStep(clock: Clock): { readonly step: number; stop(): void } {
	const known = clock.timerStep ?? 0;
	let step = known;
	let cancel = () => {};

	// Each timer is set from the one before, and so waits for a whole tick.
	function measure(lengths: number[]): void {
		const began = clock.now();
		cancel = clock.after(1, () => {
			if (lengths.push(clock.now() - began) < SAMPLES) return measure(lengths);
			// A frame that runs in between lengthens one and shortens the next, so they count in pairs.
			const pairs = lengths.slice(1).map((length, at) => (length + (lengths[at] ?? 0)) / 2);
			step = Math.min(...pairs) >= COARSE ? USUAL_STEP : 0;
			cancel = clock.after(MEASURE_EVERY, () => measure([]));
		});
	}
	if (known === 0) measure([]);

	return {
		get step() {
			return step;
		},
		stop: () => cancel()
	};
}
