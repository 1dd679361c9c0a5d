import { DAY, formatDay, formatTimeOfDay } from '$lib/schedule/days';
import { readDate, readEnd } from '$lib/schedule/fields';

// A file may spell a value in many ways, and a form's controls take only one.

/** What a field says, or `fallback` if it is empty or cannot be read. */
export function readOr<Value>(
	text: string | undefined,
	read: (text: string) => Value,
	fallback: Value
) {
	try {
		return text?.trim() ? read(text.trim()) : fallback;
	} catch {
		return fallback;
	}
}

export function dateValue(text: string | undefined): string {
	return readOr(text, (date) => formatDay(readDate(date, 'date')), '');
}

export function timeValue(text: string): string {
	return readOr(text, (time) => formatTimeOfDay(readEnd(time) % DAY), '');
}

export function toggled(list: readonly number[], value: number): number[] {
	const others = list.filter((each) => each !== value);
	return others.length < list.length ? others : [...list, value].sort((a, b) => a - b);
}
