import type { GatewayPeer } from './gateway-api';
import type { Channel } from '../channel';
import { channelOver } from './wire';

/** Many guests' channels over the one gateway. Both of its ends keep a list like this. */
export class GuestChannels {
	#lines = new Map<number, ReturnType<typeof channelOver>>();

	constructor(private readonly peer: GatewayPeer) {}

	open(id: number): Channel {
		const line = channelOver({
			send: (message) => this.peer.notify('guest.message', { id, message }),
			close: () => this.peer.notify('guest.left', { id })
		});
		this.#lines.set(id, line);
		line.channel.onClose(() => this.#lines.delete(id));
		return line.channel;
	}

	receive(id: number, message: unknown): void {
		this.#lines.get(id)?.received(message);
	}

	left(id: number): void {
		this.#lines.get(id)?.ended('The connection was closed.');
	}

	dismissAll(reason: string): void {
		for (const { ended } of this.#lines.values()) ended(reason);
	}
}
