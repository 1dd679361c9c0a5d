import { InputError } from '$lib/text/problem';
import type { DeviceType } from './contract';
import type { DeviceSetup } from './kit/code-driver';
import { magicPacket } from './kit/wake';
import { READ_LINK_FIELD } from './ports';

const WAKE_PORT = '9';

/** With the settings WakeMac and WakeAddress, Power On also wakes a device whose network port sleeps. */
export function withWaking(device: DeviceType, setting: DeviceSetup['setting']): DeviceType {
	const text = (name: string) => String(setting(name) ?? '').trim();
	if (!text('WakeMac')) return device;
	const packet = magicPacket(text('WakeMac'));
	if (!text('WakeAddress')) {
		throw new InputError(
			"WakeMac needs a WakeAddress to send to: usually the broadcast address of the device's network."
		);
	}
	const [, host = text('WakeAddress'), port = WAKE_PORT] =
		/^([^:]+):(\d+)$/.exec(text('WakeAddress')) ?? [];
	const to = { host: READ_LINK_FIELD.host(host), remotePort: READ_LINK_FIELD.remotePort(port) };

	return {
		...device,
		wakeLink: { kind: 'udp', ...to },
		createDriver(driverHost) {
			const driver = device.createDriver(driverHost);
			const [run, linkChanged] = [driver.run.bind(driver), driver.linkChanged.bind(driver)];
			let connected = false;
			driver.linkChanged = (up) => linkChanged((connected = up));
			driver.run = (command, args, done) => {
				if (command.name !== 'Power On') return run(command, args, done);
				driverHost.sendWake?.(packet);
				driverHost.log('info', `Wake-on-LAN was sent to ${to.host}.`);
				// While it sleeps, the packet is all that can reach it.
				if (connected) run(command, args, done);
				else done();
			};
			return driver;
		}
	};
}
