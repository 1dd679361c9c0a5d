import type { Engine } from '$lib/engine/engine';
import type { Core } from '$lib/runtime/core';
import type { ByteString } from '$lib/text/bytes';
import { isScanning, type AfterScan, type Outcome } from './commands/command';
import { Interpreter } from './interpreter';
import { FRAME_START, LineSplitter } from './lines';
import type { Peer, PeerLine } from './peer';

export { FULL_ACCESS } from './peer';

/** A flood from one peer is spread over frames, so that it delays none of them. */
export const MOST_IN_A_FRAME = 200;
/** After this many milliseconds of silence, the rest of a binary frame is not coming. */
const FRAME_GAP = 1000;
const MOST_WAITING = { lines: 20_000, bytes: 1024 * 1024 };

export function openCommandSession(core: Core, peer: Peer): CommandSession {
	return new CommandSession(core, peer);
}

/** One peer's commands. Each runs in step 1 of the next scan, and is answered after it, in order. */
export class CommandSession implements PeerLine {
	readonly #interpreter: Interpreter;
	readonly #splitter = new LineSplitter();
	readonly #lines: ByteString[] = [];
	#waitingBytes = 0;
	#heardAt = 0;
	#overflowing = false;
	/** The arrivals that the engine holds for us. A restart makes a new engine, which holds none. */
	#booked: { engine?: Engine; count: number } = { count: 0 };
	#replies: ByteString[] = [];
	/** The last command is not finished, so the next must wait. */
	#unfinished: AfterScan | Promise<unknown> | undefined;
	#closed = false;

	constructor(
		private readonly core: Core,
		private readonly peer: Peer
	) {
		this.#interpreter = new Interpreter(core, peer);
	}

	/** Why the last refused command was refused. */
	get lastFault(): string {
		return this.#interpreter.lastFault;
	}

	/** Whether every command so far has been run and answered. */
	get idle(): boolean {
		return this.#lines.length === 0 && this.#replies.length === 0 && !this.#unfinished;
	}

	/** Closed, with nothing left to run. */
	get finished(): boolean {
		return this.#closed && this.idle;
	}

	receive(bytes: ByteString): void {
		if (this.#closed) return;
		this.#interpreter.live.heard();
		const now = this.core.platform.clock.now();
		if (now - this.#heardAt >= FRAME_GAP) this.#splitter.dropCutFrame();
		this.#heardAt = now;
		for (const line of this.#splitter.push(bytes)) this.#queue(line);
		this.#advance();
	}

	afterScan(): void {
		this.#finishFrame();
		this.#interpreter.live.afterScan();
		if (this.#lines.length === 0) return;
		// A restart ends with a last scan too, in a halt that is over a moment later.
		if (isScanning(this.core)) this.#advance();
		else this.#advanceSoon();
	}

	/** Commands that have arrived still run, as a sender that does not wait expects. */
	close(): void {
		this.#closed = true;
		this.#interpreter.live.close();
		this.#interpreter.transfer.close();
		this.#interpreter.tunnel?.close();
	}

	#queue(line: ByteString): void {
		const full =
			this.#lines.length >= MOST_WAITING.lines || this.#waitingBytes >= MOST_WAITING.bytes;
		if (full && !this.#overflowing) {
			const text = 'Commands come faster than they can run, so some are dropped.';
			this.core.log.system('warning', text, this.peer.name);
		}
		this.#overflowing = full || (this.#overflowing && this.#lines.length > 0);
		if (full) return;
		this.#lines.push(line);
		this.#waitingBytes += line.length;
	}

	#advance(): void {
		if (!isScanning(this.core)) return this.#runWithoutFrames();
		const { engine } = this.core;
		// A sender that has seen `Ready` or `K` expects the autostart rows to have run.
		if (engine.frame === 0 && this.core.platform.kind !== 'simulation') return;
		if (this.#booked.engine !== engine) this.#booked = { engine, count: 0 };
		const booked = this.#booked;
		const wanted = this.#unfinished ? 0 : Math.min(this.#lines.length, MOST_IN_A_FRAME);
		for (; booked.count < wanted; booked.count++) {
			engine.arrive(this.peer.name, () => {
				booked.count--;
				if (isScanning(this.core)) this.#runNext();
				// A master that gives way has no more scans to answer from.
				else if (this.core.state === 'standby') this.#advanceSoon();
			});
		}
	}

	#advanceSoon(): void {
		this.core.platform.clock.after(0, () => this.#advance());
	}

	/** A halted or standby controller still answers, so that it can be set up and restarted. */
	#runWithoutFrames(): void {
		for (let left = Math.min(this.#lines.length, MOST_IN_A_FRAME); left > 0; left--)
			this.#runNext();
		this.#finishFrame();
		if (this.#lines.length > 0 && !this.#unfinished) this.#advanceSoon();
	}

	#runNext(): void {
		const line = this.#unfinished ? undefined : this.#lines.shift();
		if (line === undefined) return;
		this.#waitingBytes -= line.length;
		if (!line.startsWith(FRAME_START)) return this.#take(this.#interpreter.run(line));
		const answer = this.#interpreter.runBinary(line);
		if (answer) this.#replies.push(answer);
	}

	#take(outcome: Outcome): void {
		if (typeof outcome === 'string') {
			if (!this.#interpreter.silent) this.#replies.push(`${outcome}\r`);
		} else if (outcome instanceof Promise) this.#unfinished = this.#await(outcome);
		else this.#unfinished = outcome;
	}

	async #await(outcome: Promise<ByteString>): Promise<void> {
		const reply = await outcome.catch((error: unknown) => this.#interpreter.refuse(error));
		this.#unfinished = undefined;
		this.#take(reply);
		this.#finishFrame();
		this.#advance();
	}

	#finishFrame(): void {
		const job = this.#unfinished;
		if (typeof job === 'function') {
			this.#unfinished = undefined;
			try {
				this.#take(job());
			} catch (error) {
				this.#take(this.#interpreter.refuse(error));
			}
		}
		if (this.#replies.length === 0) return;
		for (const reply of this.#replies.splice(0)) if (!this.#closed) this.peer.send(reply);
	}
}
