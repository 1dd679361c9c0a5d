import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { encodeUtf8, toBytes } from '$lib/text/bytes';
import { framesToMilliseconds, millisecondsToFrames } from '$lib/time/rate';
import { LONGEST_STRING } from '$lib/values/types';
import type { Driver, DriverHost } from '../../contract';
import type { Actions } from '../../kit/actions';
import { BindingWriter, Content, type Bound } from '../../kit/bindings';
import { messageName, splitTrigger } from '../../kit/trigger';
import { restAfter } from '../../kit/verdicts';
import { encodePacket } from './packets';
import { MqttSession, type Arrival } from './session';
import { fewestFilters, filterFault, matchesFilter, separateFilters } from './topics';

export interface MqttSource {
	place: string;
	field?: string[];
}

export interface MqttSetup {
	device: string;
	clientId: string;
	user: string;
	/** Holds `online` or `offline`, retained; '' for none. */
	statusTopic: string;
	filters: string[];
	bindings: Bound<MqttSource>[];
}

const PING_REPLY = 0xd0;
const THROWN_OFF = 'The broker keeps ending the connection. Another client may have this ClientId.';

export function createMqttDriver(
	host: DriverHost,
	setup: MqttSetup,
	actions: Actions<MqttSession>
): Driver {
	const writer = new BindingWriter(host);
	const filters = [...setup.filters, ...setup.bindings.map(({ place }) => place)];
	const status = (payload: string) =>
		({ topic: setup.statusTopic, payload, qos: 1, retain: true }) as const;
	let { clientId } = setup;
	let lastFault = '';
	let wanted = filters;
	let [refusals, admittedAt, briefSessions] = [0, 0, 0];
	/** The broker allows no wider filter than those that the script names. */
	let narrow = false;
	const subscribe = () => session.subscribe((narrow ? fewestFilters : separateFilters)(wanted));

	/** It outlasts a restart, so that the broker ends the old connection, and sends its will, first. */
	function ownId(): string {
		if (!host.live) return host.random().toString(16);
		return bytesToHex(sha256(toBytes(encodeUtf8(`${host.live.id} ${setup.device}`)))).slice(0, 14);
	}

	function arrived({ topic, payload, retained }: Arrival): void {
		const isWanted = (all: readonly string[]) => all.some((filter) => matchesFilter(filter, topic));
		if (!isWanted(wanted) && isWanted(session.filters)) return;
		const content = new Content(payload);
		for (const binding of setup.bindings) {
			if (!matchesFilter(binding.place, topic)) continue;
			writer.set(binding, () => content.read(binding), retained);
		}
		host.setVariable('Topic', encodeUtf8(topic), retained);
		host.setVariable('Payload', payload.slice(0, LONGEST_STRING), retained);
		if (!retained) host.message(messageName(topic, payload));
	}

	const session: MqttSession = new MqttSession({
		now: () => framesToMilliseconds(host.frame, host.rate),
		login: () => ({
			// Two clients with one ID throw each other off the broker.
			clientId: (clientId ||= `cuewright${ownId()}`),
			user: setup.user,
			password: host.secret('Password'),
			will: setup.statusTopic ? status('offline') : undefined
		}),
		send(bytes, packet) {
			if (packet.cmd === 'connect')
				host.send(bytes, encodePacket({ ...packet, password: undefined }));
			else host.send(bytes, packet.cmd === 'pingreq' ? null : undefined);
		},
		connected() {
			[refusals, admittedAt] = [0, host.frame];
			host.setVariable('Connected', true);
			if (setup.statusTopic) session.publish(status('online'), 0);
		},
		arrived,
		replied(after) {
			lastFault = '';
			host.replied(Math.round(millisecondsToFrames(after, host.rate)));
		},
		fault(kind, message) {
			if (message !== lastFault) host.fault(kind, message);
			lastFault = message;
		},
		refusedFilter(filter) {
			if (wanted.includes(filter)) return false;
			narrow = true;
			subscribe();
			return true;
		},
		hangUp: (reason, login) => host.reconnect(reason, login ? restAfter(++refusals) : undefined)
	});
	subscribe();

	return {
		run: (command, args, done) => actions.run(session, command, args, done),
		sendRaw: (bytes) => host.send(bytes),
		receive: (bytes) => session.receive(bytes),
		isRoutine: (bytes) => bytes.length === 2 && bytes[0] === PING_REPLY,
		listenFor(messages) {
			const places = messages.map((message) => splitTrigger(message).place);
			wanted = [...filters, ...places.filter((one) => !filterFault(one))];
			subscribe();
		},
		linkChanged(up) {
			if (!up && session.connected) {
				briefSessions = host.frame - admittedAt < 10 * host.rate.nominal ? briefSessions + 1 : 0;
				if (briefSessions === 3) host.log('warning', THROWN_OFF);
			}
			host.setVariable('Connected', false);
			session.linkChanged(up);
		},
		wake: () => session.tick(),
		flush() {
			const due = Math.ceil(millisecondsToFrames(session.due, host.rate));
			if (due < Infinity) host.wakeAt(Math.max(due, host.frame + 1));
		},
		cancel: () => session.cancel(),
		close() {
			if (setup.statusTopic && session.connected) session.publish(status('offline'), 0);
			session.close();
		}
	};
}
