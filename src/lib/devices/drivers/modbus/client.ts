import type { DriverHost } from '../../contract';
import { secondsToFrames } from '../../kit/duration';
import { Timers, type Timer } from '../../kit/timers';
import type { Bound } from '../../kit/bindings';
import { ModbusMaster, type MasterSetup } from './master';
import { CoilOutputs, type OutputSetup } from './outputs';
import type { ModbusAddress } from './address';
import { bindingReads, reading, type Poll, type Span } from './polls';

export interface ModbusSetup extends MasterSetup {
	inputs: Span;
	inputPeriod: number;
	outputs: OutputSetup;
	bindings: Bound<ModbusAddress>[];
	bindingPeriod: number;
}

/** How often a device with nothing else to read is asked whether it is there, or one that failed. */
const CHECK_SECONDS = 1;

/** A Modbus device as a script sees it: inputs, outputs and bound variables, kept up to date. */
export class ModbusClient {
	readonly timers: Timers;
	readonly master: ModbusMaster;
	readonly outputs: CoilOutputs;
	private readonly polls: Poll[];
	private readonly alarm: Timer;
	private readonly checkPeriod: number;
	private polling = false;

	constructor(
		readonly host: DriverHost,
		setup: ModbusSetup
	) {
		this.timers = new Timers(host);
		this.master = new ModbusMaster(host, this.timers, setup);
		this.outputs = new CoilOutputs(host, this.master, setup.outputs);
		this.master.onSilence = (unit) => unit === setup.unit && this.outputs.doubt();
		// It only has to bring about a call of `flush`.
		this.alarm = this.timers.create(() => {});
		this.checkPeriod = secondsToFrames(CHECK_SECONDS, host.rate);

		const { inputs, outputs, inputPeriod, bindingPeriod } = setup;
		const polls: Omit<Poll, 'due'>[] = bindingReads(host, setup.bindings).map((read) => ({
			...read,
			period: bindingPeriod
		}));
		if (inputs.count > 0) {
			const take = (bits: number[]) => bits.forEach((bit, at) => host.setInput(at, bit === 1));
			polls.unshift({ exchange: reading(inputs, take), period: inputPeriod });
		}
		if (outputs.span.count > 0 && !outputs.period && polls.every(({ period }) => !period)) {
			polls.push({ exchange: reading(outputs.span), split: () => [], period: this.checkPeriod });
		}
		this.polls = polls.map((poll) => ({ ...poll, due: 0 }));
	}

	private get queue() {
		return this.master.queue;
	}

	linkChanged(up: boolean): void {
		this.master.linkChanged(up);
		if (this.queue.hangsUp) return;
		this.outputs.doubt();
		for (const poll of this.polls) poll.due = 0;
	}

	/** Reads everything now. */
	refresh(done: () => void, command: number): void {
		let left = this.polls.length;
		if (left === 0) done();
		for (const { exchange } of this.polls) {
			this.master.add({ ...exchange, command, done: () => --left === 0 && done() });
		}
	}

	/** Polls start here, after the frame's rows, so that a cue never finds one just ahead of it. */
	flush(): void {
		// Between two connections to a peer that hangs up, a request waits for the next.
		if (!this.queue.ready && !this.queue.hangsUp) return;
		const next = Math.min(this.outputs.flush(), this.poll());
		if (next < Infinity) this.alarm.at(next);
	}

	private poll(): number {
		const { frame } = this.host;
		if (this.polling || this.queue.current) return Infinity;
		const soonest = Math.min(...this.polls.map(({ due }) => due));
		const poll = this.polls.find(({ due }) => due === soonest);
		if (!poll || soonest > frame) return soonest;

		this.polling = true;
		poll.due = poll.period > 0 ? frame + poll.period : Infinity;
		this.master.add({
			...poll.exchange,
			background: true,
			lacking: poll.split && (() => this.split(poll)),
			done: (succeeded) => {
				this.polling = false;
				// One dead unit on a line must leave time for the others.
				if (!succeeded) poll.due = this.host.frame + Math.max(poll.period, this.checkPeriod);
			}
		});
		return Infinity;
	}

	private split(poll: Poll): boolean {
		const smaller = (poll.split?.() ?? []).map((read) => ({
			...read,
			period: poll.period,
			due: 0
		}));
		if (smaller.length > 0) this.polls.splice(this.polls.indexOf(poll), 1, ...smaller);
		return smaller.length > 0;
	}
}
