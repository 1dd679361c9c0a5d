import { holds, type DayChoice } from './day-choice';
import type { Day } from './days';
import type { Days, Programme, Timed } from './model';
import type { Gate } from './rule';

const MOST_CACHED_DAYS = 16_384;

export interface ChosenDays {
	days: Days;
	choice: DayChoice;
}

export interface ProgrammeDays extends ChosenDays {
	programme: Programme;
}

/** What sets a date apart from an ordinary one. */
export interface DayPlan {
	closure?: ChosenDays;
	on?: ProgrammeDays;
}

/** Says which programme each date takes, and whether it is closed. */
export class DayPlans {
	readonly #plans = new Map<Day, DayPlan>();

	/** Both lists are in the order of the file. */
	constructor(
		readonly closures: readonly ChosenDays[],
		readonly programmes: readonly ProgrammeDays[]
	) {}

	of(day: Day): DayPlan {
		const known = this.#plans.get(day);
		if (known) return known;
		const applies = ({ choice }: ChosenDays) => holds(choice, day);
		const plan = {
			closure: this.closures.findLast(applies),
			on: this.programmes.findLast(applies)
		};
		if (this.#plans.size >= MOST_CACHED_DAYS) this.#plans.clear();
		this.#plans.set(day, plan);
		return plan;
	}

	/** For an item of this programme or, with none, of the schedule itself. */
	gate(item: Pick<Timed, 'always' | 'whenClosed'>, programme?: Programme): Gate {
		const allows = (day: Day) => {
			const { closure, on } = this.of(day);
			if (closure && !item.whenClosed) return false;
			return on?.programme.id === programme?.id || (!programme && item.always);
		};
		if (!programme) return { allows };
		let [first, last] = [Infinity, -Infinity];
		for (const { choice, programme: owner } of this.programmes) {
			if (owner.id !== programme.id) continue;
			[first, last] = [Math.min(first, choice.first), Math.max(last, choice.last)];
		}
		return first > last ? { first: 0, last: -1, allows } : { first, last, allows };
	}
}
