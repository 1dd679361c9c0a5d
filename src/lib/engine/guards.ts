import { messageOf } from '$lib/text/problem';
import { isText, type Value } from '$lib/values/types';
import type { Engine } from './engine';
import type { CompiledTrigger, Guard } from './program';

/** What a trigger asks once its cause has come: `holdOff`, `when`, and the variables to fill. */
export class Guards {
	/** By a guard's key: the first frame in which its trigger may fire again. */
	readonly heldOff = new Map<string, number>();
	readonly #engine: Engine;

	constructor(engine: Engine) {
		this.#engine = engine;
	}

	/** Fires the trigger if its guard lets it, and says whether it did. */
	fire(trigger: CompiledTrigger, guard: Guard): boolean {
		const engine = this.#engine;
		const { frame, sequences } = engine;
		if ((this.heldOff.get(guard.key) ?? frame) > frame) return false;
		const fills = guard.into.length > 0 ? this.#fills(trigger, guard) : [];
		const shared = fills.filter(([slot]) => slot >= 0);
		try {
			const { when, holdOff } = guard;
			// The condition may ask about the message's own values, but one that fails stores none.
			if (when && !engine.store.supposing(shared, () => when.read(engine))) return false;
			if (holdOff) this.heldOff.set(guard.key, frame + holdOff(engine));
		} catch (error) {
			engine.log('error', messageOf(error));
			return false;
		}

		const assign = (each: typeof fills) => {
			for (const [slot, value] of each) engine.perform(() => engine.assign(slot, value), undefined);
		};
		assign(shared);
		const run = sequences.runs[trigger.sequence];
		const before = run?.locals;
		sequences.control(trigger.sequence, trigger.action);
		// Only a sequence that has just begun has new variables of its own to fill.
		if (run && run.locals !== before && trigger.action === 'start')
			sequences.asIfIn(run, () => assign(fills.filter(([slot]) => slot < 0)));
		return true;
	}

	/** A group that does not read as its variable's type is an error, and leaves that as it was. */
	#fills({ groups = [] }: CompiledTrigger, { into }: Guard): [number, Value][] {
		const engine = this.#engine;
		const fills: [number, Value][] = [];
		into.forEach(({ reference, convert }, place) => {
			const text = groups[place] ?? (isText(reference.type) ? '' : undefined);
			if (text === undefined) return;
			engine.perform(() => fills.push([reference.slot(engine), convert(text)]), undefined);
		});
		return fills;
	}
}
