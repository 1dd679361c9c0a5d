import type { DeviceType } from '$lib/devices/contract';
import type { LinkSpec } from '$lib/devices/link';
import type { Effects } from '$lib/engine/effects';
import { nameKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import type { Core } from './core';
import { KeptLink } from './kept-link';
import { WiredDevice } from './wired-device';

/** Joins the engine's devices to their far ends: simulators, or links that are kept open. */
export class DeviceLinks {
	/** In simulated mode, which devices' simulators answer. */
	answers: (device: string) => boolean = () => true;
	#devices = new Map<DeviceType, WiredDevice>();
	readonly #links = new Set<KeptLink>();
	#closing: Promise<unknown> = Promise.resolve();
	#timers: { frame: number; run(): void }[] = [];
	#onTried: (() => void) | undefined;

	constructor(private readonly core: Core) {}

	get devices(): WiredDevice[] {
		return [...this.#devices.values()];
	}

	/** The names of the devices whose values are only the last that was heard. */
	outOfTouch(): Set<string> {
		return new Set(this.devices.flatMap(({ name, outOfTouch }) => (outOfTouch ? name : [])));
	}

	/** Throws an `InputError` if there is none. */
	find(name: string): WiredDevice {
		const device = this.devices.find((wired) => nameKey(wired.name) === nameKey(name));
		if (!device) throw new InputError(`There is no device named ${quote(name)}.`);
		return device;
	}

	/** Wires the running script's devices. Those that an edit left alone stay as they are. */
	connect(): void {
		const earlier = this.#devices;
		const added: WiredDevice[] = [];
		this.#devices = new Map();
		for (const { name, type } of this.core.engine.program.symbols.devices) {
			if (!type) continue;
			const device = earlier.get(type) ?? new WiredDevice(this.core, name, type);
			this.#devices.set(type, device);
			if (!earlier.has(type)) added.push(device);
		}
		this.#closeUnused();
		for (const device of added) {
			if (this.core.mode === 'live') this.#link(device);
			else
				device.simulate(this.answers(device.name), (frame, run) =>
					this.#timers.push({ frame, run })
				);
		}
	}

	/** Resolves once every link has let go of its port. */
	async disconnect(): Promise<void> {
		this.#devices = new Map();
		this.#timers = [];
		this.#closeUnused();
		await this.#closing;
	}

	/** Calls back once every link has opened or failed. Returns a function that cancels that. */
	whenTried(callback: () => void): () => void {
		this.#onTried = callback;
		this.#checkTried();
		return () => (this.#onTried = undefined);
	}

	/** Tries the links that are down now, as when an adapter or the host has just come back. */
	retry(): void {
		for (const link of this.#links) link.retry();
	}

	/** Opens links afresh, as when another adapter or service should carry them. */
	reopen(affected: (spec: LinkSpec) => boolean, reason: string): void {
		for (const link of this.#links)
			if (affected(link.spec) && link.state !== 'offline') link.drop(reason);
		this.retry();
	}

	beforeScan(frame: number): void {
		if (this.#timers.length === 0) return;
		const due = this.#timers.filter((timer) => timer.frame <= frame);
		this.#timers = this.#timers.filter((timer) => timer.frame > frame);
		for (const timer of due) timer.run();
	}

	deliver(effects: Effects): void {
		for (const { device, bytes } of effects.messages)
			if (device.type) this.#devices.get(device.type)?.send(bytes);
		for (const report of effects.devices)
			if (report.device.type) this.#devices.get(report.device.type)?.take(report);
	}

	/** Devices on one serial line share its link. */
	#link(device: WiredDevice): void {
		const { link: spec } = device.type;
		const same = (link: KeptLink) =>
			spec.kind === 'serial' && JSON.stringify(link.spec) === JSON.stringify(spec);
		device.link = [...this.#links].find(same) ?? this.#open(spec);
		device.linkChanged(device.link.state === 'online');
	}

	#open(spec: LinkSpec): KeptLink {
		const { core } = this;
		const users = () => this.devices.filter((device) => device.link === link);
		const link: KeptLink = new KeptLink(
			spec,
			(given, events) => core.openLink(given, events),
			{
				data: (bytes) => users().forEach((device) => device.receive(bytes)),
				lineError: (reason) => users().forEach((device) => device.lineError(reason)),
				troubled: (reason) => users().forEach((device) => device.announce(reason === '', reason)),
				changed: (up, reason) => {
					for (const device of users()) {
						device.linkChanged(up);
						device.announce(up, reason);
					}
					this.#checkTried();
				}
			},
			core.platform.clock,
			this.#closing
		);
		this.#links.add(link);
		return link;
	}

	#closeUnused(): void {
		const used = new Set(this.devices.map((device) => device.link));
		const unused = [...this.#links].filter((link) => !used.has(link));
		for (const link of unused) this.#links.delete(link);
		if (unused.length > 0)
			this.#closing = Promise.all([this.#closing, ...unused.map((link) => link.close())]);
	}

	#checkTried(): void {
		if ([...this.#links].every((link) => link.state !== 'connecting')) this.#onTried?.();
	}
}
