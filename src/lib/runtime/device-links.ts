import * as v from 'valibot';
import type { DeviceType, DriverHost } from '$lib/devices/contract';
import { lineOf } from '$lib/devices/line';
import type { LinkSpec, OpenLink } from '$lib/devices/link';
import type { Effects } from '$lib/engine/effects';
import type { Engine } from '$lib/engine/engine';
import { nameKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import type { Core } from './core';
import { COUNT_FRAMES, countGroups } from './group-health';
import { limitInput } from './input-limit';
import { KeptLink } from './kept-link';
import { paceOutput } from './line-pacer';
import { WindDown } from './wind-down';
import { WiredDevice } from './wired-device';

/** Joins the engine's devices to their far ends: simulators, or links that are kept open. */
export class DeviceLinks {
	/** In simulated mode, which devices' simulators answer. */
	answers: (device: string) => boolean = () => true;
	#devices = new Map<DeviceType, WiredDevice>();
	#groups: WiredDevice[] = [];
	readonly #links = new Set<KeptLink>();
	#closing: Promise<unknown> = Promise.resolve();
	#timers: { frame: number; run(): void }[] = [];
	#onTried: (() => void) | undefined;
	readonly #ending = new Set<WindDown>();
	#live: DriverHost['live'];

	constructor(private readonly core: Core) {}

	/** Reads the controller's own ID. It is stored only once a device has asked for it. */
	async load(): Promise<void> {
		const stored = this.core.documents.open('identity', v.string());
		let id = await stored.read();
		const made = (this.core.platform.seed >>> 0).toString(16);
		this.#live = {
			get id() {
				if (id === undefined) stored.write((id = made));
				return id;
			}
		};
	}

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
		for (const [type, device] of earlier) if (!this.#devices.has(type)) device.relieve();
		for (const ending of this.#ending) ending.hurry();
		this.#closeUnused();
		this.#groups = this.devices.filter(({ isGroup }) => isGroup);
		for (const device of added) {
			if (device.isGroup) continue;
			if (this.core.mode === 'live') this.#link(device);
			else
				device.simulate(this.answers(device.name), (frame, run) =>
					this.#timers.push({ frame, run })
				);
		}
	}

	/** Resolves once every link has let go of its port. */
	async disconnect(): Promise<void> {
		for (const device of this.devices) device.relieve();
		this.#devices = new Map();
		this.#groups = [];
		this.#timers = [];
		this.#closeUnused();
		await Promise.all([...this.#ending].map(({ over }) => over));
		await this.#closing;
	}

	/** Disconnects, but keeps the links of devices whose outputs are not yet known to be safe until they are. */
	windDown(engine: Engine): void {
		const unsettled = this.devices.filter((device) => device.unsettledIn(engine));
		for (const device of unsettled) if (device.link?.state !== 'online') device.reportUnsafe();
		const kept = new Set(unsettled.flatMap(({ link }) => (link?.state === 'online' ? link : [])));
		if (kept.size > 0) {
			const devices = this.devices.filter(({ link }) => link && kept.has(link));
			const ending = new WindDown(this.core, engine, devices);
			this.#ending.add(ending);
			for (const link of kept) this.#links.delete(link);
			void ending.over.then(() => {
				this.#ending.delete(ending);
				this.#close([...kept]);
			});
		}
		void this.disconnect();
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
		for (const device of this.#devices.values()) device.simulated?.retry();
	}

	/** Opens links afresh, as when another adapter or service should carry them. */
	reopen(affected: (spec: LinkSpec) => boolean, reason: string): void {
		for (const link of this.#links)
			if (affected(link.spec) && link.state !== 'offline') link.drop(reason);
		this.retry();
	}

	beforeScan(frame: number): void {
		if (this.#groups.length > 0 && frame % COUNT_FRAMES === 0)
			countGroups(this.#groups, this.devices);
		if (this.core.mode === 'simulated')
			for (const device of this.#devices.values()) device.simulated?.tick(frame);
		if (this.#timers.length === 0) return;
		const due = this.#timers.filter((timer) => timer.frame <= frame);
		this.#timers = this.#timers.filter((timer) => timer.frame > frame);
		for (const timer of due) timer.run();
	}

	deliver(effects: Effects): void {
		// A device that refused its login and hung up may have been redialled, but gets no second try.
		const resting = effects.devices.flatMap((report) =>
			report.kind === 'reconnect' && report.restSeconds ? report.device : []
		);
		for (const { device, bytes } of effects.messages)
			if (device.type && !resting.includes(device)) this.#devices.get(device.type)?.send(bytes);
		for (const report of effects.devices)
			if (report.device.type) this.#devices.get(report.device.type)?.take(report);
	}

	/** Devices on one line share its link. */
	#link(device: WiredDevice): void {
		const { type } = device;
		const sharing = this.devices.find(
			(other) =>
				other.link &&
				lineOf(type) !== undefined &&
				lineOf(other.type) === lineOf(type) &&
				JSON.stringify(other.type.link) === JSON.stringify(type.link)
		);
		device.attach(sharing?.link ?? this.#open(type), this.#live);
	}

	#open({ link: spec, ignoresBaud }: DeviceType): KeptLink {
		const { core } = this;
		const { clock } = core.platform;
		const tell = (act: (device: WiredDevice) => void) => {
			for (const group of [this, ...this.#ending])
				for (const device of group.devices) if (device.link === link) act(device);
		};
		const limited = limitInput((given, events) => core.openLink(given, events), clock);
		const open: OpenLink = ignoresBaud
			? limited
			: paceOutput(limited, clock, {
					behind: (reason) => tell((device) => device.strained('output', reason)),
					dropped: (reason) => tell((device) => device.dropped(reason))
				});
		const link: KeptLink = new KeptLink(
			spec,
			open,
			{
				data: (bytes, peer) => tell((device) => device.receive(bytes, peer)),
				peerLeft: (peer) => tell((device) => device.peerLeft(peer)),
				lineError: (reason) => tell((device) => device.lineError(reason)),
				troubled: (reason) => tell((device) => device.announce(reason === '', reason)),
				strained: (reason) => tell((device) => device.strained('input', reason)),
				redialled: (up) =>
					tell((device) => {
						device.relieve();
						device.linkChanged(up);
					}),
				changed: (up, reason) => {
					tell((device) => {
						device.relieve();
						device.linkChanged(up);
						device.announce(up, reason);
					});
					this.#checkTried();
				}
			},
			clock,
			this.#released(spec)
		);
		this.#links.add(link);
		return link;
	}

	/** Resolves once no earlier show holds what this link needs. */
	#released(spec: LinkSpec): Promise<unknown> {
		const place = (one: LinkSpec) => (one.kind === 'serial' ? one.port : JSON.stringify(one));
		const holders = [...this.#ending].filter(({ devices }) =>
			devices.some(({ type }) => place(type.link) === place(spec))
		);
		if (holders.length === 0) return this.#closing;
		return Promise.all(holders.map(({ over }) => over)).then(() => this.#closing);
	}

	#closeUnused(): void {
		const used = new Set(this.devices.map((device) => device.link));
		const unused = [...this.#links].filter((link) => !used.has(link));
		for (const link of unused) this.#links.delete(link);
		if (unused.length > 0) this.#close(unused);
	}

	#close(links: KeptLink[]): void {
		this.#closing = Promise.all([this.#closing, ...links.map((link) => link.close())]);
	}

	#checkTried(): void {
		if ([...this.#links].every((link) => link.state !== 'connecting')) this.#onTried?.();
	}
}
