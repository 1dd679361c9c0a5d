import type { Call } from '$lib/runtime/api';
import type { TetherPlan, TetherStatus } from './tether/plan';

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
		/** These two only in a browser. */
		'programmer.listen': Call<{ baud: number | null }>;
		'tether.set': Call<{ plan: TetherPlan | null }>;
	}
	interface Topics {
		programmer: ProgrammerStatus;
		tether: TetherStatus | null;
	}
}
