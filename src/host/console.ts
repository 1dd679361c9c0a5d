import { Console } from 'node:console';
import { constants, openSync, write } from 'node:fs';
import { Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { isatty } from 'node:tty';

const MOST_WAITING = 256 * 1024;
const TRY_AGAIN_AFTER = 100;

/** One of the process's outputs, written from the thread pool. A console that is paused fills only a queue. */
class Output {
	/** Whether a thread is inside a write now. */
	writing = false;
	#waiting = Buffer.alloc(0);
	#dropped = 0;
	#draining = false;
	readonly #fd: number;

	constructor(fd: number) {
		this.#fd = withoutBlocking(fd);
	}

	get empty(): boolean {
		return !this.#draining;
	}

	add(bytes: Buffer): void {
		if (this.#waiting.length > MOST_WAITING) this.#dropped++;
		else this.#waiting = Buffer.concat([this.#waiting, bytes]);
		if (!this.#draining) this.#drain();
	}

	#drain(): void {
		if (this.#waiting.length === 0 && this.#dropped > 0) {
			this.#waiting = Buffer.from(
				`Lines not printed while the console was paused: ${this.#dropped}.\n`
			);
			this.#dropped = 0;
		}
		this.#draining = this.writing = this.#waiting.length > 0;
		if (!this.#draining) return;
		write(this.#fd, this.#waiting, (error, written) => {
			this.writing = false;
			if (error?.code === 'EAGAIN')
				return void setTimeout(() => this.#drain(), TRY_AGAIN_AFTER).unref();
			// A closed terminal or log pipe must not end a show.
			this.#waiting = this.#waiting.subarray(error ? Infinity : written);
			this.#drain();
		});
	}
}

/** A write that blocks would also keep the process from ending. Linux can open a terminal again, in another mode. */
function withoutBlocking(fd: number): number {
	if (process.platform !== 'linux' || !isatty(fd)) return fd;
	try {
		return openSync(
			`/dev/fd/${fd}`,
			constants.O_WRONLY | constants.O_NONBLOCK | constants.O_NOCTTY
		);
	} catch {
		return fd;
	}
}

/** Node's own console writes to a terminal or a file before it returns. This puts one in its place that never waits. */
export function detachConsole() {
	const original = console;
	const outputs = [new Output(1), new Output(2)] as const;
	const streamOf = (output: Output) =>
		new Writable({
			write(bytes: Buffer, _encoding, done) {
				output.add(bytes);
				done();
			}
		});
	globalThis.console = new Console({ stdout: streamOf(outputs[0]), stderr: streamOf(outputs[1]) });

	/** Gives what is waiting this many milliseconds to be printed. */
	async function flush(patience: number): Promise<void> {
		const end = performance.now() + patience;
		while (!outputs.every(({ empty }) => empty) && performance.now() < end) await sleep(2);
	}
	return {
		flush,
		restore: () => void (globalThis.console = original),
		async exit(code?: number): Promise<never> {
			await flush(1000);
			// An ordinary exit waits for every thread.
			if (outputs.some(({ writing }) => writing)) process.kill(process.pid, 'SIGKILL');
			process.exit(code ?? process.exitCode);
		}
	};
}
