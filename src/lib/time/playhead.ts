import { framesBetween, wrapToDay } from './day';
import type { Rate } from './rate';

/** The show's timecode in one frame. Outputs work ahead of the show, so it also tells what comes next. */
export interface Playhead {
	rate: Rate;
	frames: number;
	running: boolean;
	/** When this frame began, and how long it lasts, in milliseconds. */
	time: number;
	period: number;
	/** The generator's last frame, and where it then goes if it loops. */
	end?: number;
	loopTo?: number;
}

/** The timecode `count` frames on; nothing if it will have stopped by then. */
export function framesAhead(playhead: Playhead, count: number): number | undefined {
	const { frames, running, end, loopTo, rate } = playhead;
	if (!running) return undefined;
	if (end === undefined) return wrapToDay(frames + count, rate);
	// The end may lie beyond midnight.
	const past = count - Math.max(0, end - frames, framesBetween(frames, end, rate));
	if (past <= 0) return wrapToDay(frames + count, rate);
	if (loopTo === undefined) return undefined;
	return wrapToDay(loopTo + ((past - 1) % (wrapToDay(end - loopTo, rate) + 1)), rate);
}
