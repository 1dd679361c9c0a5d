import { setup } from 'xstate';
import type { Heartbeat } from './messages';

export type Standing = Pick<Heartbeat, 'term' | 'preference' | 'since'> & { boot: string };

/** Both ends work this out from the same figures, so exactly one of them wins. */
export function outranks(a: Standing, b: Standing): boolean {
	const order = a.term - b.term || a.preference - b.preference || b.since - a.since;
	return order === 0 ? a.boot > b.boot : order > 0;
}

export interface Duties {
	/** Milliseconds of silence after which the master counts as gone. */
	timeout(): number;
	lead(): void;
	follow(): void;
}

/** `heard` is a heartbeat; `outranked` says whether its sender would win an election. */
export type RoleEvent =
	{ type: 'heard'; role: Heartbeat['role']; outranked: boolean } | { type: 'keepRunning' };

export const roleMachine = setup({
	types: {} as { context: { duties: Duties }; input: Duties; events: RoleEvent },
	delays: { timeout: ({ context }) => context.duties.timeout() },
	guards: {
		fromMaster: ({ event }) => event.type === 'heard' && event.role === 'master',
		outranked: ({ event }) => event.type === 'heard' && event.outranked,
		fromBetterMaster: ({ event }) =>
			event.type === 'heard' && event.role === 'master' && event.outranked
	},
	actions: {
		lead: ({ context }) => context.duties.lead(),
		follow: ({ context }) => context.duties.follow()
	}
}).createMachine({
	id: 'redundancy',
	context: ({ input }) => ({ duties: input }),
	initial: 'seeking',
	states: {
		/** Just booted: listens for a master before it becomes one. */
		seeking: {
			after: { timeout: 'master' },
			on: {
				keepRunning: 'master',
				heard: [
					{ guard: 'fromMaster', target: 'standby' },
					{ guard: 'outranked', target: 'standby' }
				]
			}
		},
		standby: {
			after: { timeout: 'master' },
			on: {
				heard: [
					{ guard: 'fromMaster', target: 'standby', reenter: true },
					{ guard: 'outranked', target: 'standby', reenter: true }
				]
			}
		},
		master: {
			entry: 'lead',
			on: { heard: { guard: 'fromBetterMaster', target: 'standby', actions: 'follow' } }
		}
	}
});
