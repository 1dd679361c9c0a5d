import * as v from 'valibot';
import type { GatewayPeer } from '$lib/remote/host/gateway-api';
import { GuestChannels } from '$lib/remote/host/guests';
import { connectController } from '$lib/remote/connect';
import type { Caller } from '$lib/runtime/controller';
import type { Connection } from '$lib/runtime/service';
import type { Extension } from './extension';

/** Connections to a show in a browser, for other browsers, pages and the API. */
export function gatewayGuests(peer: GatewayPeer) {
	const channels = new GuestChannels(peer);
	let lastId = 0;

	const handlers: Extension['handlers'] = {
		'guest.message': {
			input: v.object({ id: v.number(), message: v.unknown() }),
			run: ({ id, message }) => channels.receive(id, message)
		}
	};

	return {
		handlers,
		dismiss: (reason: string) => channels.dismissAll(reason),
		connect(caller: Caller, lost?: (reason: string) => void): Connection {
			const channel = channels.open(++lastId);
			let closed = false;
			channel.onClose((reason) => closed || lost?.(reason));
			peer.notify('guest.joined', { id: lastId, caller });
			return {
				...connectController(channel),
				close() {
					closed = true;
					channel.close();
				}
			};
		}
	};
}
