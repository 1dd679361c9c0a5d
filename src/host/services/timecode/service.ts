import { accessSync, constants } from 'node:fs';
import * as v from 'valibot';
import { midiBridgeOf } from '$lib/services/midi/bridge-of';
import { connectMtc } from '$lib/services/midi/mtc';
import { ltcCue, timecodeService } from '$lib/services/timecode/service';
import { Follower } from '$lib/services/timecode/follower';
import { DEFAULT_ROUTING, type TimecodeRouting } from '$lib/services/timecode/routing';
import { InputError } from '$lib/text/problem';
import type { CreateHostService } from '../../context';
import { MIDI_OPTIONS } from '../midi/options';
import { fileFault } from './files';
import { readLtcFrom } from './pipe-in';
import { LtcPipe } from './pipe-out';

const OPTIONS = v.object({
	ltcIn: v.optional(v.string()),
	ltcChannel: v.optional(v.number(), 1),
	ltcInTrim: v.optional(v.number(), 0),
	ltcOut: v.optional(v.string()),
	ltcOutTrim: v.optional(v.number(), 0)
});

function opening<Result>(path: string, open: () => Result): Result {
	try {
		return open();
	} catch (error) {
		throw new InputError(`${path}: ${fileFault(error)}`);
	}
}

/** Timecode with no browser: LTC as samples through pipes, and MTC through MIDI interfaces. */
export const timecodeOnHost: CreateHostService = (core, host) => {
	const { ltcIn, ltcChannel, ltcInTrim, ltcOut, ltcOutTrim } = v.parse(OPTIONS, host.options);
	const { mtcIn, mtcInTrim, mtcOut } = v.parse(MIDI_OPTIONS, host.options);
	const choice = (name: string | undefined) => (name === undefined ? null : { id: name, name });
	const follower = new Follower(core);
	const routing: TimecodeRouting = {
		...DEFAULT_ROUTING,
		source: mtcIn ? 'mtc' : ltcIn === undefined ? 'none' : 'ltc',
		inputTrim: mtcIn ? mtcInTrim : ltcInTrim,
		mtcInput: choice(mtcIn),
		mtcOutput: choice(mtcOut),
		ltcOutput: choice(ltcOut),
		outputTrim: ltcOutTrim
	};
	const mtc = connectMtc(midiBridgeOf(core), follower, () => routing);
	let stopReading: (() => void) | undefined;
	let pipe: LtcPipe | undefined;

	function report(path: string | undefined, error: unknown): void {
		core.log.system('error', `${path}: ${fileFault(error)}`, 'timecode');
	}

	const service = timecodeService(core, follower, {
		routing: () => routing,
		send(playhead) {
			mtc.send(playhead);
			const cue = playhead && ltcCue(core, routing, playhead, playhead.time);
			try {
				// Stopping short of the next frame lets that frame be the show's own, and not a guess.
				pipe?.advance(cue, core.frames.deadline(core.engine.frame) - core.frames.period / 4);
			} catch (error) {
				report(ltcOut, error);
				pipe?.close();
				pipe = undefined;
			}
		}
	});

	return {
		...service,
		start() {
			mtc.rewire();
			if (ltcOut !== undefined) pipe = opening(ltcOut, () => new LtcPipe(ltcOut));
			if (ltcIn !== undefined && ltcIn !== '-')
				opening(ltcIn, () => accessSync(ltcIn, constants.R_OK));
		},
		loaded(restarted) {
			service.loaded(restarted);
			// Only once the show runs, so that it hears a file from the first frame.
			if (ltcIn === undefined || stopReading) return;
			const input = { path: ltcIn, channel: ltcChannel, open: () => follower.openLtc() };
			stopReading = opening(ltcIn, () =>
				readLtcFrom({ ...input, failed: (error) => report(ltcIn, error) })
			);
		},
		stop() {
			stopReading?.();
			pipe?.close();
			pipe = undefined;
		}
	};
};
