import { wrap } from 'comlink';
import type { Card } from '$lib/card/card';
import type { MediaFile } from '$lib/media/files';
import type { ShowTestResult } from '$lib/showtest/run';
import type { ShowTestWorker } from '../../../workers/showtest.worker';

/** What a test runs against. */
export interface TestSubject {
	/** As `.ami` text. */
	script: string;
	products: Card;
	media?: MediaFile[];
}

/** Runs one test in a worker of its own, so that nothing else waits for it. Nothing if cancelled. */
export async function runInWorker(
	subject: TestSubject,
	test: string,
	signal?: AbortSignal
): Promise<ShowTestResult | undefined> {
	if (signal?.aborted) return undefined;
	const worker = new Worker(new URL('../../../workers/showtest.worker.ts', import.meta.url), {
		type: 'module',
		name: 'show test'
	});
	try {
		return await new Promise((resolve, reject) => {
			signal?.addEventListener('abort', () => resolve(undefined));
			worker.onerror = ({ message }) => reject(new Error(message || 'The test could not start.'));
			wrap<ShowTestWorker>(worker)
				.run(subject.script, subject.products, test, subject.media)
				.then(resolve, reject);
		});
	} finally {
		worker.terminate();
	}
}
