import type { ByteString } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import type { Value } from '$lib/values/types';
import type { Engine } from './engine';
import { Guards } from './guards';
import type { CompiledTrigger, Resource, TriggerCause } from './program';

interface Watcher {
	order: number;
	trigger: CompiledTrigger;
	cause: TriggerCause & { kind: 'value' };
	last: Value | undefined;
}

const holds = ({ cause, last }: Watcher) => (cause.anyChange ? last !== undefined : last === true);
/** An input and its coupled button share a guard, but each has its own edge. */
const keyOf = ({ trigger, cause }: Watcher) => `${trigger.guard?.key} ${cause.watched[0]?.name}`;

/** Notices what should fire a trigger, and holds it for step 2 of a scan. Nothing is polled. */
export class Triggers {
	/** Step 2 fires these lists in this order. */
	readonly arrived: CompiledTrigger[] = [];
	readonly carried: CompiledTrigger[] = [];
	readonly crossed: CompiledTrigger[] = [];
	/** What the rows that answered an arrival have changed. It is carried to the frame after theirs. */
	readonly deferred: CompiledTrigger[] = [];
	readonly guards: Guards;
	/** The places in `arrived` at which one message's triggers end. */
	readonly #messageEnds: number[] = [];
	/** The watchers that have a `for`, and for those now being timed, when they will fire. */
	#timed: Watcher[] = [];
	readonly #lasting = new Map<Watcher, number>();
	#soonest = Infinity;
	#watchers = new Map<Resource, Watcher[]>();
	#onDevice = new Map<number, CompiledTrigger[]>();
	#onTimecode: CompiledTrigger[] = [];
	readonly #engine: Engine;

	constructor(engine: Engine) {
		this.#engine = engine;
		this.guards = new Guards(engine);
	}

