import { CLOCK_COMMANDS } from './clock';
import type { Command } from './command';
import { EVENT_COMMANDS } from './events';
import { EXTENSION_COMMAND } from './extension';
import { LIVE_COMMANDS } from './live';
import { SEQUENCE_COMMANDS } from './sequences';
import { SETTINGS_COMMANDS } from './settings';
import { SYSTEM_COMMANDS } from './system';
import { TIMECODE_COMMANDS } from './timecode';
import { VALUE_COMMANDS } from './values';

export const COMMANDS: readonly Command[] = [
	...SYSTEM_COMMANDS,
	...SEQUENCE_COMMANDS,
	...VALUE_COMMANDS,
	...EVENT_COMMANDS,
	...TIMECODE_COMMANDS,
	...CLOCK_COMMANDS,
	...SETTINGS_COMMANDS,
	...LIVE_COMMANDS,
	EXTENSION_COMMAND
];

const BY_CODE = new Map(COMMANDS.map((command) => [command.code, command]));

/** A line is its argument, then its code. The longer code wins, since `TMS` ends in `MS`. */
export function findCommand(line: string): { command: Command; argument: string } | undefined {
	for (const length of [3, 2]) {
		const command = BY_CODE.get(line.slice(-length).toUpperCase());
		if (command) return { command, argument: line.slice(0, -command.code.length).trim() };
	}
	return undefined;
}
