import { isUnsetClock } from '$lib/engine/calendar-memory';
import type { Core } from '$lib/runtime/core';
import { localTime } from '$lib/runtime/local-time/local-time';
import { takeLoggedSteps } from '$lib/runtime/local-time/logged-steps';
import { SECOND } from '$lib/schedule/days';

const SMALLEST_STEP = 2 * SECOND;

/** Logs each step of the controller's clock once, and says when that clock was never set. */
export class ClockWatch {
	#checkedAt = NaN;
	/** The controller's clock less the machine's steady one. */
	#lead: number | undefined;

	constructor(
		private readonly core: Core,
		private readonly wentBack: (now: number) => void
	) {}

	check(wall: number): void {
		if (Math.abs(wall - this.#checkedAt) < SECOND) return;
		this.#checkedAt = wall;
		const { core } = this;
		const now = core.now();
		const lead = now - core.platform.clock.now();
		const moved = lead - (this.#lead ?? lead);
		const read = (instant: number) => localTime(core, instant).replace('T', ' ');
		const unlogged = moved - takeLoggedSteps(core);
		if (this.#lead !== undefined && Math.abs(unlogged) >= SMALLEST_STEP) {
			const way = moved > 0 ? 'forward' : 'back';
			core.log.system(
				'info',
				`The clock stepped ${way}, from ${read(now - moved)} to ${read(now)}.`
			);
		}
		if (this.#lead === undefined || moved <= -SMALLEST_STEP) this.wentBack(now);
		this.#lead = lead;

		const unset = `The clock is not set: it reads the year ${new Date(now).getUTCFullYear()}, so nothing will start at its true time. Set the date and time, or name a time server.`;
		core.alerts.set('clock', isUnsetClock(now) ? unset : '', 'Clock');
	}
}
