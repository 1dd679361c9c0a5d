import type { Core } from '../core';

// Each step of the clock is logged once: by whoever made it, or else by whoever notices it.

const logged = new WeakMap<Core, number>();

export function noteLoggedStep(core: Core, milliseconds: number): void {
	logged.set(core, (logged.get(core) ?? 0) + milliseconds);
}

/** How far the clock has moved, since the last call, in steps that are in the log already. */
export function takeLoggedSteps(core: Core): number {
	const milliseconds = logged.get(core) ?? 0;
	logged.delete(core);
	return milliseconds;
}
