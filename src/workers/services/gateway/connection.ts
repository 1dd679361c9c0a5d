import type { LinkSpec } from '$lib/devices/link';
import { askHost } from '$lib/remote/host/discovery';
import type {
	GatewayPeer,
	MessageInput,
	MessageName,
	MessageOutput
} from '$lib/remote/host/gateway-api';
import { gatewayPeer } from '$lib/remote/host/gateway-peer';
import { Reconnector } from '$lib/remote/host/reconnector';
import { openHostSocket } from '$lib/remote/host/socket';
import type { Core } from '$lib/runtime/core';
import { messageOf } from '$lib/text/problem';

const REASONS = {
	searching: 'The host has not answered yet.',
	noHost: 'A browser cannot open network sockets. Run "cuewright serve", and open its address.',
	ownShow: 'This host runs a show of its own. Send it this card, or use "cuewright serve".',
	noLogin: 'Log in as administrator, under Deploy, Host, to use the network.',
	taken: "Another browser's show is using this host."
};
const LONGEST_PAUSE = 3000;
const PATIENCE_BEATS = 10;

type Handler<Name extends MessageName> = (
	input: MessageInput<Name>
) => MessageOutput<Name> | Promise<MessageOutput<Name>>;

/** This show's line to `cuewright serve`. It comes back by itself, and is quiet when there is no host. */
export class GatewayConnection implements GatewayPeer {
	/** Why the host cannot be used; '' when it can. */
	reason = REASONS.searching;
	/** Resolves once the first try has succeeded or failed. */
	readonly tried: Promise<void>;
	#markTried = () => {};
	#handlers = new Map<string, (input: never) => unknown>();
	#listeners: ((connected: boolean) => void)[] = [];
	readonly #reconnector = new Reconnector(LONGEST_PAUSE);
	#peer: GatewayPeer | undefined;
	#declaration: MessageInput<'show.declare'> = { live: false, links: [] };
	#links = new Map<string, LinkSpec[]>();

	constructor() {
		this.tried = new Promise((resolve) => (this.#markTried = resolve));
		this.handle('show.chosen', ({ chosen }) => this.#setReason(chosen ? '' : REASONS.taken));
	}

	get connected(): boolean {
		return this.reason === '';
	}

	handle<Name extends MessageName>(name: Name, handler: Handler<Name>): void {
		this.#handlers.set(name, handler);
	}

	onChange(listener: (connected: boolean) => void): void {
		this.#listeners.push(listener);
	}

	async request<Name extends MessageName>(name: Name, input: MessageInput<Name>) {
		if (this.reason === REASONS.searching) await this.tried;
		if (!this.connected || !this.#peer) throw new Error(this.reason);
		return this.#peer.request(name, input);
	}

	notify<Name extends MessageName>(name: Name, input: MessageInput<Name>): void {
		if (this.connected) this.#peer?.notify(name, input);
	}

	/** The endpoints of the loaded script's devices. */
	declare(live: boolean, links: LinkSpec[]): void {
		this.#links.set('script', links);
		this.#redeclare(live);
	}

	/** Endpoints that a service takes from the controller's settings. */
	declareFor(service: string, links: LinkSpec[]): void {
		this.#links.set(service, links);
		this.#redeclare(this.#declaration.live);
	}

	keepConnected(): Promise<void> {
		return this.#reconnector.run({
			visit: () => this.#visit(),
			ended: (reason) => {
				this.#setReason(reason);
				return reason !== REASONS.noHost;
			}
		});
	}

	stop(): void {
		this.#reconnector.stop();
	}

	#redeclare(live: boolean): void {
		const declaration = { live, links: [...this.#links.values()].flat() };
		if (JSON.stringify(declaration) === JSON.stringify(this.#declaration)) return;
		this.#declaration = declaration;
		this.#peer?.notify('show.declare', declaration);
	}

	/** Connects, and resolves to why that failed or ended. */
	async #visit(): Promise<string> {
		const info = await askHost();
		if (!info) return REASONS.noHost;
		if (info.command === 'run') return REASONS.ownShow;
		if (info.role !== 'administrator') return REASONS.noLogin;

		const channel = await openHostSocket('gateway', {}, PATIENCE_BEATS);
		this.#peer = gatewayPeer(channel, (name, input) => {
			const handler = this.#handlers.get(name);
			if (!handler) throw new Error(`The show in the browser does not know "${name}".`);
			return handler(input as never);
		});
		const closed = this.#reconnector.hold(channel);
		this.#peer.request('show.declare', this.#declaration).catch((error) => {
			channel.close(messageOf(error));
		});
		return closed;
	}

	#setReason(reason: string): void {
		const was = this.connected;
		this.reason = reason;
		this.#markTried();
		if (this.connected !== was) for (const listener of this.#listeners) listener(this.connected);
	}
}

const connections = new WeakMap<Core, GatewayConnection>();

/** The one connection that a show's worker services share. */
export function gatewayOf(core: Core): GatewayConnection {
	const connection = connections.get(core) ?? new GatewayConnection();
	connections.set(core, connection);
	return connection;
}
