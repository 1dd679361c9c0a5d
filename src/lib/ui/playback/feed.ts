import type { Controller } from '$lib/runtime/controller';
import type { ScreenView } from '$lib/services/screens/api';
import type { MediaSource } from './sources';

const FIRST_ASKS = 4;
const ASK_EVERY = 500;
const KEPT = 24;
/** Milliseconds beyond a reading's own doubt that mean that one of the machines has slept. */
const STEP = 20;

/** One connection's account of a screen. */
export interface Feed {
	view: ScreenView;
	clock: ControllerClock;
	source: MediaSource;
}

/** The show's time, in seconds, at a moment of `performance.now()`. */
export function showTime({ view: { pace }, clock }: Feed, moment: number): number {
	return pace.show + ((moment + clock.offset - pace.time) / 1000) * pace.speed;
}

/** Follows a controller's steady clock. The quickest of the recent answers is the truest. */
export class ControllerClock {
	/** Add it to `performance.now()`. */
	offset = 0;
	/** Resolves once `offset` is good. Rejects if the connection goes first. */
	readonly ready: Promise<void>;
	#readings: { offset: number; trip: number }[] = [];
	readonly #timer: ReturnType<typeof setInterval>;

	constructor(private readonly controller: Controller) {
		this.ready = this.#askFirst();
		this.#timer = setInterval(() => this.#ask().catch(() => {}), ASK_EVERY);
	}

	stop(): void {
		clearInterval(this.#timer);
	}

	async #askFirst(): Promise<void> {
		for (let count = 0; count < FIRST_ASKS; count++) await this.#ask();
	}

	async #ask(): Promise<void> {
		const asked = performance.now();
		const time = await this.controller.call('screen.time', {});
		const trip = performance.now() - asked;
		const reading = { offset: time - asked - trip / 2, trip };
		const agrees = (old: typeof reading) =>
			Math.abs(old.offset - reading.offset) <= (old.trip + trip) / 2 + STEP;
		this.#readings = [...this.#readings.filter(agrees).slice(1 - KEPT), reading];
		this.offset = this.#readings.reduce((best, each) =>
			each.trip < best.trip ? each : best
		).offset;
	}
}
