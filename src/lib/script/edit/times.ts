import { InputError, quote } from '$lib/text/problem';
import { formatLabel, framesPerDay, parseLabel } from '$lib/time/label';
import type { Rate } from '$lib/time/rate';
import { parseTime } from '$lib/time/read';
import type { Row } from '../model';
import { changeRows } from './rows';

/**
 * Reads a time as people type one: a label, `1:30`, `90s`, `1.5s`, `45f`, or seconds
 * with optional frames, `5` and `5.15`.
 */
export function readTypedTime(typed: string, rate: Rate): number {
	const text = typed.trim().toLowerCase();
	const [, amount, unit] = /^(\d{1,9}(?:\.\d+)?) ?([fs])$/.exec(text) ?? [];
	if (unit) return Math.round(Number(amount) * (unit === 's' ? rate.nominal : 1));
	const [, seconds, frames = '0'] = /^(\d{1,5})(?:\.(\d{1,2}))?$/.exec(text) ?? [];
	if (seconds) {
		const whole = Number(seconds);
		return parseLabel(
			`${Math.floor(whole / 3600)}:${Math.floor(whole / 60) % 60}:${whole % 60}.${frames}`,
			rate
		);
	}
	return parseLabel(/^\d{1,2}:\d{1,2}$/.test(text) ? `${text}.00` : typed, rate);
}

/** The full label for a typed time. What is no time stays as typed, for the checker to explain. */
export function tidyTime(typed: string, rate: Rate): string {
	try {
		return formatLabel(readTypedTime(typed, rate), rate);
	} catch {
		return typed;
	}
}

/** Throws, and changes nothing, if any row would leave the day. */
export function shiftTimes(
	rows: readonly Row[],
	indexes: readonly number[],
	frames: number,
	rate: Rate
): Row[] {
	let carried = -1;
	return changeRows(rows, indexes, (row, index) => {
		// A row with no time runs when it is reached, so it follows a row above it that moves.
		if (carried === index - 1 && index > 0 && !row.time) carried = index;
		if (!row.time && (carried === index || !row.event || frames < 0)) return row;
		carried = index;
		const shifted = (row.time ? parseTime(row.time, rate) : 0) + frames;
		if (shifted < 0 || shifted >= framesPerDay(rate)) {
			const edge = shifted < 0 ? 'before 00:00:00.00' : 'past 24 hours';
			throw new InputError(`Row ${index + 1}, at ${quote(row.time)}, would move ${edge}.`);
		}
		return { ...row, time: formatLabel(shifted, rate) };
	});
}
