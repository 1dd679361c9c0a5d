import { InputError, quote } from '$lib/text/problem';
import type { Rate } from './rate';

export interface LabelFields {
	hours: number;
	minutes: number;
	seconds: number;
	frames: number;
}

// The guide also writes a point between minutes and seconds: 00:00.01.15.
const LABEL = /^(?:(\d{1,3})[:;])?(\d{1,2})[:;.](\d{1,2})[.:;](\d{1,3})$/;

/** Drop-frame labels skip frames 0 and 1 of every minute but each tenth. */
const DROPPED = 2;
const IN_SHORT_MINUTE = 1800 - DROPPED;
const IN_TEN_MINUTES = 18000 - 9 * DROPPED;

export function looksLikeLabel(text: string): boolean {
	return text.includes(':') && LABEL.test(text.trim());
}

/** Whether `parseLabel` would find its fields, which `00;00;05;00` has too. */
export function hasLabelShape(text: string): boolean {
	return /[:;]/.test(text) && LABEL.test(text.trim());
}

export function framesPerDay(rate: Rate): number {
	return fieldsToFrames({ hours: 24, minutes: 0, seconds: 0, frames: 0 }, rate);
}

/** Why no frame has this label at this rate; nothing if one does. */
export function labelFault(label: LabelFields, rate: Rate): string | undefined {
	if (label.hours > 23) return 'hours run from 00 to 23';
	if (label.minutes > 59 || label.seconds > 59) return 'minutes and seconds run from 00 to 59';
	if (label.frames >= rate.nominal) return `frames run from 00 to ${rate.nominal - 1}`;
	if (rate.dropFrame && label.seconds === 0 && label.frames < DROPPED && label.minutes % 10 !== 0) {
		return 'drop-frame labels skip frames 00 and 01 of this minute';
	}
	return undefined;
}

export function fieldsToFrames(label: LabelFields, rate: Rate): number {
	const minutes = label.hours * 60 + label.minutes;
	const skipped = rate.dropFrame ? DROPPED * (minutes - Math.floor(minutes / 10)) : 0;
	return (minutes * 60 + label.seconds) * rate.nominal + label.frames - skipped;
}

export function framesToFields(frames: number, rate: Rate): LabelFields {
	let count = frames;
	if (rate.dropFrame) {
		const shortMinutes = Math.floor(
			Math.max(0, (frames % IN_TEN_MINUTES) - DROPPED) / IN_SHORT_MINUTE
		);
		count += DROPPED * (9 * Math.floor(frames / IN_TEN_MINUTES) + shortMinutes);
	}
	const seconds = Math.floor(count / rate.nominal);
	return {
		hours: Math.floor(seconds / 3600),
		minutes: Math.floor(seconds / 60) % 60,
		seconds: seconds % 60,
		frames: count % rate.nominal
	};
}

/** Reads `HH:MM:SS.FF` or `MM:SS.FF`, with `.`, `:` or `;` before the frames. */
export function parseLabel(text: string, rate: Rate): number {
	const match = text.includes(':') || text.includes(';') ? LABEL.exec(text.trim()) : null;
	if (!match) throw new InputError(`${quote(text)} is not a time. Write HH:MM:SS.FF.`);
	const label = {
		hours: Number(match[1] ?? 0),
		minutes: Number(match[2]),
		seconds: Number(match[3]),
		frames: Number(match[4])
	};
	const fault = labelFault(label, rate);
	if (!fault) return fieldsToFrames(label, rate);
	const cure = /^\d+:\d+:\d+$/.test(text)
		? ` For hours, minutes and seconds, write ${text}.00.`
		: '';
	throw new InputError(
		`The time ${quote(text)} does not exist at ${rate.name} fps: ${fault}.${cure}`
	);
}

export function twoDigits(value: number): string {
	return String(value).padStart(2, '0');
}

/** Always `HH:MM:SS.FF`, at drop-frame rates too. */
export function formatLabel(frames: number, rate: Rate): string {
	const label = framesToFields(Math.abs(frames), rate);
	const clock = [label.hours, label.minutes, label.seconds].map(twoDigits).join(':');
	return `${frames < 0 ? '-' : ''}${clock}.${twoDigits(label.frames)}`;
}
