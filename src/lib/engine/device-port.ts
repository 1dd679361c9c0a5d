import type {
	DeviceFaultKind,
	Driver,
	DriverHost,
	DriverTimecode,
	LogLevel
} from '$lib/devices/contract';
import type { Line } from '$lib/devices/line';
import { encodeUtf8, toByteString, type ByteString } from '$lib/text/bytes';
import type { Rate } from '$lib/time/rate';
import type { Value } from '$lib/values/types';
import type { Origin } from './effects';
import type { Engine } from './engine';
import type { CompiledDevice, Resource } from './program';

/** The engine as one device's driver sees it. */
export class DevicePort implements DriverHost {
	device: CompiledDevice;
	driver: Driver | undefined;
	/** The frame in which the driver asked to be woken. */
	wakeFrame = Infinity;
	/** What last used the device: the cause of whatever it sends once the rows are done. */
	lastOrigin: Origin | undefined;
	usedAt = -1;
	line: Line | undefined;
	live: DriverHost['live'];
	/** Losses of the link that have arrived, and that the driver has yet to hear of. */
	lossesAhead = 0;
	/** By input index: a state that has not yet held for its debounce time. */
	readonly bouncing = new Map<number, { on: boolean; at: number }>();
	readonly #secrets = new Set<string>();
	readonly #engine: Engine;

	constructor(device: CompiledDevice, engine: Engine) {
		this.device = device;
		this.#engine = engine;
	}

	get frame(): number {
		return this.#engine.frame;
	}

	get linkEnding(): boolean {
		return this.lossesAhead > 0;
	}

	get rate(): Rate {
		return this.#engine.program.time.rate;
	}

	get zone(): string {
		return this.#engine.program.time.zone;
	}

	send(bytes: Uint8Array, logAs: Uint8Array | null = bytes): void {
		const engine = this.#engine;
		engine.effects.messages.push({ device: this.device, bytes });
		engine.effects.timed ||= !engine.reacting;
		if (logAs) this.logTraffic('sent', logAs);
	}

	logTraffic(kind: 'sent' | 'received', traffic: Uint8Array): void {
		const bytes = this.#hideSecrets(toByteString(traffic));
		this.#engine.effects.notes.push({
			level: 'info',
			kind,
			subject: this.device.name,
			text: '',
			bytes,
			...this.#engine.origin()
		});
	}

	wakeAt(frame: number): void {
		this.wakeFrame = frame;
		this.#engine.devices.expectAt(frame);
	}

	getVariable(name: string): Value {
		const variable = this.#variable(name);
		return variable ? this.#engine.store.get(variable.slot) : '';
	}

	setVariable(name: string, value: Value, quiet = false): void {
		const variable = this.#variable(name);
		if (!variable) return;
		this.#engine.assign(variable.slot, value);
		this.#noticeChange(quiet);
	}

	setInput(index: number, wire: boolean): void {
		const input = this.device.inputs[index];
		if (!input) return;
		const on = wire !== Boolean(input.wiring?.invert);
		const debounce = input.debounce ?? 0;
		if (this.bouncing.get(index)?.on === on) return;
		this.bouncing.delete(index);
		if (debounce === 0) return this.#changeInput(input, on);
		this.bouncing.set(index, { on, at: this.frame + debounce });
		this.#engine.devices.expectAt(this.frame + debounce);
	}

	/** Takes the inputs that have held still for long enough. */
	settleInputs(): void {
		for (const [index, { on, at }] of this.bouncing) {
			const input = this.device.inputs[index];
			if (at > this.frame) this.#engine.devices.expectAt(at);
			else if (this.bouncing.delete(index) && input) this.#changeInput(input, on);
		}
	}

	message(name: string): void {
		this.#engine.triggers.messageArrived(this.device.index, name);
	}

	text(message: ByteString): void {
		this.#engine.triggers.textArrived(this.device.index, message);
	}

	replied(frames: number): void {
		this.#engine.effects.devices.push({ device: this.device, kind: 'replied', frames });
	}

	fault(fault: DeviceFaultKind, message: string, command?: number): void {
		const source = this.lastOrigin?.source;
		this.#engine.effects.devices.push({
			device: this.device,
			kind: 'fault',
			fault,
			message: this.#hideSecrets(message),
			command,
			source
		});
		this.log('error', message);
	}

	log(level: LogLevel, message: string): void {
		this.#engine.note(level, 'device', this.device.name, this.#hideSecrets(message));
	}

	reconnect(reason: string, restSeconds?: number): void {
		const { device } = this;
		this.#engine.effects.devices.push({ device, kind: 'reconnect', reason, restSeconds });
	}

	needLink(): void {
		this.#engine.effects.devices.push({ device: this.device, kind: 'needLink' });
	}

	sendWake(bytes: Uint8Array): void {
		this.#engine.effects.devices.push({ device: this.device, kind: 'wake', bytes });
	}

	secret(name: string): string {
		const secret = this.#engine.secret(`${this.device.name}.${name}`);
		if (secret !== '') this.#secrets.add(secret).add(encodeUtf8(secret));
		return secret;
	}

	/** A password that a driver has been given never reaches the log, even as traffic. */
	#hideSecrets(text: string): string {
		for (const secret of this.#secrets) text = text.replaceAll(secret, '****');
		return text;
	}

	mediaLength(file: string): number | undefined {
		return this.#engine.mediaLength?.(file);
	}

	timecode(): DriverTimecode {
		const { timecode, sequences } = this.#engine;
		const run = sequences.current;
		const due = run?.chases() && run.row ? run.sequence.offset + run.row.time : undefined;
		return { position: timecode.position, running: timecode.running, due };
	}

	random(): number {
		return this.#engine.random();
	}

	#variable(name: string): Resource | undefined {
		const named = this.#engine.program.symbols.find(`${this.device.name}.${name}`);
		return named?.kind === 'variable' ? named : undefined;
	}

	#changeInput({ slot, name }: Resource, on: boolean): void {
		const engine = this.#engine;
		if (engine.store.get(slot) !== on) engine.note('info', 'stimulus', name, on ? 'on' : 'off');
		engine.store.set(slot, on);
		this.#noticeChange(false);
	}

	/** One read can hold several messages, and each change in it counts. In step 3, only the last does. */
	#noticeChange(quiet: boolean): void {
		const { triggers, sequences } = this.#engine;
		if (!sequences.scanning) triggers.notice(quiet ? undefined : triggers.arrived);
	}
}
