import { createHash } from 'node:crypto';
import { createActor } from 'xstate';
import { actorClock } from '$lib/runtime/actor-clock';
import type { Core } from '$lib/runtime/core';
import type { Program } from '$lib/engine/program';
import type { RedundancyStatus } from '$lib/services/health/api';
import { LARGEST_DATAGRAM, Signer, type Heartbeat, type ShowState } from './messages';
import { outranks, roleMachine } from './role';
import { mirror, showStateOf, takeOverFrom } from './show-state';

/** Heartbeats are this many milliseconds apart, at most. A running master also sends one in each frame. */
const BEAT_EVERY = 30;
const MIRROR_EVERY = 100;
const FAULTS = {
	forged: "The partner's messages are refused: its key is not the same.",
	script: 'The partner runs a different script, so it cannot be followed. Send both the same card.',
	size: "The show's state is too large to send, so the standby cannot follow it. Mark fewer variables as redundant."
};

/** One controller's half of a redundant pair. */
export class Pair {
	readonly #signer: Signer;
	readonly #actor;
	readonly #since: number;
	#term = 0;
	#script = { program: undefined as Program | undefined, hash: '' };
	#master: { state: ShowState; heardAt: number } | undefined;
	#heardAt = -Infinity;
	#sentAt = -Infinity;
	#mirroredAt = -Infinity;
	#fault = { text: '', at: -Infinity };
	readonly #timer: NodeJS.Timeout;

	/** A controller that is running already keeps running, unless it meets a master that outranks it. */
	constructor(
		private readonly core: Core,
		key: string,
		private readonly send: (datagram: Buffer) => void
	) {
		const { clock } = core.platform;
		this.#signer = new Signer(key);
		this.#since = clock.wall();
		const duties = {
			timeout: () => this.#timeout,
			lead: () => this.#lead(),
			follow: () => this.#follow()
		};
		const wasRunning = core.started;
		if (!wasRunning) core.standBy();
		this.#actor = createActor(roleMachine, { input: duties, clock: actorClock(clock) }).start();
		if (wasRunning) this.#actor.send({ type: 'keepRunning' });
		this.#timer = setInterval(
			() => clock.now() - this.#sentAt > BEAT_EVERY && this.beat(false),
			BEAT_EVERY
		);
	}

	get role(): Heartbeat['role'] {
		return this.#actor.getSnapshot().value;
	}

	status(): RedundancyStatus {
		const recent = (time: number) => this.core.platform.clock.now() - time < this.#timeout;
		return {
			role: this.role,
			partnerHeard: recent(this.#heardAt),
			fault: recent(this.#fault.at) ? this.#fault.text : ''
		};
	}

	/** `scanned` says that a frame has just run. Between frames, only a halted show has anything new to tell. */
	beat(scanned: boolean): void {
		const { core, role } = this;
		const heartbeat = {
			role,
			term: this.#term,
			preference: core.settings.values.redundancyRole,
			since: this.#since,
			script: this.#scriptHash()
		};
		const tells = role === 'master' && (scanned || (core.state === 'halted' && !core.stopping));
		let datagram = this.#signer.seal({
			...heartbeat,
			show: tells ? showStateOf(core.engine) : undefined
		});
		if (datagram.length > LARGEST_DATAGRAM) {
			this.#complain(FAULTS.size);
			datagram = this.#signer.seal(heartbeat);
		}
		this.#sentAt = core.platform.clock.now();
		this.send(datagram);
	}

	receive(datagram: Buffer): void {
		const opened = this.#signer.open(datagram);
		if (opened === 'forged') return this.#complain(FAULTS.forged);
		if (opened === 'stale') return;
		if (opened === 'greeting') return this.beat(false);

		const { heartbeat, boot } = opened;
		const { core } = this;
		const now = (this.#heardAt = core.platform.clock.now());
		const own = {
			term: this.#term,
			preference: core.settings.values.redundancyRole,
			since: this.#since,
			boot: this.#signer.boot
		};
		this.#actor.send({
			type: 'heard',
			role: heartbeat.role,
			outranked: outranks({ ...heartbeat, boot }, own)
		});
		if (this.role !== 'master') this.#term = Math.max(this.#term, heartbeat.term);

		if (heartbeat.script !== this.#scriptHash()) {
			// A hash is empty while it is being worked out.
			if (heartbeat.script && this.#script.hash) {
				this.#complain(FAULTS.script);
				if (this.role === 'standby') core.masterHeard(false);
			}
			this.#master = undefined;
		} else if (heartbeat.show && this.role === 'standby') {
			this.#master = { state: heartbeat.show, heardAt: now };
			if (now - this.#mirroredAt < MIRROR_EVERY) return;
			this.#mirroredAt = now;
			mirror(core.engine, heartbeat.show);
			core.masterHeard(true);
		}
	}

	stop(): void {
		clearInterval(this.#timer);
		this.#actor.stop();
	}

	get #timeout(): number {
		return this.core.settings.values.redundancyTimeout;
	}

	#lead(): void {
		const { core } = this;
		const master = this.#master;
		this.#master = undefined;
		this.#term++;
		if (core.state !== 'standby') return;
		core.log.system(
			'warning',
			master
				? 'The master has gone silent. Taking over.'
				: 'No master can be followed. Starting the show.',
			'redundancy'
		);
		// The state is older than the silence only if the master had stopped sending it.
		if (master && this.#heardAt - master.heardAt < this.#timeout)
			takeOverFrom(core, master.state, master.heardAt);
		else core.takeOver('redundancy');
	}

	#follow(): void {
		this.core.log.system(
			'warning',
			'The partner is master too, and outranks this controller. Standing by.',
			'redundancy'
		);
		this.core.standBy();
	}

	#scriptHash(): string {
		const { program } = this.core.scripts.compilation;
		if (program !== this.#script.program) {
			const script = (this.#script = { program, hash: '' });
			void this.core.scripts
				.text()
				.then((text) => (script.hash = createHash('sha256').update(text).digest('base64')));
		}
		return this.#script.hash;
	}

	#complain(text: string): void {
		if (this.status().fault !== text) this.core.log.system('error', text, 'redundancy');
		this.#fault = { text, at: this.core.platform.clock.now() };
	}
}
