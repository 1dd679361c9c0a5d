import type { LinkSpec } from '$lib/devices/link';
import type { Call } from '$lib/runtime/api';
import type { Caller } from '$lib/runtime/controller';
import type { ByteString } from '$lib/text/bytes';

/**
 * What passes between a show in a browser and `cuewright serve`, in either direction.
 * An extension adds its own by module augmentation.
 */
export interface GatewayMessages {
	/** To the host, after each load: the endpoints of the script's devices. No other will be opened. */
	'show.declare': Call<{ live: boolean; links: LinkSpec[] }>;
	/** To the browser: whether its show is the one that the host serves. */
	'show.chosen': Call<{ chosen: boolean }>;

	'link.open': Call<{ id: number; spec: LinkSpec }>;
	'link.data': Call<{ id: number; bytes: ByteString; peer?: number }>;
	'link.peerLeft': Call<{ id: number; peer: number }>;
	'link.close': Call<{ id: number }>;
	'link.closed': Call<{ id: number; reason: string; hungUp?: boolean }>;
	'link.strained': Call<{ id: number; reason: string }>;
	'link.troubled': Call<{ id: number; reason: string }>;
	'link.lineError': Call<{ id: number; reason: string }>;

	/** Another browser's connection to the show. The host vouches for its role. */
	'guest.joined': Call<{ id: number; caller: Caller }>;
	'guest.message': Call<{ id: number; message: unknown }>;
	'guest.left': Call<{ id: number }>;
}

export type MessageName = keyof GatewayMessages;
export type MessageInput<Name extends MessageName> = GatewayMessages[Name]['input'];
export type MessageOutput<Name extends MessageName> = GatewayMessages[Name]['output'];

/** The other end of the gateway. */
export interface GatewayPeer {
	/** Rejects with a message for the user, also when the other end is not there. */
	request<Name extends MessageName>(
		name: Name,
		input: MessageInput<Name>
	): Promise<MessageOutput<Name>>;
	/** Wants no answer, and is dropped when the other end is not there. */
	notify<Name extends MessageName>(name: Name, input: MessageInput<Name>): void;
}
