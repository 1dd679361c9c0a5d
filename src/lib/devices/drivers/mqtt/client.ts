import { encodeUtf8 } from '$lib/text/bytes';
import { framesToMilliseconds, millisecondsToFrames } from '$lib/time/rate';
import { LONGEST_STRING } from '$lib/values/types';
import type { Driver, DriverHost } from '../../contract';
import type { Actions } from '../../kit/actions';
import { BindingWriter, Content, type Bound } from '../../kit/bindings';
import { messageName, splitTrigger } from '../../kit/trigger';
import { encodePacket } from './packets';
import { MqttSession, type Arrival } from './session';
import { fewestFilters, filterFault, matchesFilter } from './topics';

export interface MqttSource {
	place: string;
	field?: string[];
}

export interface MqttSetup {
	clientId: string;
	user: string;
	/** Holds `online` or `offline`, retained; '' for none. */
	statusTopic: string;
	filters: string[];
	bindings: Bound<MqttSource>[];
}

const PING_REPLY = 0xd0;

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

	function arrived({ topic, payload, retained }: Arrival): void {
		const content = new Content(payload);
		for (const binding of setup.bindings) {
			if (!matchesFilter(binding.place, topic)) continue;
			writer.set(binding, () => content.read(binding), retained);
		}
		host.setVariable('Topic', encodeUtf8(topic), retained);
		host.setVariable('Payload', payload.slice(0, LONGEST_STRING), retained);
		if (!retained) host.message(messageName(topic, payload));
	}

	const session = new MqttSession({
		now: () => framesToMilliseconds(host.frame, host.rate),
		login: () => ({
			// Two clients with one ID throw each other off the broker.
			clientId: (clientId ||= `cuewright${host.random().toString(16)}`),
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
		hangUp: (reason) => host.reconnect(reason)
	});
	session.subscribe(fewestFilters(filters));

	return {
		run: (command, args, done) => actions.run(session, command, args, done),
		sendRaw: (bytes) => host.send(bytes),
		receive: (bytes) => session.receive(bytes),
		isRoutine: (bytes) => bytes.length === 2 && bytes[0] === PING_REPLY,
		listenFor(messages) {
			const wanted = messages.map((message) => splitTrigger(message).place);
			session.subscribe(fewestFilters([...filters, ...wanted.filter((one) => !filterFault(one))]));
		},
		linkChanged(up) {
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
