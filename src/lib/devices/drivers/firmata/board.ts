import { toBytes, toByteString } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import type { Argument, DeviceCommand, Driver, DriverHost } from '../../contract';
import type { CheckedCommand } from '../../kit/command';
import { Framer } from '../../kit/framing';
import { Timers, type Timer } from '../../kit/timers';
import * as firmata from './protocol';

export interface PinPlan {
	/** Pin numbers, in the order of the points. */
	inputs: number[];
	outputs: number[];
	pullUp: boolean;
	analog: { name: string; channel: number }[];
	/** The commands that give a pin a level, each with the pin mode that it needs. */
	levels: { command: CheckedCommand; mode: number }[];
	overTcp: boolean;
}

/** Opening the port restarts most boards, and they are deaf for a few seconds. */
const SILENT_SECONDS = 5;
const ASK_FIRMWARE = [firmata.SYSEX, firmata.FIRMWARE, firmata.END_SYSEX];

const portOf = (pin: number) => pin >> 3;
const portsOf = (pins: number[]) => [...new Set(pins.map(portOf))];

/** Sets up the pins whenever the board gives its version, which it also does after a restart. */
export class Board implements Driver {
	private readonly timers: Timers;
	private readonly heartbeat: Timer;
	private readonly framer = new Framer(firmata.fromBoard);
	private readonly high = new Set<number>();
	private readonly changedPorts = new Set<number>();
	private readonly levels = new Map<number, { mode: number; value: number }>();
	private ready = false;
	private unanswered = 0;
	private askedAt = 0;

	constructor(
		private readonly host: DriverHost,
		private readonly pins: PinPlan
	) {
		this.timers = new Timers(host);
		this.heartbeat = this.timers.create(() => this.ask());
	}

	run(command: DeviceCommand, args: readonly Argument[], done: () => void): void {
		const { inputs, outputs, levels } = this.pins;
		for (const { mode, command: checked } of levels.filter((level) => level.command === command)) {
			const [pin = 0, value = 0] = checked.read(args).map((cell) => Number(cell?.value));
			if (inputs.includes(pin) || outputs.includes(pin)) {
				throw new InputError(`Pin ${pin} is an input or output already.`);
			}
			const setMode = this.levels.get(pin)?.mode === mode ? [] : [firmata.PIN_MODE, pin, mode];
			this.levels.set(pin, { mode, value });
			if (this.ready) this.send([...setMode, ...firmata.analogWrite(pin, value)]);
		}
		done();
	}

	sendRaw(bytes: Uint8Array): void {
		this.host.send(bytes);
	}

	setOutput(index: number, on: boolean): void {
		const pin = this.pins.outputs[index];
		if (pin === undefined) return;
		if (on) this.high.add(pin);
		else this.high.delete(pin);
		this.changedPorts.add(portOf(pin));
	}

	flush(): void {
		if (this.ready) this.send([...this.changedPorts].flatMap((port) => this.portWrite(port)));
		this.changedPorts.clear();
	}

	close(): void {
		this.flush();
	}

	linkChanged(up: boolean): void {
		this.ready = false;
		this.unanswered = 0;
		this.framer.take();
		if (up) this.ask();
		else this.heartbeat.clear();
	}

	wake(): void {
		this.timers.run();
	}

	/** Heartbeats and analog samples would flood the log. */
	isRoutine(bytes: Uint8Array): boolean {
		return this.ready && !bytes.some((byte) => firmata.kindOf(byte) === firmata.DIGITAL_PORT);
	}

	receive(bytes: Uint8Array): void {
		this.framer.push(toByteString(bytes), (message) => this.take(toBytes(message)));
	}

	private take(message: Uint8Array): void {
		const [first = 0, second, third] = message;
		const value = firmata.joinValue(second, third);
		switch (firmata.kindOf(first)) {
			case firmata.VERSION:
				return this.configure();
			case firmata.DIGITAL_PORT:
				return this.pins.inputs.forEach((pin, index) => {
					if (portOf(pin) === (first & 15))
						this.host.setInput(index, ((value >> (pin & 7)) & 1) === 1);
				});
			case firmata.ANALOG_VALUE:
				for (const { name, channel } of this.pins.analog) {
					if (channel === (first & 15)) this.host.setVariable(name, value);
				}
				return;
			default:
				if (second === firmata.FIRMWARE && this.ready) {
					this.host.setVariable('Firmware', firmata.readString(message.subarray(4, -1)));
					this.answered();
				} else if (second === firmata.STRING_DATA) {
					this.host.text(firmata.readString(message.subarray(2, -1)));
				}
		}
	}

	private ask(): void {
		if (this.unanswered++ === SILENT_SECONDS) {
			this.ready = false;
			const cause = `The board has not answered for ${SILENT_SECONDS} s. Check that it runs StandardFirmata.`;
			this.host.fault('timeout', cause);
			if (this.pins.overTcp) this.host.reconnect('The board has stopped answering.');
		}
		this.host.send(Uint8Array.from(this.ready ? ASK_FIRMWARE : [firmata.VERSION]), null);
		this.askedAt = this.host.frame;
		this.heartbeat.at(this.host.frame + this.host.rate.nominal);
	}

	private answered(): void {
		this.unanswered = 0;
		this.host.replied(this.host.frame - this.askedAt);
	}

	private configure(): void {
		const { inputs, outputs, pullUp, analog } = this.pins;
		const { MODES, PIN_MODE } = firmata;
		this.ready = true;
		this.answered();
		this.changedPorts.clear();
		this.send([
			...outputs.flatMap((pin) => [PIN_MODE, pin, MODES.output]),
			...portsOf(outputs).flatMap((port) => this.portWrite(port)),
			...inputs.flatMap((pin) => [PIN_MODE, pin, pullUp ? MODES.pullUp : MODES.input]),
			...portsOf(inputs).flatMap((port) => [firmata.REPORT_PORT | port, 1]),
			...analog.flatMap(({ channel }) => [firmata.REPORT_ANALOG | channel, 1]),
			...[...this.levels].flatMap(([pin, { mode, value }]) => [
				PIN_MODE,
				pin,
				mode,
				...firmata.analogWrite(pin, value)
			])
		]);
	}

	private portWrite(port: number): number[] {
		const pins = [...this.high].filter((pin) => portOf(pin) === port);
		const bits = pins.reduce((all, pin) => all | (1 << (pin & 7)), 0);
		return [firmata.DIGITAL_PORT | port, ...firmata.splitValue(bits)];
	}

	private send(bytes: number[]): void {
		if (bytes.length > 0) this.host.send(Uint8Array.from(bytes));
	}
}
