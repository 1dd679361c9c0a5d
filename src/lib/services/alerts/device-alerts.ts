import type { Core } from '$lib/runtime/core';
import type { WiredDevice } from '$lib/runtime/wired-device';
import { nameKey } from '$lib/text/names';

/** A device must stay ill, or well, this long. A reconnection, or the first poll after a boot, takes less. */
const STEADY_FOR = 10_000;
const PREFIX = 'device:';

function troubleOf(device: WiredDevice): string {
	const { name, state, reason } = device.status();
	if (state === 'offline') return `${name} is offline. ${reason}`;
	if (state === 'stale') return `${name} has stopped answering. Check its power and its cable.`;
	return state === 'fault' ? `${name} has a fault. ${reason}` : '';
}

/** Turns devices' states into alerts. */
export class DeviceAlerts {
	readonly #seen = new WeakMap<WiredDevice, { ill: boolean; since: number }>();

	constructor(private readonly core: Core) {}

	review(): void {
		const { alerts, links, platform, state } = this.core;
		// A halted controller has no links, and so knows nothing new.
		if (state === 'halted' || state === 'booting') return;
		const gone = new Set(alerts.open.flatMap(({ key }) => (key.startsWith(PREFIX) ? key : [])));
		const now = platform.clock.now();
		for (const device of links.devices) {
			// Its members raise their own.
			if (device.isGroup) continue;
			const key = PREFIX + nameKey(device.name);
			const standing = gone.delete(key);
			if (device.state === 'connecting') continue;
			const trouble = troubleOf(device);
			// Switching a device off excuses its silence, but does not end an alert that stands.
			const ill = trouble !== '' && (standing || !(device.outOfTouch && device.resting));
			const seen = this.#seen.get(device);
			if (seen?.ill !== ill) this.#seen.set(device, { ill, since: now });
			else if (now - seen.since >= STEADY_FOR) alerts.set(key, ill ? trouble : '', device.name);
		}
		for (const key of gone) alerts.set(key, '');
	}
}
