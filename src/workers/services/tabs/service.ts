import { serveController } from '$lib/remote/serve';
import { openLobby, tabChannel, uniqueName } from '$lib/remote/tabs';
import type { CreateWorkerService } from '../../context';

/** Lets this browser's other tabs reach the show, so that none of them starts a second one. */
export const tabsInWorker: CreateWorkerService = (_, { showId, connect }) => {
	const worker = uniqueName();
	let started = false;
	const announce = () => lobby.post({ type: 'running', showId, worker });
	const lobby = openLobby((message) => {
		if (message.type === 'ask' && started) announce();
		if (message.type !== 'join' || message.worker !== worker) return;
		const channel = tabChannel(message.channel);
		serveController(connect({ role: 'administrator', name: 'another tab' }), channel);
		lobby.post({ type: 'joined', channel: message.channel });
		// The lock comes free when the tab has gone, however it went.
		void navigator.locks.request(message.channel, () => channel.close('The tab has gone.'));
	});
	return {
		start() {
			started = true;
			// After the other services have started too.
			setTimeout(announce);
		},
		stop: lobby.close
	};
};
