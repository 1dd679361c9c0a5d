import type { Engine } from '$lib/engine/engine';
import { isOneShot } from '$lib/engine/one-shot';
import type { Program, Resource } from '$lib/engine/program';
import { deviceReadings, restoreSnapshot, takeSnapshot } from '$lib/engine/snapshot';
import type { Core } from '$lib/runtime/core';
import type { ShowState } from './messages';

const everySequence = () => true;
const shared = new WeakMap<Program, Resource[]>();

/** Outputs and inputs are always followed, so that a takeover moves no relay, and a held sensor fires nothing. */
function sharedResources(program: Program): Resource[] {
	const { script, symbols } = program;
	const resources = shared.get(program) ?? [
		...symbols.variables.filter((_, index) => script.variables[index]?.redundant),
		...symbols.resources.filter(({ kind }) => kind === 'output' || kind === 'input'),
		...deviceReadings(program).filter(({ kind }) => kind !== 'input')
	];
	shared.set(program, resources);
	return resources;
}

export function showStateOf(engine: Engine): ShowState {
	return {
		snapshot: takeSnapshot(engine, {
			hasSequence: everySequence,
			resources: sharedResources(engine.program)
		}),
		wall: engine.wall,
		display: [...engine.display.rows],
		generator: engine.timecode.generator,
		timecode: engine.timecode.position
	};
}

function restore(engine: Engine, state: ShowState): void {
	engine.timecode.continueFrom(state.generator, state.timecode);
	restoreSnapshot(engine, state.snapshot, everySequence);
	engine.display.rows = state.display;
	engine.calendar.continueFrom(state.wall);
}

/** Lets a standby's idle engine show the master's state to whoever looks. No frame runs. */
export function mirror(engine: Engine, state: ShowState): void {
	restore(engine, state);
	engine.sequences.forgetWakes();
	engine.store.takeChanged();
	engine.effects.begin(engine.frame);
}

/**
 * Carries on from the master's last state, whose frame was due at `dueAt`. The frames since then run at once,
 * without their one-shot effects, so that the show is still in time with its media.
 */
export function takeOverFrom(core: Core, state: ShowState, dueAt: number): void {
	const { frames, platform, log } = core;
	frames.overdueSince = dueAt + frames.period;
	core.takeOver('takeover');
	core.engine.arrive('takeover', (engine) => {
		restore(engine, state);
		const resumedAt = platform.clock.now();
		let lost = 0;
		engine.mutes = ({ source }, { sequence }) => {
			if (frames.deadline(engine.frame) < resumedAt - frames.period / 2)
				return isOneShot(source, engine.program.symbols.within(sequence.index)) && ++lost > 0;
			engine.mutes = undefined;
			return false;
		};
		platform.clock.after(1000, () =>
			log.system(
				'warning',
				`${lost} one-shot rows fell in the takeover, and were not run.`,
				'takeover'
			)
		);
	});
}
