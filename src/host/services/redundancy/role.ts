import { setup } from 'xstate';
import type { Claim, Heartbeat } from './messages';

export type Standing = Pick<Heartbeat, 'term' | 'preference' | 'since' | 'warm'> & { boot: string };

/** Two times that differ by fewer milliseconds are those of one event, as each controller saw it. */
const SAME_MOMENT = 1000;

/** Both ends work this out from the same figures, so exactly one of them wins. */
export function outranks(a: Standing, b: Standing): boolean {
	const order =
		Number(a.warm ?? false) - Number(b.warm ?? false) ||
		a.term - b.term ||
		a.preference - b.preference ||
		b.since - a.since;
	return order === 0 ? a.boot > b.boot : order > 0;
}

/** Of two masters, whose show the audience is seeing: above 0 for the first, and 0 if nothing tells. */
export function weigh(a: Claim, b: Claim): number {
	const beyondDoubt = (difference: number) => (Math.abs(difference) > SAME_MOMENT ? difference : 0);
	const told = (claim: Claim) => Number(claim.toldAgo !== null);
	return (
		a.reach - b.reach ||
		told(a) - told(b) ||
		beyondDoubt((b.toldAgo ?? 0) - (a.toldAgo ?? 0)) ||
		beyondDoubt(a.unbrokenFor - b.unbrokenFor)
	);
}

/** `led` says that the partner is master, or should be. `silence` is the takeover time without that. */
export type RoleEvent = { type: 'led' | 'silence' | 'stalled' | 'confirmed' };

export const roleMachine = setup({ types: {} as { events: RoleEvent } }).createMachine({
	id: 'redundancy',
	initial: 'seeking',
	states: {
		/** Just booted: listens for a master before it becomes one. */
		seeking: { on: { led: 'standby', silence: 'master' } },
		standby: { on: { silence: 'master' } },
		master: { on: { stalled: 'doubting', led: 'standby' } },
		/** A master that may have been replaced. It sends nothing until it knows. */
		doubting: { on: { confirmed: 'master', silence: 'master', led: 'standby' } }
	}
});
