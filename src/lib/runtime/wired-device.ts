import type { DeviceType, LogLevel, Simulator, SimulatorMode } from '$lib/devices/contract';
import type { DeviceReport } from '$lib/engine/effects';
import type { Engine } from '$lib/engine/engine';
import { framesToMilliseconds } from '$lib/time/rate';
import type { DeviceState, DeviceStatus } from './api';
import type { Core } from './core';
import { reportedFault, saidAsleep } from './device-condition';
import type { KeptLink } from './kept-link';

/** One device's far end, a simulator or a real link, and its health. */
export class WiredDevice {
	link: KeptLink | undefined;
	simulatorMode: SimulatorMode = 'normal';
	#simulator: Simulator | undefined;
	#up = false;
	/** Why it seems deaf: a request has timed out, and nothing has come since. */
	#silence = '';
	#greeted = false;
	#switchedOn: boolean | undefined;
	/** A link that comes back cures this kind of failure. Any other stands until a valid reply. */
	#failingForLink = false;
	readonly #health = {
		failing: false,
		lastError: '',
		replyTime: null as number | null,
		sent: 0,
		received: 0,
		lineErrors: 0
	};

	constructor(
		private readonly core: Core,
		readonly name: string,
		readonly type: DeviceType
	) {}

	/** `later` runs a function just before a frame's scan. With `answers` false the device is mute. */
	simulate(answers: boolean, later: (frame: number, run: () => void) => void): void {
		const { core } = this;
		const mode = () => this.simulatorMode;
		this.linkChanged(true);
		if (!answers) return;
		this.#simulator = this.type.createSimulator?.({
			...core.scripts.compilation.program.time,
			get frame() {
				return core.engine.effects.frame;
			},
			get mode() {
				return mode();
			},
			reply: (bytes, after = 1) => {
				if (mode() !== 'silent')
					later(core.engine.effects.frame + Math.max(1, after), () => this.receive(bytes));
			}
		});
		this.#arrive(() => this.#simulator?.connected?.());
	}

	send(bytes: Uint8Array): void {
		if (!this.link || this.link.send(bytes)) this.#health.sent++;
		else
			this.#fail(
				`A message was not sent, because the device is offline. ${this.link.reason}`.trim()
			);
		this.#simulator?.receive(bytes);
	}

	receive(bytes: Uint8Array): void {
		this.#health.received++;
		// A greeting at each new connection is no answer.
		if (this.#greeted) this.#silence = '';
		this.#greeted = true;
		this.#arrive((engine, index) => engine.devices.receive(index, bytes));
	}

	linkChanged(up: boolean): void {
		if (up === this.#up) return;
		this.#up = up;
		this.#greeted = false;
		if (up && this.#failingForLink) this.#health.failing = false;
		this.#arrive((engine, index) => engine.devices.linkChanged(index, up));
	}

	announce(online: boolean, reason: string): void {
		this.#log(online ? 'info' : 'error', online ? 'Online.' : `Offline. ${reason}`);
	}

	get state(): DeviceState {
		return this.#condition().state;
	}

	/** Whether its variables and inputs are only the last that was heard. */
	get outOfTouch(): boolean {
		return this.state === 'offline' || this.state === 'stale';
	}

	/** Whether it is meant to be off: the show last switched it off, or else it said so itself. */
	get resting(): boolean {
		if (this.#switchedOn !== undefined) return !this.#switchedOn;
		return saidAsleep(this.core.engine, this.name) ?? false;
	}

	lineError(reason: string): void {
		this.#health.lineErrors++;
		this.#log('warning', reason);
	}

	take(report: DeviceReport): void {
		if (report.kind === 'fault') {
			if (report.fault === 'timeout') this.#silence = report.message;
			this.#noteFailure(report.message, report.fault === 'connect');
		} else if (report.kind === 'switched') this.#switchedOn = report.on;
		else if (report.kind === 'reconnect') this.#reconnect(report.reason);
		else if (report.kind === 'replied') {
			const replyTime = Math.round(framesToMilliseconds(report.frames, this.core.frames.rate));
			this.#silence = '';
			Object.assign(this.#health, { failing: false, replyTime });
		}
	}

	status(): DeviceStatus {
		const simulator = this.link
			? null
			: { mode: this.simulatorMode, state: this.#simulator?.state?.() ?? {} };
		return {
			name: this.name,
			link: this.type.link,
			...this.#condition(),
			...this.#health,
			simulator
		};
	}

	#condition(): Pick<DeviceStatus, 'state' | 'reason'> {
		const { link, type } = this;
		if (link?.trouble) return { state: 'offline', reason: link.trouble };
		if (link && link.state !== 'online') return { state: link.state, reason: link.reason };
		const heard = this.#health.received > 0;
		if (link && this.#silence) return { state: heard ? 'stale' : 'offline', reason: this.#silence };
		const fault = reportedFault(this.core.engine, this.name, type);
		if (fault) return { state: 'fault', reason: fault };
		if (!link) return { state: 'simulated', reason: '' };
		// An open serial port is all that can be known of a device that never speaks.
		const needsAWord =
			type.link.kind === 'udp' || (type.link.kind === 'serial' && type.createSimulator);
		return { state: needsAWord && !heard ? 'unconfirmed' : 'online', reason: '' };
	}

	#reconnect(reason: string): void {
		if (this.link) return this.link.drop(reason);
		this.linkChanged(false);
		this.linkChanged(true);
		this.#arrive(() => this.#simulator?.connected?.());
	}

	#fail(message: string): void {
		if (!this.#health.failing || this.#health.lastError !== message) this.#log('error', message);
		this.#noteFailure(message, true);
	}

	#noteFailure(lastError: string, forLink: boolean): void {
		this.#failingForLink = forLink && (this.#failingForLink || !this.#health.failing);
		Object.assign(this.#health, { failing: true, lastError });
	}

	#log(level: LogLevel, text: string): void {
		this.core.log.add({ level, kind: 'device', subject: this.name, text, cause: this.name });
	}

	/** An edit may have moved or removed the device by the time that the arrival is taken. */
	#arrive(take: (engine: Engine, index: number) => void): void {
		this.core.engine.arrive(this.name, (engine) => {
			const index = engine.program.symbols.devices.findIndex(({ type }) => type === this.type);
			if (index >= 0) take(engine, index);
		});
	}
}
