import { proxy, releaseProxy, transfer, wrap } from 'comlink';
import { base } from '$app/paths';
import type { CallOutput, Controller, Topics } from '$lib/runtime/controller';
import type { EngineWorker } from '../../../workers/engine.worker';

/** A worker that does not finish a clean shutdown in this time is ended anyway. */
const LONGEST_SHUTDOWN = 3000;

/** Chrome unloaded this tab to save memory, and has now loaded it again. */
let afterDiscard =
	'document' in globalThis && 'wasDiscarded' in document && document.wasDiscarded === true;

/** The engine's worker, as the tab that started it sees it. */
export interface ShowWorker {
	showId: string;
	controller: Controller;
	/** Hands a port to the worker service that listens for this name. */
	attachPort(name: string, port: MessagePort): void;
	/** The number of the next frame; `null` while no frames are meant to run. */
	pulse(): Promise<number | null>;
	stop(): Promise<void>;
	/** Ends it at once, with no shutdown. */
	kill(): void;
}

/** Runs on the page of the tab that runs the show, for as long as one worker does. Returns its stop. */
export type PageService = (worker: ShowWorker) => () => void;

export async function startWorker(showId: string, afterHang: boolean): Promise<ShowWorker> {
	const worker = new Worker(new URL('../../../workers/engine.worker.ts', import.meta.url), {
		type: 'module',
		name: 'engine'
	});
	const remote = wrap<EngineWorker>(worker);
	const pending = new Set<(error: Error) => void>();
	const end = () => {
		remote[releaseProxy]();
		worker.terminate();
		for (const reject of pending) reject(new Error('The engine stopped.'));
	};
	try {
		await new Promise((resolve, reject) => {
			worker.onerror = (event) =>
				reject(new Error(event.message || 'Its script could not be loaded.'));
			const appUrl = new URL(`${base}/`, location.href).href;
			remote.boot(showId, appUrl, afterHang, afterDiscard).then(resolve, reject);
			afterDiscard = false;
		});
	} catch (error) {
		end();
		throw error;
	}

	let lastWatch = 0;
	let stopped = false;
	const controller: Controller = {
		call: (name, input) =>
			new Promise((resolve, reject) => {
				pending.add(reject);
				const called = remote.call(name, input) as Promise<CallOutput<typeof name>>;
				called.then(resolve, reject).finally(() => pending.delete(reject));
			}),
		watch(topic, listener) {
			const id = ++lastWatch;
			let wanted = true;
			const hear = (value: unknown) => void (wanted && listener(value as Topics[typeof topic]));
			void remote.watch(id, topic, proxy(hear));
			return () => {
				wanted = false;
				if (!stopped) void remote.unwatch(id);
			};
		}
	};
	return {
		showId,
		controller,
		attachPort: (name, port) => void remote.attachPort(name, transfer(port, [port])),
		pulse: () => remote.pulse(),
		kill() {
			stopped = true;
			end();
		},
		async stop() {
			stopped = true;
			await Promise.race([
				remote.stop(),
				new Promise((resolve) => setTimeout(resolve, LONGEST_SHUTDOWN))
			]).finally(end);
		}
	};
}
