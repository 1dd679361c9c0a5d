import { InputError, quote } from '$lib/text/problem';
import { framesPerDay, hasLabelShape, parseLabel } from './label';
import type { Rate } from './rate';
import { readUnits } from './units';

// How files, commands and the API spell times. For what is typed in the editor, see ./typed.

/** A label, or amounts with units. It may be longer than a day. */
export function parseSpan(text: string, rate: Rate): number {
	if (hasLabelShape(text)) return parseLabel(text, rate);
	const frames = readUnits(text, rate);
	if (frames !== undefined) return frames;
	const cure = /^\d{1,9}$/.test(text)
		? `${text}s for seconds, or ${text}f for frames`
		: 'a time with its unit, such as 1.5s, 45f or 1m30s';
	throw new InputError(`${quote(text)} is not a time. Write HH:MM:SS.FF, or ${cure}.`);
}

/** The same, or a bare whole number of frames. */
export function parseLength(text: string, rate: Rate): number {
	return /^\d{1,10}$/.test(text.trim()) ? Number(text) : parseSpan(text, rate);
}

/** A place on a clock: a label, or amounts with units, under 24 hours. */
export function parseTime(text: string, rate: Rate): number {
	return withinDay(parseSpan(text, rate), text, rate);
}

export function withinDay(frames: number, text: string, rate: Rate): number {
	if (frames < framesPerDay(rate)) return frames;
	throw new InputError(`The time ${quote(text)} is past the end of the clock, at 24 hours.`);
}

/** The frames in a length as a file spells it; nothing for other text, which the checker reports. */
export function framesIn(text: string | undefined, rate: Rate): number | undefined {
	if (!text || !/^\s*[.\d]/.test(text)) return undefined;
	try {
		return parseLength(text, rate);
	} catch (error) {
		if (error instanceof InputError) return undefined;
		throw error;
	}
}

/** A setting's length, which has a limit. */
export function parseLengthUpTo(text: string, what: string, longest: number, rate: Rate): number {
	const frames = framesIn(text, rate);
	if (frames !== undefined && frames <= longest) return frames;
	throw new InputError(
		`The ${what} ${quote(text)} is not a whole number from 0 to ${longest} frames, or a length such as 100ms within that.`
	);
}
