import type { IPublishPacket, Packet } from 'mqtt-packet';
import { formatLiteral } from '$lib/text/literal';
import { problemFrom } from '$lib/text/problem';
import type { Simulator, SimulatorHost } from '../../contract';
import { encodePacket, fromPayload, PacketReader, type Oversized } from './packets';
import { matchesFilter } from './topics';

const NOT_AVAILABLE = 3;
const MOST_TOPICS = 256;
const MOST_SHOWN = 16;

/** A broker with one client, which hears what it publishes itself if it has subscribed to that. */
export function createBroker(host: SimulatorHost): Simulator {
	let reader = new PacketReader();
	const filters = new Set<string>();
	const latest = new Map<string, IPublishPacket>();
	const reply = (packet: Packet) => host.reply(encodePacket(packet));
	const forward = (message: IPublishPacket, retain: boolean) =>
		reply({ ...message, qos: 0, messageId: undefined, retain });

	function published(message: IPublishPacket): void {
		const { topic, messageId } = message;
		if (message.qos > 0) reply({ cmd: 'puback', messageId });
		latest.delete(topic);
		latest.set(topic, message);
		for (const oldest of latest.keys()) if (latest.size > MOST_TOPICS) latest.delete(oldest);
		if ([...filters].some((filter) => matchesFilter(filter, topic))) forward(message, false);
	}

	function take(packet: Packet | Oversized): void {
		const failing = host.mode === 'error';
		if (packet.cmd === 'connect') {
			reply({ cmd: 'connack', sessionPresent: false, returnCode: failing ? NOT_AVAILABLE : 0 });
		}
		// MQTT 3.1.1 has no way to refuse anything else, but to stop answering.
		if (failing) return;
		if (packet.cmd === 'pingreq') reply({ cmd: 'pingresp' });
		if (packet.cmd === 'publish') published(packet);
		if (packet.cmd === 'unsubscribe')
			for (const gone of packet.unsubscriptions) filters.delete(gone);
		if (packet.cmd !== 'subscribe') return;
		const { messageId, subscriptions } = packet;
		reply({ cmd: 'suback', messageId, granted: subscriptions.map(() => 0) });
		for (const { topic: filter } of subscriptions) {
			filters.add(filter);
			for (const kept of latest.values()) {
				if (kept.retain && matchesFilter(filter, kept.topic)) forward(kept, true);
			}
		}
	}

	function connected(): void {
		reader = new PacketReader();
		filters.clear();
	}

	return {
		connected,
		chatter: () => encodePacket({ cmd: 'pingresp' }),
		receive(bytes) {
			try {
				reader.push(bytes, take);
			} catch (error) {
				problemFrom(error);
				connected();
			}
		},
		state: () =>
			Object.fromEntries(
				[...latest.values()]
					.slice(-MOST_SHOWN)
					.map(({ topic, payload }) => [topic, formatLiteral(fromPayload(payload).slice(0, 80))])
			)
	};
}
