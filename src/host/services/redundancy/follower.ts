import { createHash } from 'node:crypto';
import type { Program } from '$lib/engine/program';
import type { Core } from '$lib/runtime/core';
import type { Heartbeat, ShowState } from './messages';
import { mirror, showStateOf, takeOverFrom } from './show-state';

const MIRROR_EVERY = 100;

/** Holds the master's latest state, to go on from. */
export class Follower {
	/** Whether the two are known to run different scripts. */
	differs = false;
	#held: { state: ShowState; dueAt: number; heardAt: number } | undefined;
	#script = { program: undefined as Program | undefined, hash: '' };
	/** The path of the script that the two last agreed on. */
	#agreed: string | undefined;
	#mirroredAt = -Infinity;

	constructor(private readonly core: Core) {}

	get warm(): boolean {
		return this.#held !== undefined;
	}

	/** '' while it is being worked out. */
	scriptHash(): string {
		const { program } = this.core.scripts.compilation;
		if (program !== this.#script.program) {
			const script = (this.#script = { program, hash: '' });
			void this.core.scripts
				.text()
				.then((text) => (script.hash = createHash('sha256').update(text).digest('base64')));
		}
		return this.#script.hash;
	}

	compare({ script }: Heartbeat): void {
		if (!script || !this.scriptHash()) return;
		this.differs = script !== this.scriptHash();
		if (!this.differs) this.#agreed = this.core.scripts.path;
	}

	/** `sentAt` is by this controller's clock: a heartbeat may have waited long to be read. */
	follow({ show, showAge = 0 }: Heartbeat, sentAt: number, timeout: number): void {
		const { core } = this;
		const now = core.platform.clock.now();
		// An edit reaches the standby a moment after the master, and a state goes by names.
		if (this.#agreed !== core.scripts.path) {
			this.#held = undefined;
			if (this.differs) core.masterHeard(false);
		} else if (show) {
			this.#held = { state: show, dueAt: sentAt - showAge, heardAt: now };
			if (now - this.#mirroredAt < MIRROR_EVERY) return;
			this.#mirroredAt = now;
			mirror(core.engine, show);
			core.masterHeard(true);
		} else if (this.#held && now - this.#held.heardAt > timeout) this.#held = undefined;
	}

	/** For a master that gives way: its own state serves until the winner's arrives. */
	keepOwn(): void {
		const { engine, frames, platform, state } = this.core;
		const now = platform.clock.now();
		const dueAt = state === 'running' ? Math.min(now, frames.deadline(engine.frame - 1)) : now;
		if (engine.frame > 0) this.#held = { state: showStateOf(engine), dueAt, heardAt: now };
	}

	/** Gives whether the show goes on, rather than starts from the top. */
	takeOver(): boolean {
		const { core } = this;
		const held = this.#held;
		this.#held = undefined;
		const text = held
			? 'The master has gone silent. Taking over.'
			: 'No master can be followed. Starting the show.';
		core.log.system('warning', text, 'redundancy');
		if (held) takeOverFrom(core, held.state, held.dueAt);
		else core.takeOver('redundancy');
		return held !== undefined;
	}
}
