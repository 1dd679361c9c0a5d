import { InputError } from '$lib/text/problem';
import { formatLabel, framesPerDay, hasLabelShape, parseLabel } from './label';
import { framesToMilliseconds, type Rate } from './rate';
import { parseSpan } from './read';
import { frameOfSecond, secondsOfDay } from './time-of-day';
import { readUnits } from './units';

// Times and lengths as they are typed in the editor, which stores them as full labels.

const SECONDS = /^(\d{1,5})(?:\.(\d\d))?$/;
const MINUTES = /^(\d{1,3}):([0-5]?\d)$/;
/** Frames have two digits and no comma, so any other fraction is part of a second. */
const DECIMAL = /^(?:(?:(\d{1,2}):)?(\d{1,3}):)?(\d{0,6})(?:,(\d{1,9})|\.(\d|\d{3,9}))$/;

/** All that a file takes, and `5`, `5.15` (seconds and frames), `1.5`, `1:30` and `5:00 PM`. */
export function readTypedTime(typed: string, rate: Rate): number {
	const text = typed.trim();
	const [, seconds, frames] = SECONDS.exec(text) ?? [];
	if (seconds && !frames) return frameOfSecond(Number(seconds), rate);
	if (seconds) {
		const whole = Number(seconds);
		const clock = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
		return parseLabel(`${clock.join(':')}.${frames}`, rate);
	}
	const short = MINUTES.exec(text);
	if (short) return frameOfSecond(Number(short[1]) * 60 + Number(short[2]), rate);

	const decimal = DECIMAL.exec(text);
	// A file reads 0:01.5 as five frames, and passing through its cell must not change that.
	if (decimal && !(decimal[5]?.length === 1 && hasLabelShape(text))) {
		const [, hours = 0, minutes = 0, whole, afterComma, afterPoint] = decimal;
		return readUnits(`${hours}h${minutes}m${whole}.${afterComma ?? afterPoint}s`, rate) ?? 0;
	}
	const ofDay = /[ap]\.? ?m\.?$/i.test(text) ? secondsOfDay(text) : undefined;
	if (ofDay !== undefined) return frameOfSecond(ofDay, rate);
	return readUnits(text.replace(',', '.'), rate) ?? parseSpan(text, rate);
}

/** A label, or from 24 hours on, where there is none, `2592000f`. */
export function formatSpan(frames: number, rate: Rate): string {
	return frames < framesPerDay(rate) ? formatLabel(frames, rate) : `${frames}f`;
}

function attempt(typed: string, rate: Rate): number | InputError {
	try {
		return readTypedTime(typed, rate);
	} catch (error) {
		if (error instanceof InputError) return error;
		throw error;
	}
}

/** The full label for a typed time. What is no time stays as typed, for the checker to explain. */
export function tidyTime(typed: string, rate: Rate): string {
	const frames = attempt(typed, rate);
	if (typeof frames === 'number') return formatSpan(frames, rate);
	// Left bare, a number too large to be seconds would pass for frames.
	return /^\d+$/.test(typed.trim()) ? `${typed.trim()}s` : typed;
}

export function typedTimeFault(typed: string, rate: Rate): string | undefined {
	const frames = attempt(typed, rate);
	return typeof frames === 'number' ? undefined : frames.message;
}

/** `1 min 30 s`, `1.5 s` or `3 frames`: real time, to a hundredth of a second. */
export function inWords(frames: number, rate: Rate): string {
	if (frames > 0 && frames < rate.nominal) return frames === 1 ? '1 frame' : `${frames} frames`;
	const hundredths = Math.round(framesToMilliseconds(frames, rate) / 10);
	const parts = [
		[Math.floor(hundredths / 360_000), 'h'],
		[Math.floor(hundredths / 6000) % 60, 'min'],
		[(hundredths % 6000) / 100, 's']
	];
	return parts.flatMap(([amount, unit]) => (amount ? `${amount} ${unit}` : [])).join(' ') || '0 s';
}

/** For three fields with colons, which are `MM:SS:FF`: how to write them as hours, minutes and seconds. */
export function asHours(text: string): string | undefined {
	const fields = /^(\d{1,2}):(\d{1,2}):(\d{1,2})$/.exec(text.trim())?.slice(1);
	if (!fields?.some(Number)) return undefined;
	return `${fields.map((field) => field.padStart(2, '0')).join(':')}.00`;
}

/** How the text is being read, to show beside it. Nothing while it is no time. */
export function describeTyped(typed: string, rate: Rate): string | undefined {
	const frames = attempt(typed, rate);
	if (typeof frames !== 'number') return undefined;
	const other = asHours(typed);
	const reading = `${formatSpan(frames, rate)}, ${inWords(frames, rate)}`;
	return other ? `${reading}. For hours, minutes and seconds, write ${other}` : reading;
}
