import type { OpenLink } from '$lib/devices/link';
import type { Caller } from '$lib/runtime/controller';
import type { Core } from '$lib/runtime/core';
import type { StateStore } from '$lib/runtime/platform';
import type { Connect, Connection, Service } from '$lib/runtime/service';
import type { Logins } from './access/logins';
import type { HostOptions } from './arguments';

/** What every part of a running `serve` or `run` may use. */
export interface HostContext {
	command: 'serve' | 'run';
	/** The IP address to listen on. */
	address: string;
	/** Whether other machines can reach that address. */
	lan: boolean;
	options: HostOptions;
	stateFolder: string;
	state: StateStore;
	logins: Logins;
	openLink: OpenLink;
	/** Adds to the Ready line, as in `udp 127.0.0.1:2637`. */
	announce(text: string): void;
	warn(text: string): void;
}

/** A feature of `cuewright run`. They are listed in services/all.ts. */
export type CreateHostService = (core: Core, host: HostContext, connect: Connect) => Service;

/** The show that a host offers: its own, or that of a browser. */
export interface HostedShow {
	readonly connected: boolean;
	/** Throws when there is no show. `lost` is called if the show goes first. */
	connect(caller: Caller, lost?: (reason: string) => void): Connection;
	/** A file of the card with no copying, where the show runs in this process. */
	cardFile?(path: string): { bytes: Uint8Array; revision: string } | undefined;
}
