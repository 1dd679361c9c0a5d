import { InputError } from '$lib/text/problem';
import type { Sheet, SheetLayout } from '../layout';
import { SHEET_LIMITS, tooLarge } from '../table';

export interface ListedMarker {
	time: string;
	name: string;
	comment?: string;
	/** In the file, where it has lines. */
	line?: number;
}

/** The sheet for a file that is no table itself. `what` is the kind of file: `a CMX 3600 EDL`. */
export function markerList(
	what: string,
	markers: readonly ListedMarker[],
	known: Pick<SheetLayout, 'times' | 'rate'>,
	more: Partial<Sheet> = {}
): Sheet {
	if (markers.length === 0) throw new InputError(`This is ${what}, but it has no markers.`);
	if (markers.length > SHEET_LIMITS.rows) throw tooLarge();
	return {
		name: '',
		table: [
			['Time', 'Name', 'Comment'],
			...markers.map(({ time, name, comment = '' }) => [time, name.trim(), comment.trim()])
		],
		lines: [1, ...markers.map(({ line = 1 }) => line)],
		known: { header: 0, columns: ['time', 'name', 'comment'], why: `this is ${what}`, ...known },
		...more
	};
}

/** Finer than a sample, and never with an exponent. */
export function secondsCell(seconds: number): string {
	return seconds.toFixed(6);
}
