import type { SimulatorHost } from '../../contract';
import type { Scope } from '../expression/parse';
import { holds } from '../incoming';
import type { Answer } from './compile';

/**
 * Runs each `<on after>` once its condition has held for that long, and again for as long as it holds.
 * Call the result whenever the state has changed, with the keys that a request has set: those begin a wait anew.
 */
export function createTimers(
	host: SimulatorHost,
	answers: readonly Answer[],
	state: Scope,
	act: (answer: Answer) => void
): (keys: readonly string[]) => void {
	const waits = new Map<Answer, { due: number }>();

	function review(now: number): void {
		for (const answer of answers) {
			if (!holds(answer.when, state)) waits.delete(answer);
			else if (!waits.has(answer)) begin(answer, now + (answer.after ?? 1));
		}
	}

	function begin(answer: Answer, due: number): void {
		const wait = { due };
		waits.set(answer, wait);
		host.later(due, () => {
			if (waits.get(answer) !== wait) return;
			waits.delete(answer);
			act(answer);
			review(due);
		});
	}

	return (keys) => {
		for (const answer of answers)
			if (answer.when?.uses.some((key) => keys.includes(key))) waits.delete(answer);
		review(host.frame);
	};
}
