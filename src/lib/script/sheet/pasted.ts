import { InputError } from '$lib/text/problem';
import type { Rate } from '$lib/time/rate';
import { formatSpan, tidyTime } from '$lib/time/typed';
import type { Column } from '../edit/cells';
import type { Table } from './clipboard';
import { guessLayout, timesOf, type SheetLayout } from './layout';
import { readCell, readingOf, type TimeForm } from './time-forms';

/**
 * How to read the times and lengths in a block of cells with no titles. A column of times is a
 * sheet's, and gives its form to the lengths. Without one, each cell is read as if it were typed.
 */
export function pastedTimes(
	block: Table,
	columns: readonly Column[],
	rate: Rate,
	chosen?: TimeForm
): { layout?: SheetLayout; read: (text: string) => string } {
	const known = { header: -1, columns: [...columns] };
	const times = timesOf(block, known);
	if (times.length < 2) return { read: (text) => tidyTime(text, rate) };
	const layout = guessLayout(block, rate, { known });
	const reading = readingOf(times, chosen ?? layout.times, rate);
	function read(text: string): string {
		try {
			return formatSpan(readCell(text, reading), rate);
		} catch (error) {
			if (error instanceof InputError) return text;
			throw error;
		}
	}
	return { layout, read };
}
