import { accessSync, constants } from 'node:fs';
import * as v from 'valibot';
import { ltcCue, timecodeService } from '$lib/services/timecode/service';
import { Follower } from '$lib/services/timecode/follower';
import { DEFAULT_ROUTING, type TimecodeRouting } from '$lib/services/timecode/routing';
import { InputError } from '$lib/text/problem';
import type { CreateHostService } from '../../context';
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

/** Timecode with no browser: LTC as samples through pipes. */
export const timecodeOnHost: CreateHostService = (core, host) => {
	const { ltcIn, ltcChannel, ltcInTrim, ltcOut, ltcOutTrim } = v.parse(OPTIONS, host.options);
	const follower = new Follower(core);
	const routing: TimecodeRouting = {
		...DEFAULT_ROUTING,
		source: ltcIn === undefined ? 'none' : 'ltc',
		inputTrim: ltcInTrim,
		ltcOutput: ltcOut === undefined ? null : { id: ltcOut, name: ltcOut },
		outputTrim: ltcOutTrim
	};
	let stopReading: (() => void) | undefined;
	let pipe: LtcPipe | undefined;

	function report(path: string | undefined, error: unknown): void {
		core.log.system('error', `${path}: ${fileFault(error)}`, 'timecode');
	}

	const service = timecodeService(core, follower, {
		routing: () => routing,
		send(playhead) {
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
