import type { Argument, DeviceCommand, Driver } from '$lib/devices/contract';
import { Line, lineOf } from '$lib/devices/line';
import { InputError, messageOf, quote } from '$lib/text/problem';
import { memberCommand } from './compile/groups';
import { DevicePort } from './device-port';
import type { Origin } from './effects';
import type { Engine } from './engine';
import { Groups } from './groups';
import type { CompiledDevice, Resource } from './program';

/** A device that the show switched off may fall silent without an alert. */
const POWER_COMMANDS = new Map([
	['Power On', true],
	['Wake', true],
	['Power Off', false],
	['Standby', false],
	['Shut Down', false]
]);

/** The drivers of a running script's devices. One that fails never stops the scan. */
export class Devices {
	ports: DevicePort[] = [];
	readonly groups: Groups;
	readonly #used = new Set<DevicePort>();
	readonly #lines = new Map<string, Line>();
	#soonest = Infinity;
	readonly #engine: Engine;

	constructor(engine: Engine) {
		this.#engine = engine;
		this.groups = new Groups(engine);
	}

	/** A device that an edit left alone keeps its driver. Any other gets a new one, with its link down. */
	load(): void {
		const earlier = new Map(this.ports.map((port) => [port.device.type, port]));
		this.ports = this.#engine.program.symbols.devices.map((device) => {
			const port = earlier.get(device.type) ?? new DevicePort(device, this.#engine);
			earlier.delete(device.type);
			port.device = device;
			return port;
		});
		for (const port of earlier.values()) this.#used.delete(port);
		this.#shareLines();
		this.groups.load();
		for (const port of this.ports) {
			port.driver ??= port.device.type?.createDriver(port);
			for (const output of port.device.outputs) this.writeOutput(output, { cause: 'load' });
		}
	}

	/** Tells each driver which messages the script's triggers wait for. */
	announceTriggers(): void {
		const causes = this.#engine.program.sequences.flatMap(({ triggers }) =>
			triggers.map(({ cause }) => cause)
		);
		for (const port of this.ports) {
			if (!port.driver?.listenFor) continue;
			const messages = causes.flatMap((cause) =>
				cause.kind === 'message' && cause.device === port.device.index ? cause.message : []
			);
			this.#used.add(port);
			this.#guard(port, (driver) => driver.listenFor?.(messages));
		}
	}

	/** Lets the drivers say their last words. By default, not those that will be given time to settle. */
	close(ports = this.ports.filter((port) => !(port.live && port.driver?.unsettled?.()))): void {
		for (const port of ports) this.#guard(port, (driver) => driver.close?.());
	}

	/** Drops queued commands, and releases the rows that wait on them. */
	cancel(ports = this.ports): void {
		for (const port of ports) this.#guard(port, (driver) => driver.cancel?.());
	}

	recall(index: number, memory: string, shift: number): void {
		const port = this.ports[index];
		if (!port) return;
		this.#used.add(port);
		this.#guard(port, (driver) => driver.recall?.(memory, shift));
	}

	run(index: number, command: DeviceCommand, args: readonly Argument[], done: () => void): void {
		const device = this.ports[index]?.device;
		if (device?.type?.link.kind === 'group') {
			const send = (member: CompiledDevice, ended: () => void) => {
				const own = member.type && memberCommand(member.type, command, args);
				if (!own) throw new InputError(`It has no command ${quote(command.name)}.`);
				this.run(member.index, own, args, ended);
			};
			return this.groups.run(device.name, device.type.link, send, done);
		}
		this.#use(index, this.#engine.origin())?.run(command, args, done);
		const on = POWER_COMMANDS.get(command.name);
		if (device && on !== undefined)
			this.#engine.effects.devices.push({ device, kind: 'switched', on });
	}

	sendRaw(index: number, bytes: Uint8Array): void {
		if (bytes.length === 0) return;
		const device = this.ports[index]?.device;
		if (device?.type?.link.kind !== 'group')
			return this.#use(index, this.#engine.origin())?.sendRaw(bytes);
		const send = (member: CompiledDevice) => this.sendRaw(member.index, bytes);
		this.groups.run(device.name, device.type.link, send, () => {});
	}

	writeOutput(output: Resource, origin: Origin): void {
		const { store, program } = this.#engine;
		const port = this.ports[program.symbols.findDevice(output.device)?.index ?? -1];
		if (output.device === '' || !port) return;
		const wire = (store.get(output.slot) === true) !== Boolean(output.wiring?.invert);
		this.#use(port.device.index, origin);
		this.#engine.because(origin.cause, origin.source);
		this.#guard(port, (driver) => driver.setOutput?.(output.index, wire));
	}

	receive(index: number, bytes: Uint8Array, peer?: number, logged = true): void {
		const port = this.ports[index];
		if (!port) return;
		this.#used.add(port);
		this.#guard(port, (driver) => {
			if (logged && !driver.isRoutine?.(bytes)) port.logTraffic('received', bytes);
			driver.receive(bytes, peer);
		});
	}

	linkChanged(index: number, up: boolean): void {
		this.tell(index, (driver) => driver.linkChanged(up));
	}

	/** Gives a driver news of its link. */
	tell(index: number, act: (driver: Driver) => void): void {
		const port = this.ports[index];
		if (!port) return;
		this.#used.add(port);
		this.#guard(port, act);
	}

	expectAt(frame: number): void {
		this.#soonest = Math.min(this.#soonest, frame);
	}

	/** Time-outs, polls and debounces. */
	wakeDue(): void {
		const { frame } = this.#engine;
		this.groups.sendDue();
		if (frame < this.#soonest) return;
		this.#soonest = Infinity;
		for (const port of this.ports) {
			this.#engine.because(port.device.name);
			port.settleInputs();
			if (port.wakeFrame <= frame) {
				port.wakeFrame = Infinity;
				this.#used.add(port);
				this.#guard(port, (driver) => driver.wake?.());
			}
			this.expectAt(port.wakeFrame);
		}
	}

	flush(): void {
		if (this.#used.size === 0) return;
		for (const port of this.#used) {
			const origin = port.usedAt === this.#engine.frame ? port.lastOrigin : undefined;
			this.#engine.because(origin?.cause ?? port.device.name, origin?.source);
			this.#guard(port, (driver) => driver.flush?.());
		}
		this.#used.clear();
	}

	#shareLines(): void {
		const names = this.ports.map(({ device }) => device.type && lineOf(device.type));
		this.ports.forEach((port, index) => {
			const name = names[index];
			const shared = name !== undefined && names.indexOf(name) !== names.lastIndexOf(name);
			port.line = shared ? (this.#lines.get(name) ?? new Line(port.rate.nominal)) : undefined;
			if (name && port.line) this.#lines.set(name, port.line);
		});
	}

	#use(index: number, origin: Origin): Driver | undefined {
		const port = this.ports[index];
		if (!port) return undefined;
		port.lastOrigin = origin;
		port.usedAt = this.#engine.frame;
		this.#used.add(port);
		return port.driver;
	}

	#guard(port: DevicePort, act: (driver: Driver) => void): void {
		try {
			if (port.driver) act(port.driver);
		} catch (error) {
			port.fault('invalid', messageOf(error));
		}
	}
}
