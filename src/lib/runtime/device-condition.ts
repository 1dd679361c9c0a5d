import type { DeviceType, DeviceVariable } from '$lib/devices/contract';
import type { Engine } from '$lib/engine/engine';
import { decodeUtf8 } from '$lib/text/bytes';

// What a device's own variables say of it.

const ASLEEP = /^(off|standby|cooling|false)$/i;

function valueOf(engine: Engine, device: string, variable: string): string | undefined {
	const named = engine.program.symbols.find(`${device}.${variable}`);
	return named?.kind === 'variable' ? decodeUtf8(String(engine.store.get(named.slot))) : undefined;
}

function meansFault({ fault, initial }: DeviceVariable, value: string): boolean {
	const isAmong = (values: readonly string[]) =>
		values.some((listed) => listed.toLowerCase() === value.toLowerCase());
	// Until the device has answered, the variable says nothing.
	if (!fault || value === String(initial)) return false;
	return isAmong(fault.when) || (fault.unless.length > 0 && !isAmong(fault.unless));
}

/** `It reports LampStatus: error.`; '' when it reports nothing wrong. */
export function reportedFault(engine: Engine, device: string, type: DeviceType): string {
	const faults = type.variables.flatMap((variable) => {
		const value = variable.fault && valueOf(engine, device, variable.name);
		return value !== undefined && meansFault(variable, value) ? `${variable.name}: ${value}` : [];
	});
	return faults.length > 0 ? `It reports ${faults.join(', and ')}.` : '';
}

/** Whether it last said that it was off. `undefined` if it has no such variable, or has not said. */
export function saidAsleep(engine: Engine, device: string): boolean | undefined {
	const power = valueOf(engine, device, 'Power');
	return power ? ASLEEP.test(power) : undefined;
}
