import { createActor, setup } from 'xstate';

export type SequenceState = 'stopped' | 'running' | 'paused' | 'armed';

/** What a sequence's lifecycle asks of it. */
export interface Lifecycle {
	chases(): boolean;
	restarts(): boolean;
	begin(): void;
	hold(): void;
	resume(): void;
	arm(): void;
	clear(): void;
}

export type LifecycleEvent =
	| { type: 'start' | 'pause' | 'reset' }
	/** Takes a state as it is, when a position is restored. */
	| { type: 'place'; state: SequenceState };

const STATES: SequenceState[] = ['stopped', 'running', 'paused', 'armed'];

/** Rows are not transitions: a sequence passes through here only when it starts, pauses or stops. */
const sequenceMachine = setup({
	types: {} as { context: { run: Lifecycle }; input: Lifecycle; events: LifecycleEvent },
	guards: {
		chases: ({ context }) => context.run.chases(),
		restarts: ({ context }) => context.run.restarts(),
		placedIn: ({ event }, state: SequenceState) => event.type === 'place' && event.state === state
	},
	actions: {
		begin: ({ context }) => context.run.begin(),
		hold: ({ context }) => context.run.hold(),
		resume: ({ context }) => context.run.resume(),
		arm: ({ context }) => context.run.arm(),
		clear: ({ context }) => context.run.clear()
	}
}).createMachine({
	id: 'sequence',
	context: ({ input }) => ({ run: input }),
	initial: 'stopped',
	on: {
		reset: { target: '.stopped', actions: 'clear' },
		place: STATES.map((state) => ({
			target: `.${state}`,
			guard: { type: 'placedIn' as const, params: state }
		}))
	},
	states: {
		stopped: {
			on: {
				start: [
					{ guard: 'chases', target: 'armed', actions: 'arm' },
					{ target: 'running', actions: 'begin' }
				]
			}
		},
		running: {
			on: {
				start: { guard: 'restarts', actions: 'begin' },
				pause: { target: 'paused', actions: 'hold' }
			}
		},
		paused: {
			on: {
				start: [
					{ guard: 'chases', target: 'armed', actions: 'arm' },
					{ target: 'running', actions: 'resume' }
				]
			}
		},
		armed: { on: { pause: { target: 'paused', actions: 'hold' } } }
	}
});

interface Transition {
	state: SequenceState;
	actions: Exclude<keyof Lifecycle, 'chases' | 'restarts'>[];
}

/** An actor takes longer than all the rest of a reaction, so the chart is asked once for each case. */
const transitions = new Map<string, Transition>();

function ask(from: SequenceState, event: LifecycleEvent, chases: boolean, restarts: boolean) {
	const actions: Transition['actions'] = [];
	const noting = (action: (typeof actions)[number]) => () => void actions.push(action);
	const input: Lifecycle = {
		chases: () => chases,
		restarts: () => restarts,
		begin: noting('begin'),
		hold: noting('hold'),
		resume: noting('resume'),
		arm: noting('arm'),
		clear: noting('clear')
	};
	const actor = createActor(sequenceMachine, { input }).start();
	actor.send({ type: 'place', state: from });
	actor.send(event);
	return { state: actor.getSnapshot().value, actions };
}

/** Does what the chart says for this event, and gives the state that follows. */
export function follow(run: Lifecycle, from: SequenceState, event: LifecycleEvent): SequenceState {
	const [chases, restarts] = [run.chases(), run.restarts()];
	const key = `${from} ${event.type === 'place' ? event.state : event.type} ${chases} ${restarts}`;
	const transition = transitions.get(key) ?? ask(from, event, chases, restarts);
	transitions.set(key, transition);
	for (const action of transition.actions) run[action]();
	return transition.state;
}
