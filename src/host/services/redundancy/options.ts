import type { Command } from 'commander';
import { parsePort } from '../../arguments';

export function addRedundancyOptions(command: Command): void {
	if (command.name() === 'serve') return;
	command.option(
		'--redundancy-port <n>',
		'the UDP port on which to hear a redundant partner (default: 2641)',
		parsePort
	);
}
