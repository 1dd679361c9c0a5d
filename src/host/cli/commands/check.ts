import type { Command } from 'commander';

export function addCheckCommand(program: Command): void {
	program
		.command('check')
		.description('check scripts, product files, schedules and cards')
		.argument('<files...>', '.ami, .prd or schedule .xml files, or card folders or zips')
		.action(async (files: string[]) => {
			const { checkFile } = await import('../check-file');
			for (const file of files) await checkFile(file);
		});
}
