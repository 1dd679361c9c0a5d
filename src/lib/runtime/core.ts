import type { Link, LinkEvents, LinkSpec } from '$lib/devices/link';
import { applyEdit } from '$lib/engine/edit';
import type { Effects } from '$lib/engine/effects';
import { Engine } from '$lib/engine/engine';
import { InputError, messageOf } from '$lib/text/problem';
import { Alerts } from './alerts';
import type { Mode, Status } from './api';
import { CardFiles } from './card-files';
import { WholeCards } from './card-switch';
import { Documents } from './documents';
import { FrameClock } from './frame-clock';
import { Log } from './log';
import { MediaLibrary } from './media-library';
import type { Platform } from './platform';
import { createScheduler } from './scheduler';
import { ScriptLoader } from './script-loader';
import type { Service } from './service';
import { SettingsStore } from './settings-store';
import { ShowMemory } from './show-memory';
import { DeviceLinks } from './device-links';

const STANDING_BY = 'This controller is standing by.';

/** One controller: it joins the engine to links, the clock and saved state. Services build on this. */
export class Core {
	/** A restart makes a new one, so do not keep it. */
	engine: Engine;
	readonly log = new Log(() => ({ frame: this.engine.frame, time: this.now() }));
	readonly frames = new FrameClock();
	readonly links = new DeviceLinks(this);
	readonly media = new MediaLibrary(this);
	readonly services: Service[] = [];
	readonly documents: Documents;
	readonly settings: SettingsStore;
	readonly alerts: Alerts;
	readonly card: CardFiles;
	readonly wholeCards = new WholeCards(this);
	readonly scripts: ScriptLoader;
	readonly #memories: Record<Mode, ShowMemory>;
	readonly #scheduler;
	/** Whether the whole controller is shutting down, and not just its show. */
	stopping = false;
	/** Asked before anything is sent. A pair says no while this controller may have been replaced. */
	leads: () => boolean = () => true;
	/** A frame that was scanned, and then could not be sent. */
	#unsent: Effects | undefined;
	/** Whether the engine has been started, and not yet shut down. */
	#started = false;
	#stepping = false;
	#reactionDue = false;
	#afterStep: (() => void)[] = [];
	#starts = 0;

