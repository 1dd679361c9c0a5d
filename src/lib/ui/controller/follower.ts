import { connectController } from '$lib/remote/connect';
import { openLobby, tabChannel, uniqueName } from '$lib/remote/tabs';
import type { Controller } from '$lib/runtime/controller';

/** Attaches to the show that another tab runs, and again whenever that tab's worker is new. */
export function followOtherTab(
	attached: (controller: Controller, showId: string) => void
): () => void {
	let current:
		| { worker: string; showId: string; name: string; controller: Controller; leave(): void }
		| undefined;

	const lobby = openLobby((message) => {
		if (message.type === 'joined' && message.channel === current?.name)
			attached(current.controller, current.showId);
		if (message.type !== 'running' || message.worker === current?.worker) return;
		current?.leave();

		const { worker, showId } = message;
		const name = uniqueName();
		const channel = tabChannel(name);
		const left = new Promise<void>((leave) => channel.onClose(() => leave()));
		current = {
			worker,
			showId,
			name,
			controller: connectController(channel),
			leave: () => channel.close('The show restarted.')
		};
		void navigator.locks.request(name, () => {
			if (current?.name === name) lobby.post({ type: 'join', channel: name, worker });
			return left;
		});
	});
	lobby.post({ type: 'ask' });

	return () => {
		current?.leave();
		current = undefined;
		lobby.close();
	};
}
