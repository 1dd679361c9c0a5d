import type { Channel } from '$lib/remote/channel';
import type { Caller, Role } from '$lib/runtime/controller';
import type { HostContext, HostedShow } from '../context';

export interface SocketVisit {
	caller: Caller;
	/** It comes from the host's own machine. */
	local: boolean;
	host: HostContext;
	show: HostedShow;
	query: URLSearchParams;
}

/** One kind of WebSocket that the host offers. */
export interface SocketEndpoint {
	role: Role;
	/** In place of a login, `key` in the query will do, if it is for the screen that `name` gives. */
	takesScreenKey?: boolean;
	/** Frames read in one beat, after which the rest wait; 500 unless given. */
	framesPerBeat?: number;
	/** Listen to the channel before the first `await`. A throw closes it, with that message. */
	accept(channel: Channel, visit: SocketVisit): Promise<void> | void;
}
