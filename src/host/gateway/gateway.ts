import * as v from 'valibot';
import type { GatewayPeer, MessageInput, MessageName } from '$lib/remote/host/gateway-api';
import { gatewayPeer } from '$lib/remote/host/gateway-peer';
import type { Channel } from '$lib/remote/channel';
import type { Caller } from '$lib/runtime/controller';
import type { Connection } from '$lib/runtime/service';
import { quote } from '$lib/text/problem';
import type { HostContext } from '../context';
import type { SocketEndpoint } from '../server/endpoint';
import type { CreateExtension, Extension, Gateway } from './extension';
import { gatewayGuests } from './guests';
import { NETWORK_LINK, type NetworkLink } from './link-spec';
import { gatewayLinks, MOST_LINKS } from './links';

const NO_SHOW = 'No browser is running a show on this host.';
const DECLARATION = v.object({
	live: v.boolean(),
	links: v.pipe(v.array(NETWORK_LINK), v.maxLength(MOST_LINKS))
});

interface Handler {
	input: v.GenericSchema;
	run(input: unknown): unknown;
}

/** An administrator's browser that offers its show. */
interface Offer {
	peer: GatewayPeer;
	local: boolean;
	live: boolean;
	links: NetworkLink[];
}

/** A live show goes before a simulated one, and then one on this machine before another. */
const rank = ({ live, local }: Offer) => (live ? 2 : 0) + (local ? 1 : 0);

/** Serves one browser's show at a time: holds its sockets, and lets other browsers reach it. */
export class BrowserGateway implements Gateway {
	readonly endpoint: SocketEndpoint = {
		role: 'administrator',
		framesPerBeat: Infinity,
		accept: (channel, { local }) => this.#accept(channel, local)
	};
	#extensions: Extension[];
	#offers = new Set<Offer>();
	#chosen:
		| {
				offer: Offer;
				links: ReturnType<typeof gatewayLinks>;
				guests: ReturnType<typeof gatewayGuests>;
				handlers: Map<string, Handler>;
		  }
		| undefined;
	#linksClosed: Promise<unknown> = Promise.resolve();

	constructor(
		private readonly host: HostContext,
		extensions: readonly CreateExtension[]
	) {
		this.#extensions = extensions.map((create) => create(this, host));
	}

	get connected(): boolean {
		return this.#chosen !== undefined;
	}

	async start(): Promise<void> {
		for (const extension of this.#extensions) await extension.start?.();
	}

	async stop(): Promise<void> {
		this.#offers.clear();
		this.#choose();
		await Promise.all([this.#linksClosed, ...this.#extensions.map((each) => each.stop?.())]);
	}

	async request<Name extends MessageName>(name: Name, input: MessageInput<Name>) {
		if (!this.#chosen) throw new Error(NO_SHOW);
		return this.#chosen.offer.peer.request(name, input);
	}

	notify<Name extends MessageName>(name: Name, input: MessageInput<Name>): void {
		this.#chosen?.offer.peer.notify(name, input);
	}

	connect(caller: Caller, lost?: (reason: string) => void): Connection {
		if (!this.#chosen) throw new Error(NO_SHOW);
		return this.#chosen.guests.connect(caller, lost);
	}

	#accept(channel: Channel, local: boolean): void {
		const peer = gatewayPeer(channel, (name, input) =>
			name === 'show.declare' ? this.#declare(offer, input) : this.#handle(offer, name, input)
		);
		const offer: Offer = { peer, local, live: false, links: [] };
		channel.onClose(() => {
			this.#offers.delete(offer);
			this.#choose();
		});
	}

	#declare(offer: Offer, input: unknown): void {
		this.#offers.add(Object.assign(offer, v.parse(DECLARATION, input)));
		this.#choose();
		if (this.#chosen?.offer === offer) void this.#chosen.links.declare(offer.links);
		else offer.peer.notify('show.chosen', { chosen: false });
	}

	#handle(offer: Offer, name: string, input: unknown): unknown {
		if (this.#chosen?.offer !== offer) throw new Error('The host does not serve this show.');
		const handler = this.#chosen.handlers.get(name);
		if (!handler) throw new Error(`The host does not know ${quote(name)}.`);
		// The issue is not quoted back, since the input may hold a password.
		const parsed = v.safeParse(handler.input, input);
		if (!parsed.success) throw new Error(`The input to ${quote(name)} is not valid.`);
		return handler.run(parsed.output);
	}

	/** Among equals, the show that is served stays. */
	#choose(): void {
		const old = this.#chosen;
		const standing = old && this.#offers.has(old.offer) ? [old.offer] : [];
		const [offer] = [...standing, ...this.#offers].sort((a, b) => rank(b) - rank(a));
		if (offer === old?.offer) return;

		this.#chosen = undefined;
		if (old) {
			old.guests.dismiss(NO_SHOW);
			old.offer.peer.notify('show.chosen', { chosen: false });
			this.#linksClosed = old.links.declare([]);
			for (const extension of this.#extensions) extension.detached?.();
		}
		if (!offer) return;

		const links = gatewayLinks(offer.peer, this.host.openLink);
		const guests = gatewayGuests(offer.peer);
		const tables = [...this.#extensions, links, guests].map(({ handlers }) => handlers ?? {});
		const handlers = new Map(tables.flatMap((table) => Object.entries<Handler>(table)));
		this.#chosen = { offer, links, guests, handlers };
		void links.declare(offer.links);
		offer.peer.notify('show.chosen', { chosen: true });
		for (const extension of this.#extensions) extension.attached?.();
	}
}
