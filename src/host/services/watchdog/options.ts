import { InvalidArgumentError, type Command } from 'commander';

function parseSeconds(text: string): number {
	if (/^\d{1,4}$/.test(text)) return Number(text);
	throw new InvalidArgumentError('Give a whole number of seconds, or 0 for no watchdog.');
}

export function addWatchdogOptions(command: Command): void {
	if (command.name() === 'serve') return;
	command.option(
		'--watchdog <seconds>',
		'end the process if the engine hangs for this long (default: 15)',
		parseSeconds
	);
}
