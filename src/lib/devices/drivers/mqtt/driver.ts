import { decodeUtf8 } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import { pinnedBy, type CodeDriver, type DeviceSetup } from '../../kit/code-driver';
import type { LinkSpec } from '../../link';
import { defineActions } from '../../kit/actions';
import { readBindings, splitField, variable } from '../../kit/bindings';
import { matchTrigger } from '../../kit/trigger';
import { createMqttDriver, type MqttSetup } from './client';
import { mqttActions } from './commands';
import { createBroker } from './simulator';
import { filterFault, matchesFilter, topicFault } from './topics';

const TLS_PORT = 8883;
/** At QoS 0 a message only rides out a reconnection that is under way. */
const BRIEF_HOLD_SECONDS = 2;

function checked(text: string, faultOf: (text: string) => string | undefined): string {
	const fault = faultOf(text);
	if (fault) throw new InputError(fault);
	return text;
}

function readSetup(device: DeviceSetup): MqttSetup {
	const text = (name: string) => decodeUtf8(String(device.setting(name) ?? '')).trim();
	const filters = text('Subscribe').split(',').filter(Boolean);
	return {
		device: device.device.name,
		clientId: text('ClientId'),
		user: text('User'),
		statusTopic: text('StatusTopic') && checked(text('StatusTopic'), topicFault),
		filters: filters.map((filter) => checked(filter.trim(), filterFault)),
		bindings: readBindings(device, (source) => {
			const { place, field } = splitField(source);
			return { place: checked(place, filterFault), field };
		})
	};
}

function linkOf(setup: DeviceSetup): LinkSpec {
	const { link, device, setting } = setup;
	if (link.kind !== 'tcp' || !setting('TLS')) return link;
	return {
		...link,
		...pinnedBy(setup),
		tls: true,
		remotePort: device.remotePort.trim() ? link.remotePort : TLS_PORT
	};
}

export const driver: CodeDriver = {
	bindingHelp:
		'A topic, such as hall/temperature. For a JSON field, add it: hall/climate $.celsius',
	resolve(device) {
		const setup = readSetup(device);
		const qos = device.setting('QoS') === 0 ? 0 : 1;
		const hold = qos === 0 ? BRIEF_HOLD_SECONDS : Number(device.setting('HoldSeconds') ?? 0);
		const actions = defineActions(mqttActions({ qos, hold: hold * 1000 }), device);
		return {
			link: linkOf(device),
			commands: actions.commands,
			variables: [
				variable('Connected', false, 'Whether the broker has let this client in.'),
				variable('Topic', '', 'The topic of the last message that came.'),
				variable('Payload', '', 'Its payload.')
			],
			messages: ['show/start', 'hall/+/motion', 'show/command = go'],
			matchMessage: (message) =>
				matchTrigger(message, (filter) => {
					checked(filter, filterFault);
					return (topic) => matchesFilter(filter, topic);
				}),
			createDriver: (host) => createMqttDriver(host, setup, actions),
			createSimulator: createBroker
		};
	}
};
