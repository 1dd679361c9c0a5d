import { InputError } from '$lib/text/problem';
import { agenda } from './agenda';
import { formatInstant, type CompiledSchedule } from './compile';
import { formatDay } from './days';
import { wallTime } from './wall-time';

const MOST_EVENTS = 20_000;
const LONGEST_LINE = 75;

export interface CalendarExport {
	name: string;
	from: number;
	to: number;
	/** When it was made. */
	now: number;
	/** What staff call a sequence. */
	title?(sequence: string): string;
	/** Also marks closed days and programmes, with events that last all day. */
	specialDays?: boolean;
}

/**
 * RFC 5545, with one event for each firing. Recurrence rules cannot follow the sun, and treat
 * short months and clock changes differently from a schedule.
 */
export function writeICalendar(schedule: CompiledSchedule, options: CalendarExport): string {
	const lines = [
		'BEGIN:VCALENDAR',
		'VERSION:2.0',
		'PRODID:-//Cuewright//Schedule//EN',
		`X-WR-CALNAME:${escapeText(options.name)}`
	];
	let count = 0;
	for (const { instant, entry } of agenda(schedule, options.from, options.to)) {
		if (++count > MOST_EVENTS) throw tooMany();
		lines.push(
			'BEGIN:VEVENT',
			`UID:${escapeText(`${stamp(instant)}-${entry.id}-${options.name}@cuewright`)}`,
			`DTSTAMP:${stamp(options.now)}`,
			`DTSTART:${stamp(instant)}`,
			`SUMMARY:${escapeText(options.title?.(entry.sequence) ?? entry.sequence)}`,
			...(entry.note === '' ? [] : [`DESCRIPTION:${escapeText(entry.note)}`]),
			'TRANSP:TRANSPARENT',
			'END:VEVENT'
		);
	}
	const clock = wallTime(schedule.place.zone);
	const lastDay = options.specialDays ? clock.dayAt(options.to - 1) : -Infinity;
	for (let day = clock.dayAt(options.from); day <= lastDay; day++) {
		const { closure, on } = schedule.days.of(day);
		const title = closure
			? `Closed${closure.days.note && `: ${closure.days.note}`}`
			: on?.programme.name;
		if (title === undefined) continue;
		if (++count > MOST_EVENTS) throw tooMany();
		const [date, next] = [day, day + 1].map((each) => formatDay(each).replaceAll('-', ''));
		lines.push(
			'BEGIN:VEVENT',
			`UID:${escapeText(`${date}-${options.name}@cuewright`)}`,
			`DTSTAMP:${stamp(options.now)}`,
			`DTSTART;VALUE=DATE:${date}`,
			`DTEND;VALUE=DATE:${next}`,
			`SUMMARY:${escapeText(title)}`,
			'TRANSP:TRANSPARENT',
			'END:VEVENT'
		);
	}
	if (count === 0) throw new InputError('Nothing is scheduled in that time.');
	lines.push('END:VCALENDAR');
	return lines.map((line) => `${fold(line)}\r\n`).join('');
}

function tooMany(): InputError {
	return new InputError(`That is more than ${MOST_EVENTS} events. Export a shorter time.`);
}

function stamp(instant: number): string {
	return formatInstant(instant).replace(/[-:]/g, '');
}

function escapeText(text: string): string {
	return text
		.replace(/[\\;,]/g, '\\$&')
		.replace(/\r\n?|\n/g, '\\n')
		.replace(/\p{Cc}/gu, ' ');
}

/** The limit is in bytes, and a fold may not split a character. */
function fold(line: string): string {
	let folded = '';
	let used = 0;
	for (const character of line) {
		const size = character < '\x80' ? 1 : new TextEncoder().encode(character).length;
		if (used + size > LONGEST_LINE) [folded, used] = [`${folded}\r\n `, 1];
		folded += character;
		used += size;
	}
	return folded;
}
