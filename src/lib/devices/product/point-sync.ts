import type { DriverHost } from '../contract';
import { LONGEST_QUEUE, type Request } from '../kit/request-queue';
import type { Operand } from '../kit/rules';
import type { Timer, Timers } from '../kit/timers';
import type { ProductCommand } from './command';
import { asBoolean, asInteger, boolean, integer } from './expression/operands';
import type { Scope } from './expression/parse';
import { orNothing, type Incoming } from './incoming';
import { MOST_BITS, type PointCounts, type Points } from './points';

type Values = Map<string, Operand>;
export type SendCommand = (command: ProductCommand, values: Values, more: Partial<Request>) => void;

/** Keeps a device's outputs as the script has them, and reads its inputs. */
export class PointSync {
	private readonly states: boolean[];
	private readonly changed = new Set<number>();
	/** Writes in order, so that a short pulse is not lost behind a slow line. */
	private changes: Values[] = [];
	/** Outputs whose state on the device is not known. */
	private readonly unsure = new Set<number>();
	private ready = false;
	private writing = false;
	private reading = false;
	private failing = false;
	private readonly writeTimer: Timer;
	private readonly readTimer: Timer;

	constructor(
		private readonly host: DriverHost,
		timers: Timers,
		private readonly points: Points,
		private readonly counts: PointCounts,
		private readonly send: SendCommand
	) {
		this.states = Array.from({ length: counts.outputs }, () => false);
		this.writeTimer = timers.create(() => this.writeNext());
		this.readTimer = timers.create(() => this.read(0));
	}

	setReady(ready: boolean): void {
		this.ready = ready;
		this.doubtAll();
		if (ready) this.readTimer.at(this.host.frame + 1);
	}

	setOutput(index: number, on: boolean): void {
		if (this.states[index] === on) return;
		this.states[index] = on;
		// A second change in a frame takes back the first.
		if (!this.changed.delete(index)) this.changed.add(index);
	}

	flush(): void {
		const changed = [...this.changed];
		this.changed.clear();
		if (!this.ready) return;
		for (const index of this.oneAtATime ? changed : changed.slice(0, 1)) {
			this.changes.push(this.valuesFor(index));
			this.settle(index);
		}
		if (this.changes.length > LONGEST_QUEUE) this.doubtAll();
		if (changed.length > 0 || !this.failing) this.writeNext();
	}

	/** Whether any output may be behind. */
	get unsettled(): boolean {
		const waiting = this.changes.length + this.changed.size + this.unsure.size;
		return this.points.write !== undefined && (this.writing || waiting > 0);
	}

	/** The writes that would bring every output up to date, if any may be behind. */
	outstanding(): Values[] {
		const all =
			this.ready && this.unsettled ? this.states.map((_, index) => this.valuesFor(index)) : [];
		return this.oneAtATime ? all : all.slice(0, 1);
	}

	report({ inputs }: Incoming, scope: Scope): void {
		for (const { point, count, state } of inputs) {
			orNothing(() => {
				const first = point ? asInteger(point.evaluate(scope)) - 1 : 0;
				const value = state.evaluate(scope);
				if (!count) return this.host.setInput(first, asBoolean(value));
				const bits = BigInt(asInteger(value));
				const length = Math.min(asInteger(count.evaluate(scope)), MOST_BITS);
				for (let bit = 0; bit < length; bit++) {
					this.host.setInput(first + bit, ((bits >> BigInt(bit)) & 1n) === 1n);
				}
			});
		}
	}

	private get oneAtATime(): boolean {
		return this.points.write?.keys.includes('point') ?? true;
	}

	private settle(index: number): void {
		if (this.oneAtATime) this.unsure.delete(index);
		else this.unsure.clear();
	}

	/** A device that was unplugged or silent may have lost power, and its outputs with it. */
	private doubtAll(): void {
		this.changes = [];
		this.states.forEach((_, index) => this.unsure.add(index));
	}

	private valuesFor(index: number): Values {
		const states = this.states
			.slice(0, MOST_BITS)
			.reduce((sum, on, bit) => sum + (on ? 2 ** bit : 0), 0);
		const state = boolean(this.states[index] === true);
		return new Map(Object.entries({ point: integer(index + 1), state, states: integer(states) }));
	}

	private writeNext(): void {
		const { write } = this.points;
		if (!write || !this.ready || this.writing) return;
		const change = this.changes.shift();
		const [index] = this.unsure;
		const values = change ?? (index === undefined ? undefined : this.valuesFor(index));
		if (!values) return;
		if (!change && index !== undefined) this.settle(index);
		this.writing = true;
		this.send(write, values, {
			background: this.failing && !change,
			done: (succeeded) => {
				this.writing = false;
				this.noteOutcome(succeeded);
				if (succeeded) this.writeNext();
			}
		});
	}

	private read(index: number): void {
		const { read, every } = this.points;
		if (!read || !this.ready || this.reading || this.counts.inputs === 0) return;
		this.reading = true;
		this.send(read, new Map([['point', integer(index + 1)]]), {
			background: true,
			done: (succeeded) => {
				this.reading = false;
				this.noteOutcome(succeeded);
				const more = succeeded && read.keys.length > 0 && index + 1 < this.counts.inputs;
				if (more) this.read(index + 1);
				else this.readTimer.at(this.host.frame + (succeeded ? every : this.host.rate.nominal));
			}
		});
	}

	private noteOutcome(succeeded: boolean): void {
		this.failing = !succeeded;
		if (succeeded) return;
		this.doubtAll();
		this.writeTimer.at(this.host.frame + this.host.rate.nominal);
	}
}
