import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Gate } from '../access/gate';
import type { HostContext, HostedShow } from '../context';
import type { MediaFolder } from '../services/media/folder';
import type { Uploads } from '../services/media/uploads';
import type { ScreenKeys } from '../services/screens/keys';

/** What every route may use. */
export interface WebContext {
	host: HostContext;
	show: HostedShow;
	gate: Gate;
	media: MediaFolder;
	uploads: Uploads;
	screenKeys: ScreenKeys;
}

/** One request, with its path decoded. */
export interface Exchange extends WebContext {
	request: IncomingMessage;
	response: ServerResponse;
	path: string;
}
