import type { LinkEvents, LinkSpec, OpenLink } from '$lib/devices/link';
import type { Core } from '$lib/runtime/core';
import { CONTROLLERS, serialPortNumber } from '$lib/script/controllers';
import { toBytes, toByteString } from '$lib/text/bytes';
import { messageOf } from '$lib/text/problem';
import { CommandClient, Refused, type OpenUnitLink } from '../client/client';
import { LiveClient } from '../client/live-client';
import { keepOpen, type Closable, type KeptOpen } from '../keep-open';
import { parseTraffic, plainResource, type LiveMessage } from '../live/messages';
import { modelOf } from '../unit/identity';
import { TetheredInputs } from './inputs';
import { portableLiteral } from './literal';
import { Mirror } from './mirror';
import type { TetherPlan, TetherStatus } from './plan';

/** Each byte may take four to spell, and a unit's longest line is not published. */
const MOST_BYTES_IN_A_COMMAND = 200;

interface Connection {
	mirror: Mirror;
	send(command: string): Promise<void>;
	/** The script's port for each of the unit's devices that we watch. */
	ports: Map<number, string>;
}

/** The script runs here, and a unit lends its relays, inputs, buttons, display and serial ports. */
export class Tether {
	readonly status: TetherStatus;
	readonly #inputs = new TetheredInputs();
	readonly #links = new Map<LinkEvents, string>();
	readonly #kept: KeptOpen;
	#unit: Connection | undefined;

	constructor(
		private readonly core: Core,
		readonly plan: TetherPlan,
		private readonly openUnit: OpenUnitLink
	) {
		this.status = { plan, state: 'connecting', version: '', fault: '', heard: [] };
		this.#kept = keepOpen(
			(lost) => this.#connect(lost),
			(reason) => this.#lose(reason)
		);
	}

	restarted(): void {
		this.#inputs.repeat();
	}

	// A simulated show touches no hardware, and no hardware touches it.
	beforeScan(): void {
		if (this.core.mode === 'live') this.#inputs.deliver(this.core.engine);
		else this.#inputs.discard();
	}

	afterScan(): void {
		if (this.core.mode === 'live') this.#unit?.mirror.update(this.core.engine);
	}

	linkFor(spec: LinkSpec): OpenLink | undefined {
		if (spec.kind !== 'serial' || !this.plan.ports.includes(spec.port)) return undefined;
		return async (_, events) => {
			await this.#kept.firstTry.catch(() => {});
			const unit = this.#unit;
			if (!unit) throw new Error(`The tethered unit is not connected. ${this.status.fault}`);
			this.#links.set(events, spec.port);
			return {
				send(bytes) {
					for (let at = 0; at < bytes.length; at += MOST_BYTES_IN_A_COMMAND) {
						const piece = toByteString(bytes.subarray(at, at + MOST_BYTES_IN_A_COMMAND));
						void unit.send(`Sport${serialPortNumber(spec.port)}|${portableLiteral(piece)}SS`);
					}
				},
				close: async () => void this.#links.delete(events)
			};
		};
	}

	/** Leaves the unit's relays in their safe state. */
	async close(): Promise<void> {
		const unit = this.#unit;
		this.#unit = undefined;
		if (this.core.mode === 'live') await unit?.mirror.makeSafe(this.core.engine);
		await this.#kept.close();
		this.#inputs.releaseButtons();
		this.beforeScan();
	}

	async #connect(lost: (reason: string) => void): Promise<Closable> {
		const client = await CommandClient.open(this.openUnit);
		let live: LiveClient | undefined;
		const close = () => (live?.close(), client.close());
		client.on('closed', lost);
		const send = async (command: string) => {
			await client.ask(command, { hurried: true }).catch((error: unknown) => {
				if (error instanceof Refused) this.#refused(command, error);
				else lost(messageOf(error));
			});
		};

		try {
			const version = await client.identify();
			const unit = { mirror: new Mirror(modelOf(version), send), send, ports: new Map() };
			live = new LiveClient(client, {
				message: (message) => this.#hear(message, unit),
				silent: lost
			});
			await this.#watchAll(live, version, unit.ports);
			this.#unit = unit;
			Object.assign(this.status, {
				state: 'connected',
				version,
				fault: '',
				heard: [...unit.ports.values()]
			});
		} catch (error) {
			await close();
			throw error;
		}
		this.core.log.system('info', `Tethered to ${this.status.version}.`, 'tether');
		this.core.links.retry();
		return { close };
	}

	async #watchAll(live: LiveClient, version: string, ports: Connection['ports']): Promise<void> {
		const { inputs, buttons, outputs } = CONTROLLERS[modelOf(version)];
		const points = (
			[
				['i', inputs],
				['b', buttons],
				['o', outputs]
			] as const
		).flatMap(([type, count]) =>
			Array.from({ length: count }, (_, index) => plainResource(type, index))
		);
		await live.open();
		await Promise.all(points.map((point) => live.watch(point)));
		for (const port of this.plan.ports) {
			const device = await live.lookUp(`Sport${serialPortNumber(port)}`);
			if (device?.type === 'c' && (await live.watch(device))) ports.set(device.index, port);
		}
	}

	#hear(message: LiveMessage, unit: Connection): void {
		if (message.kind !== 'value') return;
		const { type, index, device } = message.resource;
		const on = message.value !== '0';
		if (device > 0) return;
		if (type === 'i' || type === 'b') return this.#inputs.take(type, index, on);
		if (type === 'o') return unit.mirror.heardRelay(index, on);
		const traffic = type === 'c' ? parseTraffic(message.value) : undefined;
		if (traffic?.direction !== 'received') return;
		for (const [events, port] of this.#links) {
			if (port === unit.ports.get(index)) events.data(toBytes(traffic.bytes));
		}
	}

	#refused(command: string, error: Refused): void {
		// A device's message may hold its password, so only the port is named.
		const port = /^Sport\d+/.exec(command)?.[0];
		const fault = port
			? `The unit refused a message for ${port} (${error.code}). Its own script needs a device there.`
			: `The unit refused ${command.slice(-2)} (${error.code}).`;
		if (fault !== this.status.fault) this.core.log.system('error', fault, 'tether');
		this.status.fault = fault;
	}

	#lose(reason: string): void {
		if (this.status.state !== 'lost') {
			this.core.log.system('error', `The tethered unit is lost. ${reason}`, 'tether');
		}
		Object.assign(this.status, { state: 'lost', fault: reason });
		this.#unit = undefined;
		this.#inputs.releaseButtons();
		for (const events of [...this.#links.keys()]) events.closed('The tethered unit is lost.');
		this.#links.clear();
	}
}
