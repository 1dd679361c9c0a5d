import { CLOSED, type Channel } from './channel';

// Other tabs of this browser reach the running show over broadcast channels.

const LOBBY = 'cuewright-tabs';

export type LobbyMessage =
	/** The worker has started, or answers a tab's `ask`. */
	| { type: 'running'; showId: string; worker: string }
	| { type: 'ask' }
	/** A tab has opened the channel of this name, and holds a lock of that name for as long as it lives. */
	| { type: 'join'; channel: string; worker: string }
	| { type: 'joined'; channel: string }
	/** A tab wants another show to run. */
	| { type: 'open'; showId: string };

export function openLobby(listener: (message: LobbyMessage) => void) {
	const lobby = new BroadcastChannel(LOBBY);
	lobby.onmessage = (event: MessageEvent<LobbyMessage>) => listener(event.data);
	return {
		post: (message: LobbyMessage) => lobby.postMessage(message),
		close: () => lobby.close()
	};
}

export function tabChannel(name: string): Channel {
	const broadcast = new BroadcastChannel(name);
	let onClose: ((reason: string) => void)[] | undefined = [];
	return {
		send: (message) => void (onClose && broadcast.postMessage(message)),
		onMessage: (listener) => broadcast.addEventListener('message', (event) => listener(event.data)),
		onClose: (listener) => onClose?.push(listener),
		close(reason = CLOSED) {
			const listeners = onClose ?? [];
			onClose = undefined;
			broadcast.close();
			for (const listener of listeners) listener(reason);
		}
	};
}

/** Unique enough to name a channel. `crypto.randomUUID` is missing on an insecure origin. */
export function uniqueName(): string {
	return `cuewright-${crypto.getRandomValues(new Uint32Array(3)).join('-')}`;
}
