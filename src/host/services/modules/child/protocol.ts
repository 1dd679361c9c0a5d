import type { Definitions, Options } from '$lib/devices/modules/definitions';
import type { Report, Start } from '$lib/devices/modules/messages';

// A line of JSON each, on file descriptor 3. The child shares only types with the host, since it
// may read no file but its own and its module's.

/** The child's one argument. */
export interface Launch {
	id: string;
	version: string;
	label: string;
	api: 1 | 2;
	entry: string;
	/** With this, it has no network, and prints its definitions and ends. Without `config`, it is not started. */
	describe?: { config?: Options };
}

export type ToChild =
	{ start: Start } | { action: string; options: Options } | { describe: true } | { stop: true };

export interface OscMessage {
	host: string;
	port: number;
	path: string;
	args: unknown;
}

export type FromChild =
	| { report: Report }
	/** Its code is loaded, and it awaits `start`. */
	| { loaded: true }
	/** Sent twice a second, with its memory in bytes. */
	| { beat: number }
	/** What the module says is wrong; '' when it says that all is well. */
	| { trouble: string }
	| { fatal: string }
	| { definitions: Definitions }
	| { osc: OscMessage };
