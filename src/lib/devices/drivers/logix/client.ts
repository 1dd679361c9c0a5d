import type { ByteString } from '$lib/text/bytes';
import type { TypedValue } from '$lib/values/types';
import type { DriverHost } from '../../contract';
import { BindingWriter, convertValue } from '../../kit/bindings';
import { Timers, type Timer } from '../../kit/timers';
import type { LinkSpec } from '../../link';
import { causeOf } from './cip';
import { Polls, type Watched } from './polls';
import { AGAIN, Session, type Exchange } from './session';
import { readRequest, typeIn, writeRequest, type Tag } from './tags';

export interface LogixSetup {
	link: LinkSpec;
	route: ByteString;
	/** Frames from the start of one round of reads to the next. */
	period: number;
	tags: {
		bound: { name: string; type: TypedValue['type']; tag: Tag }[];
		inputs: Tag[];
		outputs: Tag[];
	};
}

export class LogixClient {
	readonly timers: Timers;
	readonly session: Session;
	readonly #polls: Polls;
	readonly #timer: Timer;
	/** Learnt by reading each tag once, since a write must name the type. */
	readonly #types = new Map<ByteString, ByteString>();
	readonly #outputs: {
		tag: Tag;
		wanted: boolean;
		written?: boolean;
		busy: boolean;
		restUntil: number;
	}[];
	#asking = false;
	#nextRound = 0;

	constructor(
		private readonly host: DriverHost,
		private readonly setup: LogixSetup
	) {
		const { bound, inputs, outputs } = setup.tags;
		const writer = new BindingWriter(host);
		const watched: Watched[] = [
			...inputs.map((tag, index): Watched => ({
				tag,
				isText: false,
				// The writer is used only to log a failure once.
				take: (read) =>
					writer.set(
						{ name: `Input ${index + 1}`, type: 'boolean' },
						() => void host.setInput(index, convertValue(read(), 'boolean', host) === true)
					)
			})),
			...bound.map((binding): Watched => ({
				tag: binding.tag,
				isText: binding.type === 'string',
				take: (read) => writer.set(binding, read)
			}))
		];
		this.#polls = new Polls(watched);
		this.#outputs = outputs.map((tag) => ({ tag, wanted: false, busy: false, restUntil: 0 }));
		this.timers = new Timers(host);
		this.session = new Session(host, this.timers, setup.link, setup.route);
		// It only has to bring about a call of `flush`.
		this.#timer = this.timers.create(() => {});
	}

	get unsettled(): boolean {
		return this.#outputs.some(({ wanted, written }) => wanted !== written);
	}

	write(
		tag: Tag,
		value: TypedValue,
		order: Pick<Exchange, 'name' | 'command' | 'background' | 'done'>
	): void {
		let type: ByteString | undefined;
		this.session.add({
			...order,
			message: () => {
				type = this.#types.get(tag.path);
				return type ? writeRequest(tag, type, value, this.host) : readRequest(tag);
			},
			take: (reply) => {
				if (reply.status !== 0) {
					this.#types.delete(tag.path);
					return `${tag.name}: ${causeOf(reply)}`;
				}
				if (type) return undefined;
				if (reply.data.length < 2) return `${tag.name}: the PLC did not say its type.`;
				this.#types.set(tag.path, typeIn(reply.data));
				return AGAIN;
			}
		});
	}

	setOutput(index: number, on: boolean): void {
		const output = this.#outputs[index];
		if (output) Object.assign(output, { wanted: on, restUntil: 0 });
	}

	linkChanged(up: boolean): void {
		// The PLC may have restarted, or been given another program.
		this.#types.clear();
		for (const output of this.#outputs) Object.assign(output, { written: undefined, restUntil: 0 });
		this.#nextRound = 0;
		this.session.linkChanged(up);
	}

	flush(): void {
		if (!this.session.queue.ready) return;
		const { frame } = this.host;
		this.#writeOutputs();
		if (this.#asking) return;
		if (this.#polls.finished && frame >= this.#nextRound) {
			this.#nextRound = frame + this.setup.period;
			this.#polls.begin();
		}
		const poll = this.#polls.next();
		if (!poll) return this.#timer.at(this.#nextRound);
		this.#asking = true;
		this.session.add({
			...poll,
			name: 'Reading the tags',
			background: true,
			done: () => void (this.#asking = false)
		});
	}

	#writeOutputs(): void {
		for (const output of this.#outputs) {
			if (output.busy || output.wanted === output.written || this.host.frame < output.restUntil)
				continue;
			const { wanted: value, tag, restUntil } = output;
			output.busy = true;
			const done = (succeeded: boolean) =>
				void Object.assign(output, {
					busy: false,
					written: succeeded ? value : undefined,
					restUntil: succeeded ? 0 : this.host.frame + this.host.rate.nominal
				});
			// A retry is in the background, so that it is logged once and holds up no cue.
			this.write(
				tag,
				{ type: 'boolean', value },
				{ name: 'Setting an output', background: restUntil > 0, done }
			);
		}
	}
}
