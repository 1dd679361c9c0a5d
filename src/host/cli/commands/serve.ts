import type { Command } from 'commander';
import { DEFAULT_PORTS, type HostOptions } from '../../arguments';
import { addHostOptions } from './host-options';

export function addServeCommand(program: Command): void {
	const command = program.command('serve').description('serve the app and the gateway');
	addHostOptions(command, DEFAULT_PORTS.serve).action(async (options: HostOptions) => {
		const { serve } = await import('../../serve');
		await serve(options);
	});
}
