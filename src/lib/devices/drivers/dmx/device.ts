import type { Driver, DriverHost, Simulator } from '../../contract';
import type { DeviceParts, DeviceSetup } from '../../kit/code-driver';
import type { LinkSpec } from '../../link';
import { defineActions, type Action } from '../../kit/actions';
import { variable } from '../../kit/bindings';
import { dmxActions } from './commands';
import { CURVE_NAMES } from './curves';
import { DmxOutput, type DmxWire } from './output';
import { formatRanges, parseRanges } from './ranges';

const MOST_UNIVERSES = 64;

export interface DmxProtocol {
	universes: readonly number[];
	createWire(host: DriverHost): DmxWire;
	/** The UDP port to send from, when that is free. */
	fromPort?: number;
	/** For the simulator. */
	decode(packet: Uint8Array): { universe: number; levels: Uint8Array } | undefined;
	actions?: Action<DmxOutput>[];
}

export function readUniverses(setup: DeviceSetup, min: number, max: number): number[] {
	const text = String(setup.setting('Universes') ?? min);
	return parseRanges(text, { noun: 'universe', min, max, most: MOST_UNIVERSES });
}

/** With no replies, the network's own refusal is the only sign that a receiver has gone. */
export function watchedLink(link: LinkSpec): LinkSpec {
	return link.kind === 'udp' && !link.localPort ? { ...link, connected: true } : link;
}

export function dmxDevice(setup: DeviceSetup, protocol: DmxProtocol) {
	const { universes, fromPort, actions: own = [] } = protocol;
	const { link } = setup;
	const curve = Math.max(0, CURVE_NAMES.indexOf(String(setup.setting('Curve'))));
	const actions = defineActions([...dmxActions(universes, curve), ...own], setup);
	return {
		link: watchedLink(link.kind === 'udp' && fromPort ? { ...link, fromPort } : link),
		commands: actions.commands,
		variables: [variable('Fading', false, 'True while any channel is fading.')],
		createDriver(host): Driver {
			const output = new DmxOutput(host, universes, protocol.createWire(host));
			return {
				run: (command, args, done) => actions.run(output, command, args, done),
				sendRaw: (bytes) => host.send(bytes),
				receive() {},
				linkChanged: (up) => output.linkChanged(up),
				wake: () => output.wake(),
				flush: () => output.flush(),
				cancel: () => output.stopFades(),
				universes: () => output.levels(),
				memory: () => output.memory(),
				moving: () => host.getVariable('Fading') === true,
				recall: (memory, shift) => output.recall(memory, shift),
				close: () => output.release()
			};
		},
		createSimulator: () => createReceiver(protocol)
	} satisfies DeviceParts;
}

function createReceiver({ decode }: DmxProtocol): Simulator {
	const heard = new Map<number, Uint8Array>();
	return {
		receive(bytes) {
			const packet = decode(bytes);
			if (packet) heard.set(packet.universe, packet.levels);
		},
		state: () =>
			Object.fromEntries(
				Array.from(heard, ([universe, levels]) => [`Universe ${universe}`, describeLevels(levels)])
			)
	};
}

const MOST_LEVELS_SHOWN = 8;

/** `1-4 at 255; 7 at 128` */
function describeLevels(levels: Uint8Array): string {
	const byLevel = new Map<number, number[]>();
	levels.forEach((level, index) => {
		if (level > 0) byLevel.set(level, [...(byLevel.get(level) ?? []), index + 1]);
	});
	const groups = Array.from(byLevel, ([level, lit]) => `${formatRanges(lit)} at ${level}`);
	const shown = groups.slice(0, MOST_LEVELS_SHOWN).join('; ');
	return groups.length > MOST_LEVELS_SHOWN ? `${shown}; …` : shown || 'dark';
}
