import { formatDay, formatTimeOfDay, type Day } from '$lib/schedule/days';
import { wallTime } from '$lib/schedule/wall-time';
import type { HistoryItem, ScheduleChange } from './api';
import { outcomeOf } from './outcome';

const TITLES = ['Date', 'Time', 'UTC offset', 'Kind', 'Name', 'Outcome', 'Who', 'Details'];

export interface DayReport {
	day: Day;
	zone: string;
	history: readonly HistoryItem[];
	changes: readonly ScheduleChange[];
	/** What staff call a sequence. */
	title(sequence: string): string;
}

/** One day's firings and changes as CSV, in order of time. A spreadsheet takes no cell for a formula. */
export function writeDayReport({ day, zone, history, changes, title }: DayReport): string {
	const clock = wallTime(zone);
	const lines = [
		...history.map((item) => {
			const { label, reason } = outcomeOf(item);
			const cells = [item.period ? 'Hours' : 'Show', title(item.sequence), label, '', reason];
			return { time: item.due, cells };
		}),
		...changes.map(({ time, by, path, text }) => ({ time, cells: ['Change', path, '', by, text] }))
	];
	const rows = lines
		.filter(({ time }) => clock.dayAt(time) === day)
		.sort((a, b) => a.time - b.time)
		.map(({ time, cells }) => {
			const offset = clock.offsetAt(time);
			const utc = `UTC${offset < 0 ? '-' : '+'}${formatTimeOfDay(Math.abs(offset))}`;
			return [formatDay(day), formatTimeOfDay(clock.timeAt(time)).padEnd(8, ':00'), utc, ...cells];
		});
	// Without the mark, Excel reads the file in the machine's old code page.
	return `\ufeff${[TITLES, ...rows].map((row) => `${row.map(csvCell).join()}\r\n`).join('')}`;
}

/** Papa Parse is bundled with the editor, which an old tablet cannot load. */
function csvCell(text: string): string {
	const safe = text.replace(/^(?=[=+\-@\t\r])/, "'");
	return safe !== text || /[",\r\n]/.test(text) ? `"${safe.replaceAll('"', '""')}"` : text;
}
