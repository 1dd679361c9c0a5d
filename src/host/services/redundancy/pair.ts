import { createActor } from 'xstate';
import type { Effects } from '$lib/engine/effects';
import type { Core } from '$lib/runtime/core';
import type { Readiness, RedundancyStatus } from '$lib/services/health/api';
import { Claims } from './claims';
import type { Copies } from './copies';
import { Courier } from './courier';
import { Follower } from './follower';
import { isPiece, LARGEST_DATAGRAM, Signer, type Heartbeat } from './messages';
import { FAULTS, Report } from './report';
import { outranks, roleMachine, weigh, type RoleEvent } from './role';
import { showStateOf } from './show-state';

// All in milliseconds.
/** Heartbeats are about this far apart. A running master sends one in each frame. */
const BEAT_EVERY = 30;
/** Long enough for the socket to be read once more, before a silence is believed. */
const LAST_LOOK = 2;
/** A pause this long matters if the standby was already close to taking over. */
const SHORT_STALL = 100;
/** How long a master that wakes waits for a partner that had been silent before. */
const BRIEF_DOUBT = 500;
/** How long the answer to an edit waits for the partner to have it. */
const COPY_PATIENCE = 2000;

/** One controller's half of a redundant pair. */
export class Pair {
	readonly #signer: Signer;
	readonly #courier: Courier;
	readonly #claims: Claims;
	readonly #follower: Follower;
	readonly #report: Report;
	readonly #actor = createActor(roleMachine).start();
	readonly #since: number;
	#term = 0;
	#partner: { heartbeat: Heartbeat; boot: string; at: number } | undefined;
	/** When the latest of this controller's heartbeats that the partner has quoted was sent. */
	#quoted = -Infinity;
	#sentAt = -Infinity;
	#awake: { at: number; wall: number };
	#wokeAt = -Infinity;
	/** When waiting for a master, or for an answer, ends. */
	#deadline: number;
	#lookedAgain = false;
	#cutOff = false;
	#cancelTick = () => {};

