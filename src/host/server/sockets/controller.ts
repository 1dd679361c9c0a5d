import { serveController } from '$lib/remote/serve';
import type { SocketEndpoint } from '../endpoint';

/** The host's show, for panels, the schedule page and the live view. The show checks each call's role. */
export const controllerEndpoint: SocketEndpoint = {
	role: 'operator',
	accept(channel, { caller, show }) {
		serveController(show.connect(caller, channel.close), channel);
	}
};
