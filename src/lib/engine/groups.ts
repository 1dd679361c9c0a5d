import type { GroupLinkSpec } from '$lib/devices/link';
import { nameKey } from '$lib/text/names';
import { InputError, messageOf, quote } from '$lib/text/problem';
import type { Origin } from './effects';
import type { Engine } from './engine';
import type { CompiledDevice } from './program';

const MOST_WAITING = 1000;

/** Gives one member its part. It calls `done` once, or throws. */
type Send = (member: CompiledDevice, done: () => void) => void;

interface Turn {
	frame: number;
	member: CompiledDevice;
	origin: Origin;
	send: Send;
	done(): void;
}

interface Queue {
	turns: Turn[];
	/** The first frame in which another member may go. */
	free: number;
	/** The same, were the turns that wait to be dropped. */
	freeNow: number;
	gap: number;
}

/** What groups have yet to send. It is kept here, and not in a driver, so that it outlasts an edit. */
export class Groups {
	readonly #queues = new Map<string, Queue>();
	#devices: readonly CompiledDevice[] = [];
	readonly #engine: Engine;

	constructor(engine: Engine) {
		this.#engine = engine;
	}

	/** After an edit, follows each waiting member. A new name in an old name's place is a rename. */
	load(): void {
		const { symbols } = this.#engine.program;
		const before = this.#devices;
		this.#devices = symbols.devices;
		const successor = ({ name, index }: CompiledDevice) => {
			const inPlace = before.length === symbols.devices.length ? symbols.devices[index] : undefined;
			const isNew = !before.some((old) => old.name === inPlace?.name);
			return symbols.findDevice(name) ?? (isNew ? inPlace : undefined);
		};
		for (const queue of this.#queues.values()) {
			for (const turn of queue.turns.splice(0)) {
				const member = successor(turn.member);
				if (member && member.type?.link.kind !== 'group') queue.turns.push({ ...turn, member });
				else turn.done();
			}
		}
	}

	/** Gives each member a turn, behind those of earlier rows. Calls `done` once all have ended. */
	run(name: string, { members, gap }: GroupLinkSpec, send: Send, done: () => void): void {
		const engine = this.#engine;
		const queue = this.#queues.get(nameKey(name)) ?? { turns: [], free: 0, freeNow: 0, gap };
		this.#queues.set(nameKey(name), queue);
		if (queue.turns.length >= MOST_WAITING) {
			throw new InputError(
				`${quote(name)} has ${MOST_WAITING} commands waiting, so this one was dropped. Send fewer, or shorten its Gap.`
			);
		}
		const origin = engine.origin();
		const devices = members.flatMap((member) => engine.program.symbols.findDevice(member) ?? []);
		let left = devices.length;
		if (left === 0) return done();
		queue.gap = gap;
		for (const member of devices) {
			const frame = Math.max(engine.frame, queue.free);
			queue.free = frame + gap;
			queue.turns.push({ frame, member, origin, send, done: () => void (--left || done()) });
		}
		this.#sendDue(queue);
	}

	sendDue(): void {
		for (const queue of this.#queues.values()) this.#sendDue(queue);
	}

	/** Stop All: drops what has not left. The gap after the last member that went still holds. */
	cancel(): void {
		for (const queue of this.#queues.values()) {
			queue.free = queue.freeNow;
			for (const { done } of queue.turns.splice(0)) done();
		}
	}

	#sendDue(queue: Queue): void {
		const engine = this.#engine;
		for (let turn = queue.turns[0]; turn && turn.frame <= engine.frame; turn = queue.turns[0]) {
			queue.turns.shift();
			queue.freeNow = engine.frame + queue.gap;
			engine.because(turn.origin.cause, turn.origin.source);
			try {
				turn.send(turn.member, turn.done);
			} catch (error) {
				// One member that refuses must not cost the others their cue.
				engine.note('error', 'device', turn.member.name, messageOf(error));
				turn.done();
			}
		}
	}
}
