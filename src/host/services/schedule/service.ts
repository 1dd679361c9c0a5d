import { fork } from 'node:child_process';
import { previewService, type PreviewAnswer } from '$lib/services/schedule/preview';
import type { CreateHostService } from '../../context';

/** A process, and not a thread, so that it can run at a lower priority than the show. */
export const scheduleOnHost: CreateHostService = (core) =>
	previewService(core, (job, answer) => {
		const child = fork(process.argv[1] ?? '', ['simulate-day'], {
			serialization: 'advanced',
			// A child that shared the console would make writes to it block.
			stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
			execArgv: []
		});
		child.once('message', (message: PreviewAnswer) => answer(message));
		child.on('error', (error) =>
			answer({ fault: `The simulation could not run. ${error.message}` })
		);
		child.once('close', () => answer({ fault: 'The simulation ended before the day did.' }));
		child.send(job);
		return () => child.kill();
	});
