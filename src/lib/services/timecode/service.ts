import * as v from 'valibot';
import type { Core } from '$lib/runtime/core';
import { whenChanged, type Service } from '$lib/runtime/service';
import type { LtcCue } from '$lib/time/ltc/generator';
import type { Playhead } from '$lib/time/playhead';
import { TRANSPORT_ACTIONS, type TimecodeStatus } from './api';
import type { Follower } from './follower';
import type { TimecodeRouting } from './routing';

/** How one platform carries timecode: a browser's sound card and MIDI, or the host's pipes. */
export interface Signals {
	routing(): TimecodeRouting;
	/** Called after each frame. Nothing means that no timecode may leave. */
	send(playhead: Playhead | undefined): void;
}

/** What the timecode service is everywhere. A platform adds its own members to this. */
export function timecodeService(core: Core, follower: Follower, signals: Signals) {
	let due = 0;

	function status(): TimecodeStatus {
		const { timecode, program } = core.engine;
		const { source, ltcOutput, mtcOutput } = signals.routing();
		return {
			frames: timecode.position,
			rate: program.time.rate.name,
			running: timecode.running && core.state === 'running',
			generates: program.timecode.generates || timecode.generator !== 'stopped',
			generator: timecode.generator,
			listening: timecode.listening,
			armed: timecode.running ? [] : armedSequences(core),
			source,
			outputHeld: ltcOutput || mtcOutput ? whyHeld(core) : '',
			...follower.status()
		};
	}

	return {
		calls: {
			'timecode.control': {
				role: 'administrator',
				input: v.object({ action: v.picklist(TRANSPORT_ACTIONS) }),
				run: ({ action }, caller) =>
					core.inFrame(caller.name, ({ timecode }) =>
						timecode[action === 'start' ? 'enable' : action]()
					)
			},
			'timecode.set': {
				role: 'administrator',
				input: v.object({ frames: v.pipe(v.number(), v.integer(), v.minValue(0)) }),
				run: ({ frames }, caller) =>
					core.inFrame(caller.name, ({ timecode }) => timecode.set(frames))
			},
			'timecode.clearDropouts': {
				role: 'administrator',
				input: v.object({}),
				run: () => follower.clearDropouts()
			}
		},
		topics: { timecode: { role: 'administrator', open: () => whenChanged(status) } },
		loaded(restarted) {
			if (restarted) follower.restart();
		},
		beforeScan() {
			due = core.frames.deadline(core.engine.frame);
			follower.trim = signals.routing().inputTrim;
			follower.beforeScan(due);
		},
		afterScan() {
			const { ltcOutput, mtcOutput } = signals.routing();
			signals.send((ltcOutput || mtcOutput) && !whyHeld(core) ? playhead(core, due) : undefined);
			follower.afterScan();
		}
	} satisfies Service;
}

function armedSequences({ engine }: Core): TimecodeStatus['armed'] {
	return [...engine.sequences.active]
		.filter(({ state }) => state === 'armed')
		.map((run) => ({ sequence: run.sequence.source.name, frame: run.clockAt(engine.frame) }));
}

function whyHeld({ mode, state, engine }: Core): string {
	const { rate } = engine.program.time;
	if (rate.nominal > 30)
		return `LTC and MTC carry up to 30 frames a second, and the script is at ${rate.name}.`;
	if (mode === 'simulated') return 'The show is simulated. Go live to send timecode.';
	return state === 'halted' || state === 'standby' ? 'The show is not running.' : '';
}

function playhead({ engine, frames }: Core, time: number): Playhead {
	const { timecode, program } = engine;
	const ends = timecode.generator === 'running' && program.script.timecode.end !== '';
	return {
		rate: program.time.rate,
		frames: timecode.position,
		running: timecode.running,
		time,
		period: frames.period,
		end: ends ? program.timecode.end : undefined,
		loopTo: ends && timecode.loops ? program.timecode.start : undefined
	};
}

/** `audioTime` is the playhead's time on the audio's own clock. */
export function ltcCue(
	core: Core,
	routing: TimecodeRouting,
	playhead: Playhead,
	audioTime: number
): LtcCue {
	const { timecode, script } = core.engine.program;
	return {
		playhead: { ...playhead, time: audioTime - routing.outputTrim },
		// Timecode that is passed on from outside ends when its source does.
		muteWhenStopped: script.timecode.muteWhenStopped || !timecode.generates,
		level: routing.level,
		userBits: routing.userBits
	};
}
