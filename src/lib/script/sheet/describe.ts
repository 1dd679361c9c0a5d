import { InputError, listOf, quote } from '$lib/text/problem';
import type { Rate } from '$lib/time/rate';
import { formatSpan } from '$lib/time/typed';
import type { Cues } from './cue-sheet';
import type { Table } from './clipboard';
import { timesOf, type SheetLayout } from './layout';
import { readCell, readingOf, TIME_FORMS, type TimeForm } from './time-forms';
import { isOwnExport } from './titles';

// What an import tells the user, in the preview and on the command line alike.

export function describeTimes({ times, why, rate: sheetRate }: SheetLayout, rate: Rate): string {
	const counted = times === 'timecode' || times === 'frames';
	const at = counted ? ` at ${(sheetRate ?? rate).name} fps` : '';
	return `Times were read as ${TIME_FORMS[times][0]}${at}${why && `, since ${why}`}.`;
}

export function describeLengths(table: Table, { header, times }: SheetLayout): string {
	if (isOwnExport(table[header] ?? []))
		return 'A length that is a bare number stays frames, since these are the titles that Export writes.';
	const bare = times === 'timecode' || times === 'clock' || times === 'days' ? 'seconds' : times;
	return `Lengths were read as the times were: a whole number is ${bare}, unless its title has a unit.`;
}

/** Each reading that remains, with what it makes of the doubtful cell. */
export function readingsInDoubt(table: Table, layout: SheetLayout, rate: Rate) {
	const { forms = [], cell = '' } = layout.doubt ?? {};
	const cells = timesOf(table, layout);
	return forms.map((form): { form: TimeForm; result: string } => {
		try {
			const frames = readCell(cell, readingOf(cells, form, rate, layout.rate));
			return { form, result: formatSpan(frames, rate) };
		} catch (error) {
			if (!(error instanceof InputError)) throw error;
			return { form, result: `not a time at ${(layout.rate ?? rate).name} fps` };
		}
	});
}

export function describeDoubt(table: Table, layout: SheetLayout, rate: Rate): string {
	const readings = readingsInDoubt(table, layout, rate).map(
		({ form, result }) => `${form} (${result})`
	);
	return `${quote(layout.doubt?.cell ?? '')} may be ${listOf(readings)}: ${layout.why}.`;
}

/** The titles of the columns that hold something, and go nowhere. */
export function columnsLeftOut(table: Table, { header, columns }: SheetLayout): string[] {
	const filled = new Set<number>();
	for (const cells of table.slice(header + 1))
		cells.forEach((cell, index) => cell && columns[index] === undefined && filled.add(index));
	return [...filled]
		.sort((a, b) => a - b)
		.map((index) => table[header]?.[index] || `column ${index + 1}`);
}

/** Editing programs begin their timelines at an hour, which only a timecode sequence expects. */
export function lateStart({ rows, markers }: Cues): string | undefined {
	const times = [rows.find(({ time }) => time)?.time, markers[0]?.time];
	const [first = ''] = times.filter(Boolean).sort();
	return /^\d\d:/.test(first) && first >= '00:58' ? first : undefined;
}