	/** Each test starts from its present result, so nothing fires for being true at load. */
	load(): void {
		const { program, store } = this.#engine;
		const { lasting } = this;
		this.#timed = [];
		this.#watchers = new Map();
		this.#onDevice = new Map();
		this.#onTimecode = [];
		store.touched.clear();
		program.sequences
			.flatMap(({ triggers }) => triggers)
			.forEach((trigger, order) => {
				const { cause } = trigger;
				if (cause.kind === 'timecode') this.#onTimecode.push(trigger);
				if ('device' in cause) append(this.#onDevice, cause.device, trigger);
				if (cause.kind !== 'value') return;
				const watcher = { order, trigger, cause, last: this.#read(cause) };
				if (trigger.guard?.lasting) this.#timed.push(watcher);
				for (const resource of cause.watched) {
					append(this.#watchers, resource, watcher);
					store.watch(resource);
				}
			});
		this.lasting = lasting;
	}

	/** Tests the triggers on whatever has changed, and adds those that fire to the list, if one is given. */
	notice(firing: CompiledTrigger[] | undefined): void {
		const { touched } = this.#engine.store;
		if (touched.size === 0) return;
		const watchers = [...touched].flatMap((resource) => this.#watchers.get(resource) ?? []);
		touched.clear();
		for (const watcher of watchers.sort((a, b) => a.order - b.order)) {
			const now = this.#read(
				watcher.cause,
				watcher.last === undefined ? undefined : watcher.trigger
			);
			if (now === watcher.last) continue;
			watcher.last = now;
			const { trigger } = watcher;
			if (trigger.guard?.lasting) this.#lasting.delete(watcher);
			if (!firing || !holds(watcher)) continue;
			const length = trigger.guard?.lasting && this.#read({ read: trigger.guard.lasting }, trigger);
			if (typeof length !== 'number' || length <= 0) firing.push(trigger);
			else {
				this.#lasting.set(watcher, this.#engine.frame + length);
				this.#soonest = Math.min(this.#soonest, this.#engine.frame + length);
			}
		}
	}

	messageArrived(device: number, name: string): void {
		for (const trigger of this.#onDevice.get(device) ?? []) {
			if (trigger.cause.kind === 'message' && trigger.cause.matches(name))
				this.arrived.push(trigger);
		}
		this.#endMessage();
	}

	textArrived(device: number, text: ByteString): void {
		for (const trigger of this.#onDevice.get(device) ?? []) {
			const { cause } = trigger;
			if (cause.kind === 'text' && cause.text === text) this.arrived.push(trigger);
			const groups = cause.kind === 'pattern' && cause.match(text);
			if (groups) this.arrived.push({ ...trigger, groups });
		}
		this.#endMessage();
	}

	#endMessage(): void {
		const { length } = this.arrived;
		if (length > (this.#messageEnds.at(-1) ?? 0)) this.#messageEnds.push(length);
	}

	/** Leaves the first message's triggers in `arrived`, and gives those of each later one. */
	takeLaterMessages(): CompiledTrigger[][] {
		const starts = this.#messageEnds.splice(0).slice(0, -1);
		return starts
			.reverse()
			.map((start) => this.arrived.splice(start))
			.reverse();
	}

	/** Both ends are included. When a row moved the timecode, step 2 is past, so these fire at once. */
	timecodePassed(from: number, to: number): void {
		for (const trigger of this.#onTimecode) {
			const time = trigger.cause.kind === 'timecode' ? Number(this.#read(trigger.cause)) : NaN;
			if (!(time >= from && time <= to)) continue;
			if (this.#engine.sequences.scanning) this.act(trigger);
			else this.crossed.push(trigger);
		}
	}

	fire(firing: CompiledTrigger[]): void {
		if (firing.length === 0) return;
		if (firing === this.arrived) this.#messageEnds.length = 0;
		for (const trigger of firing.splice(0)) {
			this.#engine.because(trigger.description);
			this.act(trigger);
		}
	}

	/** Acts on a cause that has come, unless the trigger's guard says no. */
	act(trigger: CompiledTrigger): boolean {
		if (trigger.guard) return this.guards.fire(trigger, trigger.guard);
		this.#engine.sequences.control(trigger.sequence, trigger.action);
		return true;
	}

	/** Fires those whose edge or condition has now lasted for long enough. */
	fireLasting(): void {
		const { frame } = this.#engine;
		if (frame < this.#soonest) return;
		this.#soonest = Infinity;
		const due: Watcher[] = [];
		for (const [watcher, at] of this.#lasting) {
			if (at > frame) this.#soonest = Math.min(this.#soonest, at);
			else if (this.#lasting.delete(watcher)) due.push(watcher);
		}
		this.fire(due.sort((a, b) => a.order - b.order).map(({ trigger }) => trigger));
	}

	/** For each cause that is being timed: its key, and the frame in which it will have lasted. */
	get lasting(): [string, number][] {
		return Array.from(this.#lasting, ([watcher, at]) => [keyOf(watcher), at]);
	}

	/** Those whose cause no longer holds are left out. */
	set lasting(timed: readonly [string, number][]) {
		this.#lasting.clear();
		const frames = new Map(timed);
		for (const watcher of frames.size > 0 ? this.#timed : []) {
			const at = frames.get(keyOf(watcher));
			if (at !== undefined && holds(watcher)) this.#lasting.set(watcher, at);
		}
		this.#soonest = 0;
	}

	/** A sequence has started, paused or stopped. */
	stateChanged(state: Resource): void {
		if (this.#watchers.has(state)) this.#engine.store.touched.add(state);
	}

	/** Forgets what was about to fire. */
	cancel(): void {
		this.notice(undefined);
		this.#messageEnds.length = 0;
		this.arrived.length = this.carried.length = this.crossed.length = this.deferred.length = 0;
	}

	/** Nothing while it has a fault, such as an index out of range. That of a `when` is logged. */
	#read(cause: { read(engine: Engine): Value }, trigger?: CompiledTrigger): Value | undefined {
		try {
			return cause.read(this.#engine);
		} catch (error) {
			if (!(error instanceof InputError)) throw error;
			if (trigger?.guard) {
				const note = { level: 'error', kind: 'script', subject: '', text: error.message } as const;
				this.#engine.effects.notes.push({ ...note, cause: trigger.description });
			}
			return undefined;
		}
	}
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
	const list = lists.get(key);
	if (list) list.push(item);
	else lists.set(key, [item]);
}
