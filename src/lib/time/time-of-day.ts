import { InputError, quote } from '$lib/text/problem';
import { fieldsToFrames, framesToFields, labelFault } from './label';
import { RATES, type Rate } from './rate';
import { readUnits } from './units';

const CLOCK = /^(\d{1,2})(?::(\d{1,2})(?::(\d{1,2}))?)?(?:\s?([ap])\.?\s?m\.?)?$/i;
const DAY = 86_400;

/** `17:00`, `17:00:00`, `5:00 PM` or `5pm`, whether or not there is such a time. */
export function looksLikeTimeOfDay(text: string): boolean {
	const match = CLOCK.exec(text.trim());
	return match !== null && (match[2] ?? match[4]) !== undefined;
}

/** Seconds since midnight; `24:00` is the end of the day. Nothing for text of another shape. */
export function secondsOfDay(text: string): number | undefined {
	if (!looksLikeTimeOfDay(text)) return undefined;
	const [, written, minutes = 0, seconds = 0, half] = CLOCK.exec(text.trim()) ?? [];
	const hours = half ? (Number(written) % 12) + (/p/i.test(half) ? 12 : 0) : Number(written);
	const total = (hours * 60 + Number(minutes)) * 60 + Number(seconds);
	if (total > DAY || Number(minutes) > 59 || Number(seconds) > 59 || (half && Number(written) > 12))
		throw new InputError(`${quote(text)} is not a time of day. Write 17:00, 17:00:00 or 5:00 PM.`);
	return total;
}

/** The first frame that is labelled with this second, which is what `Time` holds during it. */
export function frameOfSecond(second: number, rate: Rate): number {
	const label = {
		hours: Math.floor(second / 3600),
		minutes: Math.floor(second / 60) % 60,
		seconds: second % 60,
		frames: 0
	};
	if (second < DAY && labelFault(label, rate)) label.frames = 2;
	return fieldsToFrames(label, rate);
}

/** How far a frame is into its labelled second, from 0. A drop-frame minute begins at frame 02. */
export function fractionOfSecond(frame: number, rate: Rate): number {
	const { hours, minutes, seconds, frames } = framesToFields(frame, rate);
	const first = frameOfSecond((hours * 60 + minutes) * 60 + seconds, rate);
	return frame === first ? 0 : frames / rate.nominal;
}

/** A constant that is compared with `Time`. Nothing for a label with frames, or any other text. */
export function readTimeOfDay(text: string, rate: Rate): number | undefined {
	// `Time` follows the wall clock, so 17h is 17:00 even where labels run slow.
	const whole = RATES[String(rate.nominal) as Rate['name']];
	const second = secondsOfDay(text) ?? (readUnits(text, whole) ?? NaN) / rate.nominal;
	return Number.isInteger(second) ? frameOfSecond(second, rate) : undefined;
}
