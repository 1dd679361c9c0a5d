import type { Call } from '$lib/runtime/api';
import type { ScriptPatch } from '$lib/script/patch';

/** The script that a controller runs. A revision names one version, until the controller restarts. */
export interface ScriptHead {
	path: string;
	revision: string;
}

export interface ScriptStep extends ScriptHead {
	/** The patch is against `have`; if false, that is forgotten, and it is against an empty script. */
	continues: boolean;
	patch: ScriptPatch;
	/** False while `revision` names only a part: ask again with it. */
	complete: boolean;
}

export type EditResult =
	/** `fault` says why it could not be stored; it runs all the same. */
	| { result: 'applied'; revision: string; fault: string }
	| { result: 'problems'; fault: string }
	/** Someone else's change came first. Catch up, merge, and try again. */
	| { result: 'stale' };

declare module '$lib/runtime/controller' {
	interface Calls {
		/** A step from the revision that the caller has ('' for none) toward the running script. */
		'script.since': Call<{ have: string }, ScriptStep>;
		/** Checks an edit, runs it between frames, and stores it on the card. */
		'script.edit': Call<{ base: string; patch: ScriptPatch }, EditResult>;
	}
	interface Topics {
		'script.head': ScriptHead;
	}
}
