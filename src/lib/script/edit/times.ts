import { InputError, quote } from '$lib/text/problem';
import { formatLabel, framesPerDay } from '$lib/time/label';
import type { Rate } from '$lib/time/rate';
import { parseTime } from '$lib/time/read';
import type { Row } from '../model';
import { changeRows } from './rows';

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
