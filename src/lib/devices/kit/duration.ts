import { InputError, quote } from '$lib/text/problem';
import { looksLikeLabel, parseLabel } from '$lib/time/label';
import { millisecondsToFrames, type Rate } from '$lib/time/rate';
import { readUnits } from '$lib/time/units';

export function secondsToFrames(seconds: number, rate: Rate): number {
	return Math.ceil(millisecondsToFrames(seconds * 1000, rate));
}

/** Frames, from any length. Plain `2s` and `500ms` round up, so that a device's wait is never cut short. */
export function parseDuration(text: string, rate: Rate): number {
	if (looksLikeLabel(text)) return parseLabel(text, rate);
	const [, frames, time, unit] = /^(?:(\d{1,7})|(\d{1,7}(?:\.\d+)?)\s*(m?s))$/i.exec(text) ?? [];
	if (frames) return Number(frames);
	if (time) return secondsToFrames(Number(time) / (unit?.length === 2 ? 1000 : 1), rate);
	const other = readUnits(text, rate);
	if (other !== undefined) return other;
	throw new InputError(
		`${quote(text)} is not a length of time. Write a number of frames, or a time such as 2s or 500ms.`
	);
}
