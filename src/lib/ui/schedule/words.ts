import {
	dateOf,
	DAY,
	formatTimeOfDay,
	MINUTE,
	SECOND,
	weekdayOf,
	type Day
} from '$lib/schedule/days';
import { MONTHS, WEEKDAYS } from '$lib/schedule/fields';
import { wallTime } from '$lib/schedule/wall-time';
import type { HistoryItem } from '$lib/services/schedule/api';
import type { Tone } from '$lib/ui/kit';

/** On the schedule's wall clock, whatever the zone of this device. */
export function timeIn(instant: number, zone: string): string {
	return formatTimeOfDay(wallTime(zone).timeAt(instant));
}

export function shortWeekday(day: Day): string {
	return WEEKDAYS[weekdayOf(day)]?.slice(0, 3) ?? '';
}

/** `Sat 25 Dec`, with the year unless it is that of `today`. */
export function shortDate(day: Day, today: Day): string {
	const date = dateOf(day);
	const year = date.year === dateOf(today).year ? '' : ` ${date.year}`;
	return `${shortWeekday(day)} ${date.day} ${MONTHS[date.month - 1]?.slice(0, 3)}${year}`;
}

export function shortMoment(instant: number, zone: string, today: Day): string {
	const day = wallTime(zone).dayAt(instant);
	const date = ['Today', 'Tomorrow'][day - today] ?? shortDate(day, today);
	return `${date}, ${timeIn(instant, zone)}`;
}

export function scheduleName(path: string): string {
	return path.replace(/\.xml$/i, '');
}

export const OUTCOMES: Record<HistoryItem['outcome'], { label: string; tone: Tone }> = {
	ran: { label: 'Ran', tone: 'ok' },
	missed: { label: 'Missed', tone: 'warn' },
	skipped: { label: 'Skipped', tone: 'neutral' },
	failed: { label: 'Did not run', tone: 'danger' }
};

/** `in 12 min` */
export function timeUntil(milliseconds: number): string {
	const minutes = Math.ceil(milliseconds / MINUTE);
	if (minutes <= 1) return `in ${Math.ceil(milliseconds / SECOND)} s`;
	if (minutes < 60) return `in ${minutes} min`;
	if (minutes < 48 * 60) return `in ${Math.floor(minutes / 60)} h ${minutes % 60} min`;
	return `in ${Math.round(milliseconds / DAY)} days`;
}
