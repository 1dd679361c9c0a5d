import * as v from 'valibot';
import { SIMULATOR_MODES } from '$lib/devices/contract';
import { findDevice } from '$lib/engine/compile/cells';
import { Resolver } from '$lib/engine/compile/operands';
import { toBytes, toByteString } from '$lib/text/bytes';
import { LONGEST_STRING } from '$lib/values/types';
import type { Core } from '../core';
import { whenChanged, type Service } from '../service';
import { BYTES, NAME } from './schemas';

const role = 'administrator';
const TRAFFIC = v.object({ device: NAME, bytes: v.pipe(BYTES, v.maxLength(LONGEST_STRING)) });
/** Counters change with every message, and a show may have a hundred devices. */
const HEALTH_EVERY = 200;
const LEVELS_EVERY = 100;

/** The terminal, the simulators' controls, and each device's health. */
export function devicesService(core: Core): Service {
	function atMost<Value>(every: number, current: () => Value) {
		const read = whenChanged(current);
		let readAt = -Infinity;
		return () => {
			const now = core.platform.clock.now();
			if (now - readAt < every) return undefined;
			readAt = now;
			return read();
		};
	}
	const levels = () =>
		core.engine.devices.ports.flatMap(({ device, driver }) =>
			Array.from(driver?.universes?.() ?? [], ([universe, bytes]) => ({
				device: device.name,
				universe,
				levels: toByteString(bytes)
			}))
		);

	return {
		start: () => core.links.load(),
		calls: {
			'device.send': {
				role,
				input: TRAFFIC,
				run: ({ device, bytes }, caller) =>
					core.inFrame(caller.name, (engine) => {
						engine.devices.sendRaw(
							findDevice(new Resolver(engine.program.symbols), device).index,
							toBytes(bytes)
						);
					})
			},
			'device.inject': {
				role,
				input: TRAFFIC,
				run: ({ device, bytes }) => core.links.find(device).receive(toBytes(bytes))
			},
			'device.simulate': {
				role,
				input: v.object({ device: NAME, mode: v.picklist(SIMULATOR_MODES) }),
				run: ({ device, mode }) => void (core.links.find(device).simulatorMode = mode)
			}
		},
		topics: {
			devices: {
				role,
				open: () => atMost(HEALTH_EVERY, () => core.links.devices.map((device) => device.status()))
			},
			levels: { role, open: () => atMost(LEVELS_EVERY, levels) }
		}
	};
}
