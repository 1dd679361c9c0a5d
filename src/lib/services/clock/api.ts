import type { Call } from '$lib/runtime/api';

export interface ClockStatus {
	/** The controller's own date and time: `2027-03-14T01:59:00`. */
	local: string;
	/** The zone in force; '' where a unit does not say. */
	zone: string;
	/** How the script sets up timecode, where that is known. */
	timecode?: { generates: boolean; start: string; end: string; loop: boolean };
}

declare module '$lib/runtime/controller' {
	interface Calls {
		/** Moves the controller's clock, never the machine's. */
		'clock.set': Call<{ local: string }>;
	}
	interface Topics {
		clock: ClockStatus;
	}
}