	/** A controller that is running already keeps running, unless it meets a master with a better claim. */
	constructor(
		private readonly core: Core,
		key: string,
		private readonly copies: Copies,
		private readonly send: (datagram: Buffer) => void
	) {
		const { clock } = core.platform;
		this.#signer = new Signer(key);
		this.#courier = new Courier(
			clock,
			(digest) => copies.find(digest),
			(body) => send(this.#signer.signed(body))
		);
		this.#claims = new Claims(core);
		this.#follower = new Follower(core);
		this.#report = new Report(core);
		this.#since = clock.wall();
		this.#awake = { at: clock.now(), wall: clock.wall() };
		this.#deadline = clock.now() + this.#timeout;
		const wasRunning = core.started;
		if (!wasRunning) core.standBy();
		if (wasRunning) this.#become('silence');
		core.leads = () => (this.#noticeStall(), this.#state === 'master');
		core.card.whenSafe = () => this.#whenCopied();
		this.#cancelTick = clock.after(0, () => this.#tick());
	}

	get role(): Heartbeat['role'] {
		return this.#state === 'doubting' ? 'master' : this.#state;
	}

	status(): RedundancyStatus {
		const partnerHeard = this.#partnerHeard;
		const behind = partnerHeard
			? this.#follower.differs
				? FAULTS.script
				: this.copies.lag()
			: this.copies.cardAhead
				? FAULTS.ahead
				: '';
		return { role: this.role, partnerHeard, fault: this.#report.complaint || behind };
	}

	readiness(): Readiness {
		const { role, partnerHeard, fault } = this.status();
		const theirs = this.#partner?.heartbeat;
		const settled = [role, theirs?.role].sort().join() === 'master,standby';
		const warm = role === 'master' ? theirs?.warm : this.#follower.warm;
		const reason =
			fault || (!partnerHeard ? FAULTS.silent : !settled ? FAULTS.roles : warm ? '' : FAULTS.cold);
		return { ready: reason === '', reason };
	}

	afterScan(effects: Effects): void {
		this.#claims.afterScan(effects);
		this.#beat(true);
	}

	/** Whether the system had a network to send the last datagram on. */
	sent(left: boolean): void {
		if (left && this.#cutOff) this.#doubt(BRIEF_DOUBT);
		this.#cutOff = !left;
	}

	receive(datagram: Buffer): void {
		this.#noticeStall();
		const piece = isPiece(datagram) && this.#signer.bodyOf(datagram);
		if (piece) return this.#courier.receive(piece);
		const opened = this.#signer.open(datagram);
		if (opened === 'forged') return this.#report.complain(FAULTS.forged);
		if (opened === 'stale') return;
		if (opened === 'greeting') return this.#beat(false);

		const { heartbeat, boot } = opened;
		const now = this.#now;
		if (!this.#partnerHeard) this.#claims.newRound();
		this.#partner = { heartbeat, boot, at: now };
		const echo = heartbeat.echo?.boot === this.#signer.boot ? heartbeat.echo : undefined;
		this.#quoted = echo?.at ?? (heartbeat.at === undefined ? now : this.#quoted);
		const mastered = heartbeat.role === 'master';
		if (this.role === 'master') this.#judge(heartbeat, boot);
		else if (mastered || outranks({ ...heartbeat, boot }, this.#standing)) this.#giveWay();
		if (this.role !== 'master') this.#term = Math.max(this.#term, heartbeat.term);

		this.#follower.compare(heartbeat);
		if (this.role === 'standby' && mastered) {
			const sentAt = echo ? Math.min(now, echo.at + echo.ago) : now;
			this.#claims.shared(Infinity);
			this.#claims.unbrokenSince = sentAt - (heartbeat.unbrokenFor ?? 0);
			if (!heartbeat.doubting) this.#follower.follow(heartbeat, sentAt, this.#timeout);
		}
		const leads = this.role === 'master';
		this.copies.heard(heartbeat.copies, leads === mastered ? undefined : leads, (digest) =>
			this.#courier.fetch(digest)
		);
		if (heartbeat.doubting && this.#state !== 'doubting') this.#beat(false);
	}

	stop(): void {
		const { core } = this;
		this.#cancelTick();
		this.#courier.stop();
		this.#report.end();
		this.#actor.stop();
		core.leads = () => true;
		core.card.whenSafe = async () => {};
	}

	get #state() {
		return this.#actor.getSnapshot().value;
	}

	get #now(): number {
		return this.core.platform.clock.now();
	}

	get #timeout(): number {
		return this.core.settings.values.redundancyTimeout;
	}

	get #partnerHeard(): boolean {
		return this.#now - (this.#partner?.at ?? -Infinity) < this.#timeout;
	}

	get #standing() {
		const preference = this.core.settings.values.redundancyRole;
		return {
			term: this.#term,
			preference,
			since: this.#since,
			warm: this.#follower.warm,
			boot: this.#signer.boot
		};
	}

	#tick(): void {
		this.#noticeStall();
		let wait = Math.min(BEAT_EVERY, this.#timeout / 5);
		if (this.#state !== 'master' && this.#now >= this.#deadline) {
			if (this.#lookedAgain) this.#endWaiting();
			else wait = LAST_LOOK;
			this.#lookedAgain = !this.#lookedAgain;
		} else if (this.#state !== 'master') wait = Math.min(wait, this.#deadline - this.#now);
		const framesBeat = this.#state === 'master' && this.core.state === 'running';
		if (this.#now - this.#sentAt > BEAT_EVERY * (framesBeat ? 1.5 : 0.5)) this.#beat(false);
		this.#report.update(this.readiness());
		this.#cancelTick = this.core.platform.clock.after(wait, () => this.#tick());
	}

	#endWaiting(): void {
		// Nobody has said what was shown while this one stood still.
		if (this.#state === 'doubting') this.#claims.unbrokenSince = this.#now;
		this.#become('silence');
	}

	/** The steady clock stops while a machine sleeps, so the wall clock is asked too. */
	#noticeStall(): void {
		const before = this.#awake;
		this.#awake = { at: this.#now, wall: this.core.platform.clock.wall() };
		const gap = Math.max(this.#awake.at - before.at, Math.abs(this.#awake.wall - before.wall));
		const timeout = Math.min(this.#timeout, this.#partner?.heartbeat.timeout ?? Infinity);
		const unquoted = before.at - this.#quoted;
		const tipped = gap > SHORT_STALL && unquoted < timeout && unquoted + gap > timeout;
		if (this.role === 'master' && (gap > timeout / 2 || tipped))
			this.#doubt(
				before.at - (this.#partner?.at ?? -Infinity) < this.#timeout ? this.#timeout : BRIEF_DOUBT
			);
		else if (gap > timeout / 2) this.#wait(this.#timeout);
	}

	#doubt(patience: number): void {
		if (this.role !== 'master') return;
		const left = this.#state === 'doubting' ? this.#deadline - this.#wokeAt : 0;
		this.#wokeAt = this.#now;
		this.#wait(Math.min(Math.max(patience, left), this.#timeout));
		this.#claims.newRound();
		this.#become('stalled');
		this.#beat(false);
	}

	#wait(milliseconds: number): void {
		[this.#deadline, this.#lookedAgain] = [this.#now + milliseconds, false];
	}

	#giveWay(): void {
		this.#wait(this.#timeout);
		this.#become('led');
	}

	/** What a master, or one in doubt, makes of its partner's heartbeat. */
	#judge(theirs: Heartbeat, boot: string): void {
		const fresh = this.#quoted >= this.#wokeAt;
		const outranked = outranks({ ...theirs, boot }, this.#standing);
		if (theirs.role !== 'master') {
			if (theirs.warm) this.#claims.shared(this.#quoted);
			if (fresh) this.#become('confirmed');
		} else if (this.#state === 'doubting') {
			const replaced = theirs.doubting ? fresh && outranked : fresh || theirs.term > this.#term;
			if (replaced) this.#giveWay();
		} else if (theirs.round === undefined) {
			if (outranked) this.#giveWay();
		} else if (!theirs.doubting) {
			const mine = this.#claims.against(`${boot} ${theirs.round}`);
			if (theirs.claim?.against !== `${this.#signer.boot} ${this.#claims.round}`) return;
			const order = weigh(theirs.claim, mine);
			if (order === 0 ? outranked : order > 0) this.#giveWay();
		}
	}

	/** `scanned` says that a frame has just run. Between frames, only a halted show has anything new to tell. */
	#beat(scanned: boolean): void {
		const { core, role } = this;
		const now = (this.#sentAt = this.#now);
		const partner = this.#partner;
		const { boot, ...standing } = this.#standing;
		const heartbeat: Heartbeat = {
			...standing,
			role,
			script: this.#follower.scriptHash(),
			timeout: this.#timeout,
			at: now,
			echo:
				partner?.heartbeat.at === undefined
					? undefined
					: { boot: partner.boot, at: partner.heartbeat.at, ago: now - partner.at },
			doubting: this.#state === 'doubting',
			round: this.#claims.round,
			claim: this.#claims.current,
			unbrokenFor: now - this.#claims.unbrokenSince,
			copies: this.copies.holdings()
		};
		const tells =
			this.#state === 'master' && (scanned || (core.state === 'halted' && !core.stopping));
		const showAge =
			core.state === 'running' ? now - core.frames.deadline(core.engine.frame - 1) : 0;
		let datagram = this.#signer.seal(
			tells ? { ...heartbeat, show: showStateOf(core.engine), showAge } : heartbeat
		);
		if (datagram.length > LARGEST_DATAGRAM) {
			this.#report.complain(FAULTS.size);
			datagram = this.#signer.seal(heartbeat);
		}
		this.send(datagram);
	}

	#become(type: RoleEvent['type']): void {
		const led = this.role === 'master';
		this.#actor.send({ type });
		if (led === (this.role === 'master')) return;
		if (led) this.#follow();
		else this.#lead();
	}

	#lead(): void {
		const { core } = this;
		this.#term++;
		this.#claims.newRound();
		if (core.state !== 'standby') return;
		if (!this.#follower.takeOver()) this.#claims.unbrokenSince = this.#now;
		else
			core.alerts.happened(
				'pair:takeover',
				'The master went silent, and this controller took over the show. Find out why.',
				'Redundancy'
			);
	}

	#follow(): void {
		this.core.log.system(
			'warning',
			'The partner is master, and its show is the one being seen. Standing by.',
			'redundancy'
		);
		this.#follower.keepOwn();
		this.#claims.newRound();
		this.core.standBy();
	}

	async #whenCopied(): Promise<void> {
		const end = this.#now + COPY_PATIENCE;
		while (this.#partnerHeard && this.#now < end && !this.copies.cardSettled && !this.core.stopping)
			await new Promise<void>((resume) => this.core.platform.clock.after(10, resume));
	}
}
