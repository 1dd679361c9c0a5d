import { nameKey } from '$lib/text/names';
import type { Value, ValueType } from '$lib/values/types';
import type { DeviceType, DeviceVariable, Driver, DriverHost } from './contract';
import { hostWith } from './kit/host-with';
import { ERROR, TCP_STATUS } from './product/variables';

function tcpStatus(type: ValueType, up: boolean): Value {
	if (type === 'boolean') return up;
	if (type === 'string') return up ? 'Connected' : 'Disconnected';
	return Number(up);
}

export function isStatusVariable(name: string): boolean {
	return [ERROR, TCP_STATUS].some((status) => nameKey(status) === nameKey(name));
}

/** Gives a device its `error` and `TCPStatus` variables, declared or not, and keeps them filled. */
export function withStatus(device: DeviceType): DeviceType {
	const variables = [...device.variables];
	function ensure(name: string, type: ValueType, help: string): DeviceVariable {
		const index = variables.findIndex((variable) => nameKey(variable.name) === nameKey(name));
		const declared = variables[index] ?? { name, type, help };
		const initial = tcpStatus(declared.type, false);
		const variable = { ...declared, initial, help: declared.help || help };
		variables[index < 0 ? variables.length : index] = variable;
		return variable;
	}

	const error = ensure(ERROR, 'boolean', 'True from a failed command until the next valid reply.');
	const status = device.link.kind.startsWith('tcp')
		? ensure(TCP_STATUS, 'string', 'Connected or Disconnected.')
		: undefined;

	function createDriver(host: DriverHost): Driver {
		const driver = device.createDriver(watchFaults(host, error.name));
		if (!status) return driver;
		const linkChanged = driver.linkChanged.bind(driver);
		driver.linkChanged = (up) => {
			host.setVariable(status.name, tcpStatus(status.type, up));
			linkChanged(up);
		};
		return driver;
	}
	return { ...device, variables, createDriver };
}

function watchFaults(host: DriverHost, error: string): DriverHost {
	return hostWith(host, {
		replied(frames) {
			host.setVariable(error, false);
			host.replied(frames);
		},
		fault(kind, message, command) {
			if (kind !== 'unsolicited') host.setVariable(error, true);
			host.fault(kind, message, command);
		}
	});
}
