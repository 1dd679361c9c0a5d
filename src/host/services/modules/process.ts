import { spawn, type ChildProcess } from 'node:child_process';
import { setPriority } from 'node:os';
import { Duplex } from 'node:stream';
import type { FromChild, ToChild } from './child/protocol';
import { LARGEST_DEFINITIONS } from './describe';
import { launchOf } from './launch';
import type { ModulePackage } from './package';

const MOST_MEMORY = 512 * 1024 * 1024;
/** Counted in our own ticks, so that a host that was itself stalled blames nobody. */
const SILENT_SECONDS = 5;
const LOAD_SECONDS = 20;
const MOST_A_SECOND = 5000;
const STOP_WITHIN = 1500;
/** Below the host's, so that a module in a loop never takes a frame's turn. */
const NICENESS = 5;

const running = new Set<ChildProcess>();
process.once('exit', () => running.forEach((child) => child.kill('SIGKILL')));

/** One module's process, which is ended if it hangs, floods or swells. */
export class ModuleProcess {
	readonly #child: ChildProcess;
	readonly #channel: Duplex | undefined;
	readonly #gone: Promise<unknown>;
	#cause = '';
	#loaded = false;
	#age = 0;
	#silent = 0;
	#heard = 0;

	constructor(
		module: ModulePackage,
		label: string,
		private readonly events: { message(message: FromChild): void; ended(cause: string): void }
	) {
		const child = (this.#child = spawn(...launchOf(module, { label })));
		running.add(child);
		const watch = setInterval(() => this.#tick(), 1000);
		this.#gone = new Promise((resolve) => child.on('close', resolve).on('error', resolve)).then(
			() => {
				running.delete(child);
				clearInterval(watch);
				const how =
					child.signalCode === 'SIGABRT'
						? 'It ran out of memory.'
						: `It ended with ${child.signalCode ?? `status ${child.exitCode}`}.`;
				events.ended(`The module stopped. ${this.#cause || how}`);
			}
		);
		try {
			if (child.pid) setPriority(child.pid, NICENESS);
		} catch {
			// The host is lower still, or the child has gone already.
		}
		const [, , , channel] = child.stdio ?? [];
		this.#channel = channel instanceof Duplex ? channel : undefined;
		let partial = '';
		this.#channel
			?.on('error', () => {})
			.setEncoding('utf8')
			.on('data', (piece: string) => {
				const lines = piece.split('\n');
				lines[0] = partial + lines[0];
				partial = lines.pop() ?? '';
				if (partial.length > LARGEST_DEFINITIONS) this.#kill('It sent over 16 MB at once.');
				for (const line of lines) if (!this.#cause) this.#take(line);
			});
	}

	send(message: ToChild): void {
		this.#channel?.write(`${JSON.stringify(message)}\n`);
	}

	async stop(): Promise<void> {
		this.send({ stop: true });
		const timer = setTimeout(
			() => this.#kill('It would not stop.'),
			this.#loaded ? STOP_WITHIN : 0
		);
		await this.#gone;
		clearTimeout(timer);
	}

	#take(line: string): void {
		if (++this.#heard > MOST_A_SECOND)
			return this.#kill(`It sent over ${MOST_A_SECOND} messages in a second.`);
		this.#silent = 0;
		try {
			const message: FromChild = JSON.parse(line);
			this.#loaded ||= 'loaded' in message;
			if ('fatal' in message) this.#kill(message.fatal.slice(0, 500));
			else if (!('beat' in message)) this.events.message(message);
			else if (message.beat > MOST_MEMORY) this.#kill('It took over 512 MB of memory.');
		} catch {
			this.#kill('It sent something that makes no sense.');
		}
	}

	#tick(): void {
		this.#heard = 0;
		if (!this.#loaded && ++this.#age > LOAD_SECONDS)
			this.#kill(`It did not load within ${LOAD_SECONDS} s.`);
		if (this.#loaded && ++this.#silent > SILENT_SECONDS)
			this.#kill(`It hung for ${SILENT_SECONDS} s.`);
	}

	#kill(cause: string): void {
		this.#cause ||= cause;
		this.#child.kill('SIGKILL');
	}
}
