import type { GenericSchema } from 'valibot';
import type {
	GatewayPeer,
	MessageInput,
	MessageName,
	MessageOutput
} from '$lib/remote/host/gateway-api';
import type { HostContext, HostedShow } from '../context';

/** The show in a browser, as the host sees it. */
export interface Gateway extends GatewayPeer, HostedShow {}

export interface MessageHandler<Name extends MessageName> {
	input: GenericSchema<unknown, MessageInput<Name>>;
	run(input: MessageInput<Name>): MessageOutput<Name> | Promise<MessageOutput<Name>>;
}

/** Something that `cuewright serve` does for a show in a browser. */
export interface Extension {
	handlers?: { [Name in MessageName]?: MessageHandler<Name> };
	/** Awaited before the Ready line. */
	start?(): Promise<void> | void;
	attached?(): void;
	detached?(): void;
	stop?(): Promise<void> | void;
}

/** They are listed in services/all-gateways.ts. */
export type CreateExtension = (gateway: Gateway, host: HostContext) => Extension;
