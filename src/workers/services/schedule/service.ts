import { previewService } from '$lib/services/schedule/preview';
import type { CreateWorkerService } from '../../context';

export const scheduleInWorker: CreateWorkerService = (core) =>
	previewService(core, (job, answer) => {
		const worker = new Worker(new URL('../../preview.worker.ts', import.meta.url), {
			type: 'module'
		});
		worker.onmessage = ({ data }) => answer(data);
		worker.onerror = (event) => {
			// Otherwise it would count as the engine's own error.
			event.preventDefault();
			answer({ fault: `The simulation could not run. ${event.message ?? ''}` });
		};
		worker.postMessage(job);
		return () => worker.terminate();
	});
