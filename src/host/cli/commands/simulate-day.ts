import { getPriority, setPriority } from 'node:os';
import type { Command } from 'commander';
import type { PreviewJob } from '$lib/services/schedule/preview';

/** Below the show, but not so far that a busy machine never gets to it. */
const NICENESS = 4;

/** The other end of a schedule preview: `cuewright run` starts it, and sends it the job. */
export function addSimulateDayCommand(program: Command): void {
	program.command('simulate-day', { hidden: true }).action((_, command: Command) => {
		if (!process.send) command.error('error: only "cuewright run" starts this command');
		setPriority(Math.max(getPriority(), NICENESS));
		process.on('message', async (job: PreviewJob) => {
			const { simulateDay } = await import('$lib/services/schedule/simulate-day');
			const answer = await simulateDay(job);
			if (process.connected) process.send?.(answer);
		});
	});
}