	constructor(
		readonly platform: Platform,
		public mode: Mode
	) {
		this.documents = new Documents(platform.state, platform.clock, this.log);
		this.settings = new SettingsStore(this.documents);
		this.alerts = new Alerts(this);
		this.card = new CardFiles(platform);
		this.scripts = new ScriptLoader(this);
		this.#memories = {
			live: new ShowMemory(this.documents, 'live'),
			simulated: new ShowMemory(this.documents, 'simulated')
		};
		this.engine = this.#newEngine();
		this.#scheduler = createScheduler(this);
	}

	get state(): Status['state'] {
		return this.#scheduler.getSnapshot().value;
	}

	/** The controller's own clock, in milliseconds since 1970. */
	now(): number {
		return this.platform.clock.wall() + this.settings.values.clockOffset;
	}

	/** Reads all that was stored, but not yet the script. */
	async load(): Promise<void> {
		await Promise.all([
			this.settings.load(),
			this.alerts.load(),
			this.#memories.live.load(),
			this.#memories.simulated.load()
		]);
		await this.card
			.reload()
			.catch((error: unknown) =>
				this.log.system('error', `The card could not be read: ${messageOf(error)}`)
			);
		await this.media.refresh();
		this.settings.onChange((before) => {
			const { zone, latitude, longitude } = this.settings.values;
			if (zone !== before.zone || latitude !== before.latitude || longitude !== before.longitude)
				this.scripts.recompile();
		});
	}

	/** Whether arrivals will be scanned: false while halted or standing by. */
	get started(): boolean {
		return this.#started;
	}

	/** Whether frames are waiting until it is known that this controller leads. */
	get held(): boolean {
		return this.#started && !this.leads();
	}

	/** Runs `take` in step 1 of the next scan. Rejects with what it throws, or if no frames are running. */
	inFrame<Result>(cause: string, take: (engine: Engine) => Result): Promise<Result> {
		if (!this.#started) {
			return Promise.reject(
				new InputError(
					this.state === 'standby' ? STANDING_BY : 'The show is halted. Restart it first.'
				)
			);
		}
		return new Promise((resolve, reject) => {
			this.engine.arrive(cause, (engine) => {
				try {
					if (this.state === 'standby') throw new InputError(STANDING_BY);
					resolve(take(engine));
				} catch (error) {
					reject(error);
				}
			});
		});
	}

	/** Runs one frame. `beforeSending` may hold its messages until they are due. */
	step(wall = this.now(), beforeSending?: (effects: Effects) => void): Effects {
		this.#stepping = true;
		if (this.#unsent) this.#deliver(this.#unsent);
		this.#unsent = undefined;
		for (const service of this.services)
			if (service.beforeScan) this.#guard(() => service.beforeScan?.());
		this.links.beforeScan(this.engine.frame);
		this.alerts.tellScript(this.engine);
		const effects = this.engine.scan(wall);
		beforeSending?.(effects);
		if (this.leads()) this.#deliver(effects);
		else this.#unsent = effects;
		this.#endStep();
		return effects;
	}

	/** An arrival's own handler finishes first, and whatever else it brings is answered with it. */
	readonly #reactSoon = (): void => {
		if (this.#reactionDue || this.engine.program.script.react !== 'immediate') return;
		this.#reactionDue = true;
		void Promise.resolve().then(() => this.#react());
	};

	/** Only the messages leave now. The log and the services hear of the rest with the coming frame. */
	#react(): void {
		this.#reactionDue = false;
		const { engine, frames, platform } = this;
		if (!engine.hasArrivals || engine.frame === 0 || this.state !== 'running') return;
		// A master that may have been replaced leaves the arrival to its next frame.
		if (this.#unsent || !this.leads()) return;
		const ahead = frames.deadline(engine.frame) - platform.clock.now();
		// While frames are being caught up, the coming one is in the past, and about to run.
		if (ahead < -frames.period) return;
		this.#stepping = true;
		const effects = engine.react(Math.round(this.now() + ahead));
		this.links.deliver(effects);
		effects.messages = [];
		effects.devices = [];
		this.#endStep();
	}

	#endStep(): void {
		this.#stepping = false;
		if (this.#afterStep.length > 0) for (const job of this.#afterStep.splice(0)) job();
	}

	/** Starts the script from frame 0, as after a power cycle. */
	restart(cause: string, mode = this.mode): void {
		this.#betweenFrames(() => {
			this.#shutDown(cause);
			if (mode !== this.mode) this.alerts.forgetSimulated();
			this.mode = mode;
			this.engine = this.#newEngine();
			this.frames.rate = this.engine.program.time.rate;
			if (this.state === 'standby') return;
			this.#started = true;
			// A simulation's time moves only by its steps, each of which answers its arrivals first.
			if (this.platform.kind !== 'simulation') this.engine.onArrival = this.#reactSoon;
			this.log.system('info', `The show started, ${mode}.`, cause);
			this.links.connect();
			this.#announceLoad(true);
			this.#scheduler.send({ type: 'boot' });
		});
	}

	/** Makes the show safe and closes its links. No frames run until a restart. */
	halt(cause: string): void {
		this.#betweenFrames(() => this.#shutDown(cause));
	}

	/** Leaves the show to a partner. Nothing more is sent, not even the safe state, until `takeOver`. */
	standBy(): void {
		this.#betweenFrames(() => {
			this.#scheduler.send({ type: 'standBy' });
			void this.links.disconnect();
			if (this.#started) this.engine.shutDown(this.now(), 'standby');
			this.#started = false;
			this.#unsent = undefined;
		});
	}

	masterHeard(mirrored: boolean): void {
		for (const service of this.services) this.#guard(() => service.masterHeard?.(mirrored));
	}

	takeOver(cause: string): void {
		this.#scheduler.send({ type: 'takeOver' });
		this.restart(cause);
	}

	/** Makes another of the card's scripts the active one, and starts it. Throws an `InputError` if it cannot run. */
	activateScript(path: string, cause: string): Promise<void> {
		this.scripts.take(path, this.scripts.check(path));
		this.restart(cause);
		return this.card.activate({ script: this.scripts.path });
	}

	/** Moves the running show on to the script that was compiled last. */
	runEdited(cause: string): void {
		const { program } = this.scripts.compilation;
		const running = this.engine.program.script;
		if (!this.#started) this.engine = this.#newEngine();
		else if (
			program.script.rate !== running.rate ||
			program.script.controller !== running.controller
		)
			this.restart(cause);
		else {
			this.engine.arrive(cause, (engine) => {
				applyEdit(engine, program);
				this.#betweenFrames(() => this.#announceLoad(false));
				this.links.connect();
			});
		}
	}

	/** Tries once, through whichever service claims the link. */
	openLink(spec: LinkSpec, events: LinkEvents): Promise<Link> {
		for (const service of this.services) {
			const open = service.linkFor?.(spec);
			if (open) return open(spec, events);
		}
		return this.platform.openLink(spec, events);
	}

	#newEngine(): Engine {
		const { saved, watermark } = this.#memories[this.mode];
		const secret = (name: string) => this.settings.secret(name);
		const seed = this.platform.seed + this.#starts++;
		return new Engine(this.scripts.compilation.program, {
			wall: this.now(),
			seed,
			saved,
			watermark,
			mediaLength: (file) => this.media.catalogue.find(file)?.seconds,
			secret
		});
	}

	#shutDown(cause: string): void {
		this.#scheduler.send({ type: 'halt' });
		if (!this.#started) return;
		this.#started = false;
		this.#unsent = undefined;
		const effects = this.engine.shutDown(this.now(), cause);
		// The outputs may be the partner's by now.
		if (!this.leads()) return void this.links.disconnect();
		this.#deliver(effects);
		this.links.windDown(this.engine);
	}

	#deliver(effects: Effects): void {
		const { engine, log } = this;
		this.links.deliver(effects);
		this.#memories[this.mode].keep(engine, effects);
		for (const note of effects.notes) log.add(note, { frame: effects.frame, time: engine.wall });
		for (const alert of effects.alerts) this.alerts.takeFromScript(alert);

		const mail = this.mode === 'simulated' && effects.mail.length > 0 ? effects.mail.splice(0) : [];
		for (const { to, cause } of mail)
			log.system('info', `Mail to ${to} was not sent, because the show is simulated.`, cause);
		for (const service of this.services)
			if (service.afterScan) this.#guard(() => service.afterScan?.(effects));
		for (const { to, taken, cause } of effects.mail) {
			if (!taken)
				log.system(
					'error',
					`Mail to ${to} was not sent: mail needs the host. Run "cuewright serve".`,
					cause
				);
		}
	}

	#announceLoad(restarted: boolean): void {
		for (const service of this.services) this.#guard(() => service.loaded?.(restarted));
	}

	#betweenFrames(job: () => void): void {
		if (this.#stepping) this.#afterStep.push(job);
		else job();
	}

	/** A fault in one feature must never stop the frames. */
	#guard(run: () => void): void {
		try {
			run();
		} catch (error) {
			this.log.system('error', `Internal error: ${messageOf(error)}`);
		}
	}
}
