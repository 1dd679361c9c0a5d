import type { Call, NoInput } from '$lib/runtime/api';

export interface RedundancyStatus {
	role: 'alone' | 'seeking' | 'standby' | 'master';
	/** Whether an authenticated partner has been heard within the takeover time. */
	partnerHeard: boolean;
	/** Why the pair is not working; '' when it is. */
	fault: string;
}

/** Whether the standby could carry the show, were the master to stop now. */
export interface Readiness {
	ready: boolean;
	/** Why not; '' when it could, or when there is no pair. */
	reason: string;
}

declare module '$lib/runtime/controller' {
	interface Calls {
		/** Text files by name: all that someone would ask for to find a fault, and no password. */
		'support.bundle': Call<NoInput, Record<string, string>>;
	}
	interface Topics {
		/** Only `cuewright run` offers it. */
		redundancy: RedundancyStatus;
		'redundancy.readiness': Readiness;
	}
}
