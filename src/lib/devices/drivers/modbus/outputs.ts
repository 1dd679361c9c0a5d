import type { DriverHost } from '../../contract';
import { secondsToFrames } from '../../kit/duration';
import type { Exchange, ModbusMaster } from './master';
import type { Span } from './polls';

export interface OutputSetup {
	span: Span;
	/** Frames between writes of all of them, changed or not; 0 for never. */
	period: number;
	/** Register writes that make a device take outputs again after its watchdog has run out. */
	rearm: { address: number; value: number }[];
}

/** Each change is written in turn, so that a short pulse is not lost, until this many are waiting. */
const MOST_WAITING = 8;
const RETRY_SECONDS = 1;

type States = readonly number[];

/** The first coil that differs, and the one after the last. */
function difference(before: States, after: States): [from: number, to: number] | undefined {
	const differs = (state: number, index: number) => state !== before[index];
	const from = after.findIndex(differs);
	return from < 0 ? undefined : [from, after.findLastIndex(differs) + 1];
}

/** The coils that are the script's outputs. After any doubt about them, all are written again. */
export class CoilOutputs {
	private readonly wanted: number[];
	/** What was wanted at the last flush. */
	private seen: States;
	private waiting: States[] = [];
	/** What the device has acknowledged; nothing while that is in doubt. */
	private known: States | undefined;
	private writing = false;
	private retryAt = 0;
	private repeatAt = 0;

	constructor(
		private readonly host: DriverHost,
		private readonly master: ModbusMaster,
		private readonly setup: OutputSetup
	) {
		this.wanted = Array.from({ length: setup.span.count }, () => 0);
		this.seen = [...this.wanted];
	}

	set(index: number, on: boolean): void {
		this.wanted[index] = Number(on);
	}

	/** The device may have restarted, or missed a write. Changes that were waiting are too old now. */
	doubt(retryAt = 0): void {
		this.known = undefined;
		this.waiting = [];
		this.retryAt = retryAt;
	}

	/** Starts what is to be written now, and gives the frame in which to call it again. */
	flush(): number {
		if (difference(this.seen, this.wanted)) {
			this.seen = [...this.wanted];
			this.waiting = [...this.waiting.slice(0, MOST_WAITING - 1), this.seen];
		}
		if (this.writing || this.wanted.length === 0) return Infinity;

		const next = this.waiting.shift();
		const changed = this.known && difference(this.known, next ?? this.seen);
		const repeatAt = !this.known ? this.retryAt : this.setup.period ? this.repeatAt : Infinity;
		if (changed) this.write(next ?? this.seen, changed, false);
		else if (next) this.writeAll(next, false);
		else if (repeatAt <= this.host.frame) this.writeAll(this.seen, true);
		else return repeatAt;
		return Infinity;
	}

	get unsettled(): boolean {
		const { wanted, known } = this;
		return wanted.length > 0 && (this.writing || !known || difference(known, wanted) !== undefined);
	}

	/** There is no more time to wait for a turn. */
	close(): void {
		const { wanted } = this;
		if (this.unsettled) this.master.sendAtOnce(this.exchange(wanted, [0, wanted.length]));
	}

	private writeAll(states: States, background: boolean): void {
		const { span, rearm, period } = this.setup;
		for (const { address, value } of this.known ? [] : rearm) {
			const what = { table: 'holding', address, values: [value] } as const;
			this.master.add({ name: 'Resetting the watchdog', unit: span.unit, what, background });
		}
		this.repeatAt = this.host.frame + period;
		this.write(states, [0, states.length], background);
	}

	private write(states: States, range: [number, number], background: boolean): void {
		const { host } = this;
		const whole = range[1] - range[0] === states.length;
		this.writing = true;
		this.master.add({
			...this.exchange(states, range),
			background,
			done: (succeeded) => {
				this.writing = false;
				if (!succeeded) this.doubt(host.frame + secondsToFrames(RETRY_SECONDS, host.rate));
				else if (whole || this.known) this.known = states;
			}
		});
	}

	private exchange(states: States, [from, to]: [number, number]): Exchange {
		const { unit, address } = this.setup.span;
		const what = {
			table: 'coil',
			address: address + from,
			values: states.slice(from, to)
		} as const;
		return { name: 'Writing the outputs', unit, what };
	}
}
