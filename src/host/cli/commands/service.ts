import { InvalidArgumentError, Option, type Command } from 'commander';
import { addRunOptions } from './run';

function parseName(text: string): string {
	if (/^[a-z\d][\w.-]{0,63}$/i.test(text)) return text;
	throw new InvalidArgumentError('Use letters, digits, dots and dashes, as in cuewright-foyer.');
}

export function addServiceCommand(program: Command): void {
	const command = program
		.command('service')
		.description('print what starts "run" with the machine, and say where to put it')
		.addOption(
			new Option('--system <kind>', "what to print (default: this machine's)").choices([
				'systemd',
				'launchd',
				'windows'
			])
		)
		.option('--name <name>', 'what to call it', parseName, 'cuewright');
	addRunOptions(command).action(async (card: string) => {
		const { printService } = await import('../service/print');
		printService(card, command);
	});
}
