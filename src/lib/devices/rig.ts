import { toBytes, toByteString, type ByteString } from '$lib/text/bytes';
import { nameKey, wordKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import type { TimeContext, Value } from '$lib/values/types';
import type {
	Argument,
	DeviceType,
	Driver,
	DriverHost,
	Simulator,
	SimulatorMode
} from './contract';

export interface RigOptions extends TimeContext {
	simulate?: boolean;
	secrets?: Record<string, string>;
}

/** Runs one device with no script and no link: for previews in the Creator, and for tests. */
export class DeviceRig {
	frame = 0;
	mode: SimulatorMode = 'normal';
	readonly driver: Driver;
	readonly simulator: Simulator | undefined;
	readonly inputs: boolean[] = [];
	readonly messages: string[] = [];
	readonly texts: ByteString[] = [];
	/** Faults, as `kind: message`, and log lines. */
	readonly faults: string[] = [];
	readonly received: ByteString[] = [];
	/** Commands that have not ended. */
	running = 0;
	reconnects = 0;
	private sent: ByteString[] = [];
	private readonly values = new Map<string, Value>();
	private replies: { frame: number; bytes: Uint8Array }[] = [];
	private planned: { frame: number; run: () => void }[] = [];
	private wakeFrame = Infinity;
	private relink = false;

	constructor(
		readonly type: DeviceType,
		options: RigOptions
	) {
		for (const { name, initial } of type.variables) this.values.set(nameKey(name), initial);
		const frame = () => this.frame;
		const mode = () => this.mode;
		const time = { rate: options.rate, zone: options.zone };
		if (options.simulate) {
			this.simulator = type.createSimulator?.({
				...time,
				get frame() {
					return frame();
				},
				get mode() {
					return mode();
				},
				later: (frame, run) => void this.planned.push({ frame, run }),
				reply: (bytes, after = 0) => {
					if (this.mode !== 'silent')
						this.replies.push({ frame: this.frame + Math.max(1, after), bytes });
				}
			});
		}
		this.driver = type.createDriver({
			...time,
			...this.effects(options.secrets ?? {}),
			get frame() {
				return frame();
			}
		});
		this.connect();
	}

	connect(): void {
		this.simulator?.connected?.();
		this.driver.linkChanged(true);
	}

	/** Runs a command as a row would, and gives the bytes that left since they were last taken. */
	run(name: string, ...cells: (string | Argument)[]): ByteString {
		const args = cells.map((cell) => (typeof cell === 'string' ? { text: cell } : cell));
		const variations = this.type.commands.filter(
			(command) => wordKey(command.name) === wordKey(name)
		);
		const command = variations.find((one) => one.check(args).length === 0) ?? variations[0];
		if (!command) throw new InputError(`There is no command ${quote(name)}.`);
		this.driver.run(command, args, () => this.running--);
		this.running++;
		this.driver.flush?.();
		return this.take();
	}

	/** Changes an output, from 0, and gives the bytes that left. */
	setOutput(index: number, on: boolean): ByteString {
		this.driver.setOutput?.(index, on);
		this.driver.flush?.();
		return this.take();
	}

	/** The bytes that left since they were last taken. */
	take(): ByteString {
		return this.sent.splice(0).join('');
	}

	/** Bytes that come after all that has been sent so far has left. */
	receive(bytes: ByteString): void {
		this.driver.flush?.();
		this.hear(bytes);
	}

	advance(frames = 1): void {
		for (let count = 0; count < frames; count++) {
			this.frame++;
			const steps = this.planned.filter(({ frame }) => frame <= this.frame);
			this.planned = this.planned.filter((step) => !steps.includes(step));
			for (const { run } of steps) run();
			if (this.relink) {
				this.relink = false;
				this.driver.linkChanged(false);
				this.connect();
			}
			const due = this.replies.filter(({ frame }) => frame <= this.frame);
			this.replies = this.replies.filter(({ frame }) => frame > this.frame);
			for (const { bytes } of due) this.hear(toByteString(bytes));
			if (this.wakeFrame <= this.frame) {
				this.wakeFrame = Infinity;
				this.driver.wake?.();
			}
			this.driver.flush?.();
		}
	}

	/** A device variable, as it is stored. */
	value(name: string): Value {
		const value = this.values.get(nameKey(name));
		if (value === undefined) throw new InputError(`There is no variable ${quote(name)}.`);
		return value;
	}

	private hear(bytes: ByteString): void {
		this.received.push(bytes);
		this.driver.receive(toBytes(bytes));
	}

	private effects(secrets: Record<string, string>): Omit<DriverHost, keyof TimeContext | 'frame'> {
		return {
			send: (bytes) => {
				this.sent.push(toByteString(bytes));
				this.simulator?.receive(bytes);
			},
			wakeAt: (frame) => void (this.wakeFrame = frame),
			getVariable: (name) => this.value(name),
			setVariable: (name, value) => void this.values.set(nameKey(name), value),
			setInput: (index, on) => void (this.inputs[index] = on),
			message: (name) => void this.messages.push(name),
			text: (text) => void this.texts.push(text),
			replied: () => {},
			fault: (kind, message) => void this.faults.push(`${kind}: ${message}`),
			log: (level, message) => void this.faults.push(`${level}: ${message}`),
			reconnect: () => {
				this.reconnects++;
				this.relink = true;
			},
			secret: (name) => secrets[name] ?? '',
			random: () => 1
		};
	}
}
