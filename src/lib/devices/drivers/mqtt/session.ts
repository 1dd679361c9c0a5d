import type { Packet } from 'mqtt-packet';
import { encodeUtf8, type ByteString } from '$lib/text/bytes';
import { problemFrom, quote } from '$lib/text/problem';
import type { DeviceFaultKind } from '../../contract';
import { MOST_WAITING, Outbox, release, type Outgoing, type Publication } from './outbox';
import { encodePacket, fromPayload, PacketReader, toPayload, type Oversized } from './packets';

export interface Login {
	clientId: string;
	user: string;
	password: string;
	will?: Publication;
}

export interface Arrival {
	topic: string;
	payload: ByteString;
	/** The broker had kept it from before the subscription. */
	retained: boolean;
}

/** All that a session needs from around it. Times are in milliseconds. */
export interface SessionHost {
	now(): number;
	login(): Login;
	send(bytes: Uint8Array, packet: Packet): void;
	connected(): void;
	arrived(message: Arrival): void;
	replied(after: number): void;
	fault(kind: DeviceFaultKind, message: string): void;
	/** The broker has refused this subscription. True if that is dealt with, and is no fault. */
	refusedFilter?(filter: string): boolean;
	/** The link must be closed, and opened again; with `login`, not soon, since the password was refused. */
	hangUp(reason: string, login: boolean): void;
}

const KEEP_ALIVE_SECONDS = 5;
const PATIENCE = 5000;
const REFUSALS = [
	'',
	'it does not speak MQTT 3.1.1',
	'it does not accept the client ID',
	'it is not available',
	'the user name or password is wrong',
	'the user name or password is wrong, or has no access'
];
const BAD_LOGIN = 4;
const SUBSCRIPTION_REFUSED = 0x80;

/** An MQTT 3.1.1 client. Each connection is a clean session, so no old command ever arrives late. */
export class MqttSession {
	private state: 'down' | 'connecting' | 'connected' = 'down';
	private reader = new PacketReader();
	private readonly outbox = new Outbox();
	private readonly subscribing = new Map<number, string[]>();
	filters: readonly string[] = [];
	private lastId = 0;
	private pingAt = 0;
	/** When the CONNECT or ping left that has had no answer yet. */
	private askedAt: number | undefined;

	constructor(private readonly host: SessionHost) {}

	get connected(): boolean {
		return this.state === 'connected';
	}

	/** When `tick` has something to do. */
	get due(): number {
		if (this.state === 'down') return this.outbox.nextExpiry;
		const own = this.askedAt === undefined ? this.pingAt : this.askedAt + PATIENCE;
		return Math.min(own, this.outbox.nextExpiry);
	}

	linkChanged(up: boolean): void {
		this.drop();
		if (!up) return;
		const { clientId, user, password, will } = this.host.login();
		this.state = 'connecting';
		this.reader = new PacketReader();
		this.ask({
			cmd: 'connect',
			clientId,
			clean: true,
			// The broker waits half as long again, and a late frame must not use that up.
			keepalive: KEEP_ALIVE_SECONDS * 2,
			...(user && { username: user }),
			...(user && password && { password: toPayload(encodeUtf8(password)) }),
			...(will && { will: { ...will, payload: toPayload(will.payload) } })
		});
	}

	subscribe(filters: readonly string[]): void {
		const before = this.filters;
		this.filters = filters;
		if (!this.connected) return;
		const unsubscriptions = before.filter((filter) => !filters.includes(filter));
		if (unsubscriptions.length > 0) {
			this.send({ cmd: 'unsubscribe', messageId: this.nextId(), unsubscriptions });
		}
		this.request(filters.filter((filter) => !before.includes(filter)));
	}

	/** While the broker is away, the message waits for at most `hold` milliseconds. */
	publish(message: Publication, hold: number, done?: () => void): void {
		const entry = { ...message, expires: this.host.now() + hold, done };
		if (this.outbox.full) return this.discard(entry, `${MOST_WAITING} are waiting already`);
		this.outbox.add(entry);
		if (this.connected) this.transmit(entry);
		else if (this.state === 'down') release(entry);
	}

	/** Forgets what has not left. */
	cancel(): void {
		for (const entry of this.outbox.unsent) this.outbox.remove(entry);
	}

	/** Leaves properly, so that the broker does not publish the will. */
	close(): void {
		if (this.connected) this.send({ cmd: 'disconnect' });
		this.drop();
	}

