import type { Command } from 'commander';
import { addSerialPath, DEFAULT_PORTS, type HostOptions } from '../../arguments';
import { addHostOptions } from './host-options';

/** `service` takes them too. */
export function addRunOptions(command: Command): Command {
	command
		.argument('<script-or-card>', 'an .ami file, a card folder or a card zip')
		.option(
			'--serial <port=path>',
			'as in serial1=/dev/ttyUSB0 or serial1=COM3; may be repeated',
			addSerialPath
		);
	return addHostOptions(command, DEFAULT_PORTS.run);
}

export function addRunCommand(program: Command): void {
	const command = program.command('run').description('run a show without a browser');
	addRunOptions(command).action(async (path: string, options: HostOptions) => {
		const { run } = await import('../../run');
		await run(path, options);
	});
}
