import type { Argument, DeviceCommand, DeviceType, Driver, DriverHost } from './contract';
import type { DeviceSetup } from './kit/code-driver';
import { secondsToFrames } from './kit/duration';
import { hostWith } from './kit/host-with';

const POWER = 'power';
const MOST_STATES = 256;
/** One lost reply is no outage. */
const SILENT_SECONDS = 2;

interface Given {
	command: DeviceCommand;
	args: readonly Argument[];
	ended: boolean;
}

/** With the setting RestoreState, a device that comes back is given the last command for each state again. */
export function withRestoring(device: DeviceType, setting: DeviceSetup['setting']): DeviceType {
	if (setting('RestoreState') !== true) return device;
	return { ...device, createDriver: (host) => restoringDriver(device, host) };
}

function restoringDriver(device: DeviceType, host: DriverHost): Driver {
	const states = new Map<string, Given>();
	let silentSince = Infinity;
	let due = false;
	let restoring = 0;

	const driver = device.createDriver(
		hostWith(host, {
			fault(kind, message, command) {
				// A command that the device never answers must not be restored for ever.
				if (kind === 'timeout' && restoring === 0) silentSince = Math.min(silentSince, host.frame);
				host.fault(kind, message, command);
			},
			replied(frames) {
				due ||= host.frame >= silentSince + secondsToFrames(SILENT_SECONDS, host.rate);
				silentSince = Infinity;
				host.replied(frames);
			}
		})
	);
	const [run, flush] = [driver.run.bind(driver), driver.flush?.bind(driver)];

	function restore(): void {
		const power = states.get(POWER);
		// Nothing else can be set until it is on.
		const isOff = /\b(off|standby|shut down)$/i.test(power?.command.name ?? '');
		const others = isOff ? [] : [...states.values()].filter((given) => given !== power);
		const again = [power ?? [], others].flat().filter(({ ended }) => ended);
		if (again.length === 0) return;
		const names = new Set(again.map(({ command }) => command.name));
		host.log('info', `It is back, so these are sent again: ${[...names].join(', ')}.`);
		restoring += again.length;
		for (const { command, args } of again) run(command, args, () => restoring--);
	}

	driver.run = (command, args, done) => {
		const state = command.stateOf?.(args);
		if (state === undefined) return run(command, args, done);
		// A variable's value is the one that it had when the row ran.
		const kept = args.map(({ text, variable }) => ({
			text,
			variable: variable && { ...variable }
		}));
		const given = { command, args: kept, ended: false };
		run(command, args, () => {
			given.ended = true;
			done();
		});
		states.delete(state);
		states.set(state, given);
		for (const oldest of states.keys()) if (states.size > MOST_STATES) states.delete(oldest);
	};
	driver.cameBack = () => {
		due = true;
		silentSince = Infinity;
	};
	driver.flush = () => {
		if (due) restore();
		due = false;
		flush?.();
	};
	return driver;
}
