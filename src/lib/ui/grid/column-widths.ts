import { cellText, type Column } from '$lib/script/edit/cells';
import type { Row } from '$lib/script/model';

/** In pixels: the least that a column is squeezed to, and the most that its text earns it. */
const RANGES = {
	disabled: [28, 28],
	label: [52, 190],
	time: [98, 98],
	device: [64, 170],
	event: [112, 220],
	data: [76, 340],
	group: [64, 130],
	comment: [84, 84]
} as const;
/** A name that is cut short could be another, so one this wide is cut only to keep a row's data in view. */
const WIDEST_UNCUT = 140;
const NARROWEST_DATA = 64;
const CHARACTER = 7.4;
const PADDING = 20;
/** Widths follow this many rows, so that they cost the same in any sequence. */
const SAMPLED = 300;

/** The grid's CSS tracks, and the width below which it scrolls sideways. Comment takes what is left. */
export function columnTracks(
	rows: readonly Row[],
	columns: readonly Column[],
	chosen: Readonly<Record<string, number | undefined>>,
	room: number
): { tracks: string; least: number } {
	const sample = rows.slice(0, SAMPLED);
	const gutter = 22 + 8 * Math.max(2, String(rows.length).length);
	const sizes = columns.map((column) => {
		const [least, most] = RANGES[typeof column === 'number' ? 'data' : column];
		// A number may be a length, which is shown as a full label.
		const shown = (text: string) =>
			Math.max(text.length, /^\d/.test(text) ? 'HH:MM:SS.FF'.length : 0);
		const longest = Math.max(0, ...sample.map((row) => shown(cellText(row, column))));
		const wanted =
			chosen[column] ?? Math.max(least, Math.min(most, Math.ceil(longest * CHARACTER) + PADDING));
		const uncut = Math.max(least, Math.min(wanted, WIDEST_UNCUT));
		return { least: chosen[column] ?? uncut, most: column === 'comment' ? '1fr' : `${wanted}px` };
	});
	const isData = (at: number) => typeof columns[at] === 'number';
	const free = sizes.filter((_, at) => isData(at) && chosen[columns[at] ?? ''] === undefined);
	const lastData = columns.findLastIndex((_, at) => isData(at));
	const excess = () =>
		sizes.slice(0, lastData + 1).reduce((sum, { least }) => sum + least, gutter) - room;
	// The widest give way first.
	for (let cap = WIDEST_UNCUT; cap >= NARROWEST_DATA && excess() > 0; cap -= 4)
		for (const size of free) size.least = Math.min(size.least, cap);
	return {
		tracks: [`${gutter}px`, ...sizes.map(({ least, most }) => `minmax(${least}px, ${most})`)].join(
			' '
		),
		least: sizes.reduce((sum, { least }) => sum + least, gutter)
	};
}
