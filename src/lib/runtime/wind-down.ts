import type { Engine } from '$lib/engine/engine';
import { framesToMilliseconds } from '$lib/time/rate';
import type { Core } from './core';
import type { WiredDevice } from './wired-device';

/** Long enough for a request in flight to time out, and for two tries after it. */
const LONGEST = 3500;
/** The next show needs the ports, and writes every output itself. */
const LONGEST_BEFORE_A_RESTART = 1000;

/** Runs the drivers of a show that has ended, and nothing else, until its outputs are confirmed safe. */
export class WindDown {
	/** Resolves when the devices' links may close. */
	readonly over: Promise<void>;
	#limit = LONGEST;
	#end = () => {};
	readonly #arrivals: ((engine: Engine) => void)[] = [];
	readonly #startedAt: number;
	readonly #sentBefore: Map<WiredDevice, number>;

	constructor(
		private readonly core: Core,
		private readonly engine: Engine,
		readonly devices: readonly WiredDevice[]
	) {
		this.over = new Promise((resolve) => (this.#end = resolve));
		this.#startedAt = core.platform.clock.now();
		this.#sentBefore = new Map(devices.map((device) => [device, device.sent]));
		for (const device of devices) device.divert = (take) => this.#arrivals.push(take);
		this.#sleep();
	}

	hurry(): void {
		this.#limit = LONGEST_BEFORE_A_RESTART;
	}

	#sleep(): void {
		const period = framesToMilliseconds(1, this.engine.program.time.rate);
		this.core.platform.clock.after(period, () => this.#step());
	}

	#step(): void {
		const { core, engine } = this;
		this.#frame(() => {
			for (const take of this.#arrivals.splice(0)) take(engine);
			engine.devices.wakeDue();
			engine.devices.flush();
		});
		const unsettled = this.devices.filter((device) => device.unsettledIn(engine));
		const hopeful = unsettled.some((device) => device.link?.state === 'online');
		if (hopeful && core.platform.clock.now() < this.#startedAt + this.#limit) return this.#sleep();

		// A write that never had its turn is better sent out of turn than not at all.
		const mute = unsettled.filter((device) => device.sent === this.#sentBefore.get(device));
		this.#frame(() => engine.devices.close(mute.flatMap((device) => device.portIn(engine) ?? [])));
		for (const device of unsettled) device.reportUnsafe();
		this.#end();
	}

	#frame(run: () => void): void {
		const { effects } = this.engine;
		effects.begin(this.engine.frame);
		run();
		this.engine.frame++;
		const owner = (type: unknown) => this.devices.find((device) => device.type === type);
		for (const { device, bytes } of effects.messages) owner(device.type)?.send(bytes);
		for (const report of effects.devices) owner(report.device.type)?.take(report);
		for (const note of effects.notes) {
			if (this.devices.some(({ name }) => name === note.subject)) this.core.log.add(note);
		}
	}
}
