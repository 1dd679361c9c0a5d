import { decodeUtf8 } from '$lib/text/bytes';
import { problemFrom } from '$lib/text/problem';
import type { Simulator, SimulatorHost } from '../../contract';
import type { CodeDriver } from '../../kit/code-driver';
import { watchedLink } from '../dmx/device';
import { defineActions } from '../../kit/actions';
import { readBindings, variable } from '../../kit/bindings';
import { matchTrigger, splitTrigger } from '../../kit/trigger';
import { OscClient, type OscSetup, type OscSource } from './client';
import { OSC_ACTIONS } from './commands';
import { createFraming } from './framing';
import { checkAddress, decodePacket, encodeMessage, spaceWarning } from './packet';
import { addressMatcher } from './pattern';

function parseSource(source: string): OscSource {
	const [, address = source, argument = '1'] = /^(.*\S)\s+([1-9]\d?)$/.exec(source) ?? [];
	return { matches: addressMatcher(checkAddress(address)), argument: Number(argument) - 1 };
}

export const driver: CodeDriver = {
	bindingHelp: 'An address or pattern, such as /fader/1. For its second argument, add a 2: /xy 2',
	resolve(device) {
		const ping = decodeUtf8(String(device.setting('Ping') ?? ''));
		const stream = device.setting('Framing') === 'Length' ? 'Length' : 'SLIP';
		const setup: OscSetup = {
			link: watchedLink(device.link),
			framing: device.link.kind === 'udp' ? 'datagram' : stream,
			bindings: readBindings(device, parseSource),
			ping: ping ? encodeMessage(checkAddress(ping)) : undefined
		};
		const sources = device.bindings.map(({ source }) => source.trim().replace(/\s+[1-9]\d?$/, ''));
		for (const message of [ping, ...sources].flatMap((address) => spaceWarning(address) ?? []))
			device.problems.push({ severity: 'warning', message });
		const actions = defineActions(OSC_ACTIONS, device);
		return {
			link: setup.link,
			commands: actions.commands,
			variables: [
				variable('Address', '', 'The address of the last message that came.'),
				variable('Value', '', 'Its first argument, as text.')
			],
			messages: ['/go', '/cue/*/start', '/button = 1'],
			matchMessage: (message) =>
				matchTrigger(message, (pattern) => addressMatcher(checkAddress(pattern))),
			doubtMessage: (message) => spaceWarning(splitTrigger(message).place),
			createDriver(host) {
				const client = new OscClient(host, setup);
				return {
					run: (command, args, done) => actions.run(client, command, args, done),
					sendRaw: (bytes) => host.send(bytes),
					receive: (bytes, peer) => client.receive(bytes, peer),
					peerLeft: (peer) => client.peerLeft(peer),
					linkChanged: (up) => client.linkChanged(up),
					wake: () => client.timers.run(),
					flush: () => client.flush(),
					cancel: () => client.cancel()
				};
			},
			createSimulator: (host) => createPeer(host, setup, ping)
		};
	}
};

const MOST_SHOWN = 16;

/** Shows the newest value at each address, and answers the ping. */
function createPeer(host: SimulatorHost, setup: OscSetup, ping: string): Simulator {
	const framing = createFraming(setup.framing);
	const latest = new Map<string, string>();

	function take(packet: Uint8Array): void {
		for (const { address, args } of decodePacket(packet)) {
			if (address === ping) {
				host.reply(framing.wrap(host.mode === 'error' ? Uint8Array.of(0) : encodeMessage(ping)));
				continue;
			}
			const shown = args.map(({ type, value }) => (typeof value === 'object' ? type : value));
			latest.delete(address);
			latest.set(address, shown.join(', '));
			for (const oldest of latest.keys()) if (latest.size > MOST_SHOWN) latest.delete(oldest);
		}
	}

	return {
		receive(bytes) {
			try {
				framing.push(bytes, take);
			} catch (error) {
				latest.set('Error', problemFrom(error).message);
			}
		},
		chatter: () => framing.wrap(encodeMessage('/notice')),
		state: () => Object.fromEntries(latest)
	};
}