	tick(): void {
		const now = this.host.now();
		for (const entry of this.outbox.unsent) {
			if (entry.expires <= now) this.discard(entry, 'the broker is not connected');
		}
		if (this.state === 'down') return;
		if (this.askedAt === undefined) {
			if (now >= this.pingAt) this.ask({ cmd: 'pingreq' });
		} else if (now >= this.askedAt + PATIENCE) {
			this.fail('timeout', 'The broker has stopped answering.');
		}
	}

	receive(bytes: Uint8Array): void {
		try {
			if (this.state !== 'down') this.reader.push(bytes, (packet) => this.take(packet));
		} catch (error) {
			this.fail('invalid', `The reply is not MQTT. ${problemFrom(error).message}.`);
		}
	}

	private take(packet: Packet | Oversized): void {
		if (this.state === 'connecting' && packet.cmd === 'connack') return this.admitted(packet);
		if (!this.connected) return;
		if (packet.cmd === 'pingresp') this.answered();
		if (packet.cmd === 'puback') this.acknowledged(packet.messageId ?? 0);
		if (packet.cmd === 'suback') this.subscribed(packet.messageId ?? 0, packet.granted);
		if (packet.cmd !== 'publish' && packet.cmd !== 'oversized') return;

		const { topic, messageId } = packet;
		if (messageId) this.send({ cmd: 'puback', messageId });
		if (packet.cmd === 'publish') {
			this.host.arrived({ topic, payload: fromPayload(packet.payload), retained: packet.retain });
		} else this.host.fault('unsolicited', `A message on ${quote(topic)} is over 64 KiB.`);
	}

	private admitted({ returnCode = 0 }: { returnCode?: number }): void {
		if (returnCode !== 0) {
			const cause = REFUSALS[returnCode] ?? `code ${returnCode}`;
			return this.fail(
				'refused',
				`The broker refused the connection: ${cause}.`,
				returnCode >= BAD_LOGIN
			);
		}
		this.state = 'connected';
		this.answered();
		this.request(this.filters);
		for (const entry of this.outbox.unsent) this.transmit(entry);
		this.host.connected();
	}

	private request(filters: readonly string[]): void {
		if (filters.length === 0) return;
		const messageId = this.nextId();
		this.subscribing.set(messageId, [...filters]);
		const subscriptions = filters.map((topic) => ({ topic, qos: 1 as const }));
		this.send({ cmd: 'subscribe', messageId, subscriptions });
	}

	private subscribed(id: number, granted: unknown[]): void {
		this.subscribing.get(id)?.forEach((filter, index) => {
			if (granted[index] !== SUBSCRIPTION_REFUSED || this.host.refusedFilter?.(filter)) return;
			this.host.fault('refused', `The broker refused a subscription to ${quote(filter)}.`);
		});
		this.subscribing.delete(id);
	}

	private transmit(entry: Outgoing): void {
		const { topic, qos, retain } = entry;
		if (qos === 1) entry.flight = { id: this.nextId(), since: this.host.now() };
		const [payload, messageId] = [toPayload(entry.payload), entry.flight?.id];
		this.send({ cmd: 'publish', topic, payload, qos, retain, dup: false, messageId });
		if (qos === 0) this.outbox.remove(entry);
	}

	private acknowledged(id: number): void {
		const entry = this.outbox.inFlight(id);
		if (!entry?.flight) return;
		this.host.replied(this.host.now() - entry.flight.since);
		this.outbox.remove(entry);
	}

	private discard(entry: Outgoing, cause: string): void {
		this.host.fault('connect', `A message for ${quote(entry.topic)} was dropped: ${cause}.`);
		this.outbox.remove(entry);
	}

	private ask(packet: Packet): void {
		this.askedAt = this.host.now();
		this.pingAt = this.askedAt + KEEP_ALIVE_SECONDS * 1000;
		this.send(packet);
	}

	private answered(): void {
		if (this.askedAt !== undefined) this.host.replied(this.host.now() - this.askedAt);
		this.askedAt = undefined;
	}

	private send(packet: Packet): void {
		this.host.send(encodePacket(packet), packet);
	}

	private nextId(): number {
		do this.lastId = (this.lastId % 0xffff) + 1;
		while (this.outbox.inFlight(this.lastId));
		return this.lastId;
	}

	private fail(kind: DeviceFaultKind, reason: string, login = false): void {
		this.drop();
		this.host.fault(kind, reason);
		this.host.hangUp(reason, login);
	}

	private drop(): void {
		this.state = 'down';
		this.subscribing.clear();
		this.outbox.ground();
	}
}
