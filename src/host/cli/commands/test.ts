import type { Command } from 'commander';

export function addTestCommand(program: Command): void {
	program
		.command('test')
		.description('run show tests in simulated time')
		.argument('<script>', 'the .ami file')
		.argument('<tests...>', 'its .test files')
		.option('--trace', 'print every change and message with its frame')
		.action(async (script: string, tests: string[], options: { trace?: boolean }) => {
			const { runTests } = await import('../run-tests');
			await runTests(script, tests, options.trace ?? false);
		});
}
