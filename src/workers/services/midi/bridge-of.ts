import type { Core } from '$lib/runtime/core';
import { MidiBridge } from '$lib/services/midi/bridge';

const bridges = new WeakMap<Core, MidiBridge>();

/** MIDI devices and MIDI timecode share one way to the page. */
export function midiBridgeOf(core: Core): MidiBridge {
	const bridge = bridges.get(core) ?? new MidiBridge(() => core.platform.clock.now());
	bridges.set(core, bridge);
	return bridge;
}
