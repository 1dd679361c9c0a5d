import { Worker } from 'node:worker_threads';
import type { CreateHostService } from '../../context';

const DEFAULT_SECONDS = 15;
const BEAT_EVERY = 250;

// It counts its own checks and not the time, so that a machine that slept is not taken for a hang.
// A hung thread cannot run a signal handler, so only SIGKILL will do.
const WATCHER = `
const { beats, seconds } = require('node:worker_threads').workerData;
let last, misses = 0;
setInterval(() => {
	const now = Atomics.load(beats, 0);
	misses = now === last ? misses + 1 : 0;
	last = now;
	if (misses < seconds) return;
	const end = () => process.kill(process.pid, 'SIGKILL');
	// The console may be paused, so its last words are not waited for.
	require('node:fs').write(2, 'cuewright: The engine has hung for ' + seconds + ' s. Ending, to be started again.\\n', end);
	setTimeout(end, 500);
}, 1000);`;

/** Ends a process whose frames have stopped, so that its supervisor starts it again. */
export const watchdogOnHost: CreateHostService = (core, { options }) => {
	const seconds = typeof options.watchdog === 'number' ? options.watchdog : DEFAULT_SECONDS;
	if (seconds === 0) return {};

	const beats = new Int32Array(new SharedArrayBuffer(4));
	const beat = () => void Atomics.add(beats, 0, 1);
	const idle = setInterval(
		() => (core.state !== 'running' || core.held) && beat(),
		BEAT_EVERY
	).unref();
	const watcher = new Worker(WATCHER, { eval: true, workerData: { beats, seconds }, execArgv: [] });
	watcher.unref();
	return {
		afterScan: beat,
		async stop() {
			clearInterval(idle);
			await watcher.terminate();
		}
	};
};
