import { createActor, fromCallback, setup, type EventObject } from 'xstate';
import { actorClock } from './actor-clock';
import type { Core } from './core';
import { startTicking } from './ticker';

/** How long frame 0 waits for links, so that a show's first commands find their devices. */
const LONGEST_BOOT = 2000;

const schedulerMachine = setup({
	types: {} as {
		context: { core: Core };
		input: Core;
		events: { type: 'boot' | 'ready' | 'halt' | 'standBy' | 'takeOver' };
	},
	delays: {
		// A takeover cannot wait for a device that is dead.
		patience: ({ context: { core } }) =>
			core.frames.overdueSince === undefined ? LONGEST_BOOT : core.frames.period
	},
	actors: {
		links: fromCallback<EventObject, Core>(({ input, sendBack }) =>
			input.links.whenTried(() => sendBack({ type: 'ready' }))
		),
		frames: fromCallback<EventObject, Core>(({ input }) => startTicking(input))
	}
}).createMachine({
	id: 'scheduler',
	context: ({ input }) => ({ core: input }),
	initial: 'halted',
	on: { boot: '.booting', halt: '.halted', standBy: '.standby' },
	states: {
		booting: {
			invoke: { src: 'links', input: ({ context }) => context.core },
			after: { patience: 'running' },
			on: { ready: 'running' }
		},
		running: { invoke: { src: 'frames', input: ({ context }) => context.core } },
		/** No frames and no links: the partner runs the show. */
		standby: { on: { takeOver: 'halted', halt: {}, boot: {} } },
		halted: {}
	}
});

export function createScheduler(core: Core) {
	return createActor(schedulerMachine, {
		input: core,
		clock: actorClock(core.platform.clock)
	}).start();
}
