import type { Command } from 'commander';

export function addScheduleCommand(program: Command): void {
	program
		.command('schedule')
		.description('print each firing of a schedule: its time in UTC, a tab, and the sequence')
		.argument('<file>', 'a schedule .xml file')
		.requiredOption('--from <iso>', "the first instant; with no Z or offset, in the file's zone")
		.requiredOption('--to <iso>', 'the end, which is not included')
		.action(async (file: string, range: { from: string; to: string }, command: Command) => {
			const { printFirings } = await import('../print-firings');
			await printFirings(file, range, (message) => command.error(`error: ${message}`));
		});
}
