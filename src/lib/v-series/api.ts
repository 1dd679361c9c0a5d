import type { Call } from '$lib/runtime/api';
import type { TetherPlan, TetherStatus } from './tether/plan';

export interface ClockStatus {
	/** The controller's own date and time: `2027-03-14T01:59:00`. */
	local: string;
	/** The zone in force; '' where a unit does not say. */
	zone: string;
	/** How the script sets up timecode, where that is known. */
	timecode?: { generates: boolean; start: string; end: string; loop: boolean };
}

export interface NetworkTimeStatus {
	state: 'off' | 'asking' | 'set' | 'failed';
	/** What the last try came to, for the user. */
	detail: string;
}

/** A browser's programmer port, which is the adapter bound to the port `programmer`. */
export interface ProgrammerStatus {
	/** `null` while it is switched off. */
	baud: number | null;
	open: boolean;
	/** Why it is not open. */
	reason: string;
}

declare module '$lib/runtime/controller' {
	interface Calls {
		/** Runs one V Series command, and gives its reply. `fault` says why it was refused. */
		'command.run': Call<{ command: string }, { reply: string; fault: string }>;
		/** Moves the controller's clock, never the machine's. */
		'clock.set': Call<{ local: string }>;
		/** These two only in a browser. */
		'programmer.listen': Call<{ baud: number | null }>;
		'tether.set': Call<{ plan: TetherPlan | null }>;
	}
	interface Topics {
		clock: ClockStatus;
		networkTime: NetworkTimeStatus;
		programmer: ProgrammerStatus;
		tether: TetherStatus | null;
	}
}
