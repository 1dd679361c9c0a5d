import { MqttSession, type Arrival } from '$lib/devices/drivers/mqtt/session';
import type { LinkSpec } from '$lib/devices/link';
import type { Core } from '$lib/runtime/core';
import { KeptLink } from '$lib/runtime/kept-link';
import type { ByteString } from '$lib/text/bytes';
import type { SiteSettings } from './settings';

export type Subtopic = 'online' | 'status' | 'command' | 'reply';

export interface BrokerEvents {
	connected(): void;
	heard(controller: string, subtopic: string, message: Arrival): void;
}

export function brokerLink({ host, port, tls }: SiteSettings): LinkSpec {
	return { kind: 'tcp', host, remotePort: port, ...(tls && { tls }) };
}

/** The controller's line to the site's broker. It runs by the clock, so a halted show still reports. */
export class SiteBroker {
	/** Why it is not connected; '' when it is, and during the first try. */
	reason = '';
	readonly #session: MqttSession;
	readonly #link: KeptLink;
	#cancelTimer = () => {};

	constructor(
		private readonly core: Core,
		readonly settings: SiteSettings,
		events: BrokerEvents,
		after?: Promise<unknown>
	) {
		const { clock, seed } = core.platform;
		const { name, user, prefix } = settings;
		this.#session = new MqttSession({
			now: () => clock.now(),
			login: () => ({
				// The name makes a restarted controller replace its old session, whose will would come late.
				clientId: name ? `${prefix}/${name}` : `cuewright${(seed >>> 0).toString(16)}`,
				user,
				password: core.settings.secret('site'),
				will: name ? this.#message(name, 'online', 'false') : undefined
			}),
			send: (bytes) => void this.#link.send(bytes),
			connected: () => {
				this.#setReason('');
				events.connected();
			},
			arrived: (message) => {
				const [controller = '', subtopic = ''] = message.topic.slice(prefix.length + 1).split('/');
				events.heard(controller, subtopic, message);
			},
			replied() {},
			fault: (kind, text) => {
				if (kind === 'refused' && this.connected) core.log.system('error', text, '', 'Site');
			},
			hangUp: (reason) => this.#link.drop(reason)
		});
		this.#link = new KeptLink(
			brokerLink(settings),
			(spec, linkEvents) => core.openLink(spec, linkEvents),
			{
				data: (bytes) => this.#drive(() => this.#session.receive(bytes)),
				lineError() {},
				changed: (up, reason) => {
					if (!up) this.#setReason(reason);
					this.#drive(() => this.#session.linkChanged(up));
				}
			},
			clock,
			after
		);
	}

	get connected(): boolean {
		return this.#session.connected;
	}

	subscribe(wanted: [controller: string, Subtopic][]): void {
		this.#session.subscribe(wanted.map((parts) => this.#topic(...parts)));
	}

	/** Nothing waits for a broker that is away: state is sent afresh, and a late command does harm. */
	publish(controller: string, subtopic: Subtopic, payload: ByteString): void {
		if (this.connected) this.#session.publish(this.#message(controller, subtopic, payload), 0);
	}

	retry(): void {
		this.#link.retry();
	}

	close(): Promise<void> {
		if (this.settings.name) this.publish(this.settings.name, 'online', 'false');
		this.#session.close();
		this.#cancelTimer();
		return this.#link.close();
	}

	#topic(controller: string, subtopic: Subtopic): string {
		return `${this.settings.prefix}/${controller}/${subtopic}`;
	}

	#message(controller: string, subtopic: Subtopic, payload: ByteString) {
		const retain = subtopic === 'online' || subtopic === 'status';
		return { topic: this.#topic(controller, subtopic), payload, qos: 1, retain } as const;
	}

	#drive(act: () => void): void {
		const { clock } = this.core.platform;
		act();
		if (!this.connected) this.#session.cancel();
		this.#cancelTimer();
		const wait = this.#session.due - clock.now();
		if (wait === Infinity) return;
		this.#cancelTimer = clock.after(Math.max(1, wait), () =>
			this.#drive(() => this.#session.tick())
		);
	}

	#setReason(reason: string): void {
		if (reason !== '' && reason === this.reason) return;
		this.reason = reason;
		const text = reason ? `The site's broker is offline. ${reason}` : "Joined the site's broker.";
		this.core.log.system(reason ? 'error' : 'info', text, '', 'Site');
	}
}
