import type { DeviceType, DriverHost, LogLevel, SimulatorMode } from '$lib/devices/contract';
import { secondsToFrames } from '$lib/devices/kit/duration';
import type { DevicePort } from '$lib/engine/device-port';
import type { DeviceReport } from '$lib/engine/effects';
import type { Engine } from '$lib/engine/engine';
import { messageOf } from '$lib/text/problem';
import { framesToMilliseconds } from '$lib/time/rate';
import type { Value } from '$lib/values/types';
import type { DeviceState, DeviceStatus } from './api';
import type { Core } from './core';
import { reportedFault, saidAsleep } from './device-condition';
import type { KeptLink } from './kept-link';
import { SimulatedEnd } from './simulated-end';

/** One device's far end, a simulator or a real link, and its health. */
export class WiredDevice {
	link: KeptLink | undefined;
	simulatorMode: SimulatorMode = 'normal';
	simulated: SimulatedEnd | undefined;
	/** Takes its arrivals in place of the running engine, once its show has ended. */
	divert: ((take: (engine: Engine) => void) => void) | undefined;
	/** For a group: which members are not well. Absent until they have been counted. */
	groupFault: string | undefined;
	readonly #strains = new Set<'input' | 'output'>();
	#wasOffline = false;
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
		const wire = {
			...core.scripts.compilation.program.time,
			frame: () => core.engine.effects.frame,
			mode: () => this.simulatorMode,
			later,
			receive: (bytes: Uint8Array) => this.receive(bytes),
			linkChanged: (up: boolean) => this.linkChanged(up),
			arrive: (run: () => void) => this.#arrive(run)
		};
		this.simulated = new SimulatedEnd(this.type, wire, answers);
	}

	/** Puts it on a real link. */
	attach(link: KeptLink, live: DriverHost['live']): void {
		this.link = link;
		this.#arrive((engine, index) => Object.assign(engine.devices.ports[index] ?? {}, { live }));
		this.linkChanged(link.isOpen);
	}

	get isGroup(): boolean {
		return this.type.link.kind === 'group';
	}

	setVariables(values: Record<string, Value>): void {
		this.#arrive((engine, index) => {
			for (const [name, value] of Object.entries(values))
				engine.devices.ports[index]?.setVariable(name, value);
		});
	}

	get sent(): number {
		return this.#health.sent;
	}

	send(bytes: Uint8Array): void {
		if (!this.link || this.link.send(bytes)) this.#health.sent++;
		else
			this.#fail(
				`A message was not sent, because the device is offline. ${this.link.reason}`.trim()
			);
		this.simulated?.send(bytes);
	}

	receive(bytes: Uint8Array, peer?: number): void {
		this.#health.received++;
		// A greeting at each new connection is no answer.
		if (this.#greeted) this.#silence = '';
		this.#greeted = true;
		// A flood would wipe out the log.
		const logged = !this.#strains.has('input');
		this.#arrive((engine, index) => engine.devices.receive(index, bytes, peer, logged));
	}

	peerLeft(peer: number): void {
		this.#arrive((engine, index) => engine.devices.tell(index, (one) => one.peerLeft?.(peer)));
	}

	linkChanged(up: boolean): void {
		if (up === this.#up) return;
		this.#up = up;
		this.#greeted = false;
		if (up && this.#failingForLink) this.#health.failing = false;
		// A reply that came just before the loss must not send the next request into the void.
		const port = up || this.divert ? undefined : this.portIn(this.core.engine);
		if (port) port.lossesAhead++;
		this.#arrive((engine, index) => {
			if (port) port.lossesAhead--;
			engine.devices.linkChanged(index, up);
		});
	}

	/** More is coming or going than its link can carry; '' when that is over. */
	strained(side: 'input' | 'output', reason: string): void {
		if (Boolean(reason) === this.#strains.has(side)) return;
		if (reason) this.#strains.add(side);
		else this.#strains.delete(side);
		this.#log(reason ? 'warning' : 'info', reason || `Its ${side} is within limits again.`);
		const text = reason && `${this.name}: ${reason}`;
		this.core.alerts.set(`strain:${side}:${this.name}`, text, this.name);
	}

	/** Ends whatever is said of its link. */
	relieve(): void {
		for (const side of this.#strains) this.strained(side, '');
	}

	portIn(engine: Engine): DevicePort | undefined {
		return engine.devices.ports.find(({ device }) => device.type === this.type);
	}

	unsettledIn(engine: Engine): boolean {
		return this.link !== undefined && this.portIn(engine)?.driver?.unsettled?.() === true;
	}

	/** The show has ended, and its outputs may still be on. */
	reportUnsafe(): void {
		const why = this.link?.isOpen ? 'it did not confirm the write' : 'it is offline';
		const text = `The outputs may not be in their safe state: ${why}.`;
		this.#log('error', text);
		// One that was never reached has had its alert, and has had no output turned on.
		if (this.#health.received > 0)
			this.core.alerts.happened(`unsafe:${this.name}`, `${this.name}: ${text}`, this.name);
	}

	dropped(reason: string): void {
		this.#log('error', reason);
		this.#noteFailure(reason, true);
	}

	announce(online: boolean, reason: string): void {
		this.#log(online ? 'info' : 'error', online ? 'Online.' : `Offline. ${reason}`);
		if (online && this.#wasOffline)
			this.#arrive((engine, index) => engine.devices.tell(index, (one) => one.cameBack?.()));
		this.#wasOffline = !online;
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
		else if (report.kind === 'reconnect') this.#reconnect(report.reason, report.restSeconds);
		else if (report.kind === 'wake') void this.#wake(report.bytes);
		else if (report.kind === 'needLink') {
			this.link?.need();
			this.simulated?.needed();
		} else {
			this.link?.replied();
			const replyTime = Math.round(framesToMilliseconds(report.frames, this.core.frames.rate));
			this.#silence = '';
			Object.assign(this.#health, { failing: false, replyTime });
		}
	}

	status(): DeviceStatus {
		const simulator =
			this.link || this.isGroup
				? null
				: { mode: this.simulatorMode, state: this.simulated?.state ?? {} };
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
		if (this.groupFault) return { state: 'fault', reason: this.groupFault };
		if (this.isGroup && this.core.mode === 'live') return { state: 'online', reason: '' };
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

	#reconnect(reason: string, restSeconds?: number): void {
		if (restSeconds === 0) this.link?.redial();
		else this.link?.drop(reason, restSeconds && restSeconds * 1000);
		this.simulated?.reconnect(secondsToFrames(restSeconds ?? 0, this.core.frames.rate));
	}

	async #wake(bytes: Uint8Array): Promise<void> {
		const { wakeLink } = this.type;
		if (!this.link || !wakeLink) return;
		const failed = (reason: string) => this.#log('error', `Wake-on-LAN was not sent. ${reason}`);
		try {
			const events = { data() {}, closed() {}, lineError: failed };
			const link = await this.core.openLink(wakeLink, events);
			link.send(bytes);
			await link.close();
		} catch (error) {
			failed(messageOf(error));
		}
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
		const arrival = (engine: Engine) => {
			const index = engine.program.symbols.devices.findIndex(({ type }) => type === this.type);
			if (index >= 0) take(engine, index);
		};
		if (this.divert) this.divert(arrival);
		else this.core.engine.arrive(this.name, arrival);
	}
}
