import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Gate } from '../access/gate';
import type { HostContext, HostedShow } from '../context';

/** What every route may use. */
export interface WebContext {
	host: HostContext;
	show: HostedShow;
	gate: Gate;
}

/** One request, with its path decoded. */
export interface Exchange extends WebContext {
	request: IncomingMessage;
	response: ServerResponse;
	path: string;
}
