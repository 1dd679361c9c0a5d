import type { Core } from '$lib/runtime/core';
import { MidiBridge } from './bridge';

const bridges = new WeakMap<Core, MidiBridge>();

/** MIDI devices and MIDI timecode share one way to the interfaces. */
export function midiBridgeOf(core: Core): MidiBridge {
	const bridge = bridges.get(core) ?? new MidiBridge(() => core.platform.clock.now());
	bridges.set(core, bridge);
	return bridge;
}
