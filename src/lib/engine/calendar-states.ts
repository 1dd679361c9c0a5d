import { stateKey } from '$lib/schedule/compile';
import { DAY } from '$lib/schedule/days';
import { isInside, spans, type Edge, type State } from '$lib/schedule/periods';
import { nameKey } from '$lib/text/names';

/** How far back the edges that were passed over are looked for. */
const LOOK_BACK = 8 * DAY;

/** A period's start or stop. */
export interface StateFiring {
	/** The period's. */
	id: string;
	sequence: string;
	inside: boolean;
	/** The edge's own time if it has just been passed, and otherwise the present. */
	due: number;
	/** When the state last changed, by the calendar. */
	since: number;
}

interface Applied {
	id: string;
	start: string;
	stop: string;
	/** Unknown while its periods have been faulty since the boot. */
	inside?: boolean;
}

/** Knows which of each state's sequences ran last, and says which must run now. */
export class CalendarStates {
	/** Nothing changes before this instant. */
	soonest = -Infinity;
	#states: readonly State[] = [];
	/** Absent until the first look, at which every state is applied. */
	#applied: Map<string, Applied> | undefined;

	get count(): number {
		return this.#states.length;
	}

	set(states: readonly State[]): void {
		this.#states = states;
		this.soonest = -Infinity;
	}

	/** Another controller has applied each state as it was at this instant. */
	continueFrom(instant: number): void {
		this.#applied = new Map(
			this.#states.map((state) => [stateKey(state), applied(state, isInside(state, instant))])
		);
		this.soonest = -Infinity;
	}

	/** What must run now, in order, and the edges after `from` that are over and will not run. */
	look(from: number, wall: number): { due: StateFiring[]; passed: StateFiring[] } {
		const before = this.#applied;
		const now = new Map<string, Applied>();
		const due: StateFiring[] = [];
		const passed: StateFiring[] = [];
		this.soonest = wall + DAY;

		for (const state of this.#states) {
			const known = before?.get(stateKey(state));
			if (state.periods.length === 0) {
				now.set(stateKey(state), known ?? applied(state, before ? false : undefined));
				continue;
			}
			const edges = spans(state, wall - LOOK_BACK, wall + DAY).flatMap(({ from, to }) => [
				from,
				to
			]);
			const past = edges.filter(({ instant }) => instant <= wall);
			const last = past.at(-1);
			const inside = last?.inside ?? false;
			this.soonest = Math.min(this.soonest, edges[past.length]?.instant ?? Infinity);
			now.set(stateKey(state), applied(state, inside));

			const crossed = past.filter(({ instant }) => instant > Math.max(from, wall - LOOK_BACK));
			// A state that is new counts as stopped, so adding next week's party stops nothing today.
			if (!before || inside !== (known ? known.inside : wasStarted(state, before, inside))) {
				const since = last?.instant ?? -Infinity;
				const { id } = last?.period ?? applied(state, inside);
				const sequence = inside ? state.start : state.stop;
				due.push({ id, sequence, inside, due: crossed.pop()?.instant ?? wall, since });
			}
			passed.push(...crossed.map((edge) => firingAt(state, edge)));
		}
		for (const [key, gone] of before ?? []) {
			if (now.has(key) || !gone.inside || isTakenOver(gone, now)) continue;
			due.push({ id: gone.id, sequence: gone.stop, inside: false, due: wall, since: -Infinity });
		}
		this.#applied = now;
		return { due: inOrder(due), passed };
	}
}

function applied({ start, stop, periods }: State, inside: boolean | undefined): Applied {
	return { id: periods[0]?.period.id ?? '', start, stop, inside };
}

function firingAt({ start, stop }: State, { instant, inside, period }: Edge): StateFiring {
	return { id: period.id, sequence: inside ? start : stop, inside, due: instant, since: instant };
}

/** An edit that changes only a period's `stop` leaves its `start` as the one that applies. */
function wasStarted({ start }: State, before: Map<string, Applied>, inside: boolean): boolean {
	const same = (other: Applied) => other.inside && nameKey(other.start) === nameKey(start);
	return inside && [...before.values()].some(same);
}

/** When one of its sequences is renamed or replaced, an open venue must not close on the way. */
function isTakenOver(gone: Applied, now: Map<string, Applied>): boolean {
	const same = (other: Applied, name: 'start' | 'stop') =>
		nameKey(other[name]) === nameKey(gone[name]);
	return [...now.values()].some(
		(other) => other.inside && (same(other, 'start') || same(other, 'stop'))
	);
}

/** As they would have run had the controller been on. A sequence that two share runs once. */
function inOrder(firings: StateFiring[]): StateFiring[] {
	firings.sort((a, b) => a.since - b.since || Number(a.inside) - Number(b.inside));
	const last = new Map(firings.map((firing) => [nameKey(firing.sequence), firing]));
	return firings.filter((firing) => last.get(nameKey(firing.sequence)) === firing);
}
