import { dateOf, DAY, dayOf, MINUTE, parseDay, SECOND, type Day } from '$lib/schedule/days';
import type { Wording } from '$lib/schedule/describe';
import { MONTHS, timeOfDay } from '$lib/schedule/fields';
import { wallTime } from '$lib/schedule/wall-time';

// Every date and time on the schedule page is spelt here: in the device's locale, and the venue's zone.

const formats = new Map<string, Intl.DateTimeFormat>();

function spell(instant: number, options: Intl.DateTimeFormatOptions): string {
	const key = JSON.stringify(options);
	const settings = { timeZone: 'UTC', calendar: 'gregory', ...options };
	const format = formats.get(key) ?? new Intl.DateTimeFormat(navigator.language, settings);
	formats.set(key, format);
	return format.format(instant);
}

function spellDay(day: Day, today: Day | undefined, options: Intl.DateTimeFormatOptions): string {
	const thisYear = today !== undefined && dateOf(today).year === dateOf(day).year;
	return spell(day * DAY, { day: 'numeric', year: thisYear ? undefined : 'numeric', ...options });
}

export const LOCAL: Wording = {
	time: (time) => spell(time, { timeStyle: time % MINUTE >= SECOND ? 'medium' : 'short' }),
	day: (day, today) => spellDay(day, today, { month: 'long' }),
	date: (day, today) => spellDay(day, today, { month: 'long', weekday: 'long' }),
	monthDay(monthDay) {
		const day = dayOf({ year: 2000, month: Math.floor(monthDay / 100), day: monthDay % 100 });
		return spellDay(day, day, { month: 'long' });
	}
};

/** For browsers that do not say: regions whose week begins on Sunday, and on Saturday. */
const SUNDAY_FIRST = /^(US|CA|MX|BR|CO|PE|JP|KR|TW|HK|SG|PH|TH|ID|IN|PK|IL|SA|ZA|PT)$/;
const SATURDAY_FIRST = /^(EG|IQ|IR|JO|KW|OM|QA|BH|DZ)$/;

/** 0 is Monday. */
export function firstWeekday(): number {
	type WeekInfo = { firstDay: number };
	const locale: { region?: string; weekInfo?: WeekInfo; getWeekInfo?(): WeekInfo } =
		new Intl.Locale(navigator.language).maximize();
	const { region = '' } = locale;
	const guess = SUNDAY_FIRST.test(region) ? 7 : SATURDAY_FIRST.test(region) ? 6 : 1;
	return ((locale.getWeekInfo?.() ?? locale.weekInfo)?.firstDay ?? guess) - 1;
}

export function weekInOrder(): number[] {
	const first = firstWeekday();
	return Array.from({ length: 7 }, (_, index) => (first + index) % 7);
}

/** 0 is Monday, as 5 January 1970 was. */
export function weekdayName(weekday: number, form: 'narrow' | 'short' | 'long'): string {
	return spell((4 + weekday) * DAY, { weekday: form });
}

export function monthName(month: number, form: 'short' | 'long'): string {
	return spell(Date.UTC(2000, month - 1), { month: form });
}

export function monthAndYear(day: Day): string {
	return spell(day * DAY, { month: 'long', year: 'numeric' });
}

/** When the clocks go back, which of its two turns a time is; otherwise nothing. */
export function repeatedHour(instant: number, zone: string): '' | 'first' | 'second' {
	const [{ before = 0, after = 0, change = 0 } = {}] = wallTime(zone).changes(
		instant - DAY,
		instant + DAY
	);
	if (instant < change - (before - after) || instant >= change + (before - after)) return '';
	return instant < change ? 'first' : 'second';
}

/** On the schedule's wall clock, whatever the zone of this device. */
export function timeIn(instant: number, zone: string, withSeconds = true): string {
	const time = wallTime(zone).timeAt(instant);
	const text = LOCAL.time(withSeconds ? time : time - (time % MINUTE));
	const turn = repeatedHour(instant, zone);
	return turn ? `${text} (${turn === 'first' ? '1st' : '2nd'})` : text;
}

/** `Sat 25 Dec`, with the year unless it is that of `today`. */
export function shortDate(day: Day, today: Day): string {
	return spellDay(day, today, { month: 'short', weekday: 'short' });
}

export function shortMoment(instant: number, zone: string, today: Day): string {
	const day = wallTime(zone).dayAt(instant);
	const date = ['Today', 'Tomorrow'][day - today] ?? shortDate(day, today);
	return `${date}, ${timeIn(instant, zone)}`;
}

const PLAIN_DATE = new RegExp(`(\\w+day )?(\\d\\d?) (${MONTHS.join('|')})(?: (\\d{4}))?`, 'g');

/** Respells the dates and times in a sentence that the controller wrote. */
export function inLocale(text: string, today: Day): string {
	return text
		.replace(PLAIN_DATE, (_, weekday, day, month, year) => {
			const date = { year: Number(year), month: MONTHS.indexOf(month) + 1, day: Number(day) };
			if (!year) return (weekday ?? '') + LOCAL.monthDay(date.month * 100 + date.day);
			return LOCAL[weekday ? 'date' : 'day'](dayOf(date), today);
		})
		.replace(/\b\d{4}-\d\d-\d\d\b/g, (date) => LOCAL.date(parseDay(date) ?? today, today))
		.replace(/\b([01]\d|2[0-3])(:[0-5]\d){1,2}\b/g, (time) => LOCAL.time(timeOfDay(time) ?? 0));
}

export function scheduleName(path: string): string {
	return path.replace(/\.xml$/i, '');
}

/** `in 12 min` */
export function timeUntil(milliseconds: number): string {
	const minutes = Math.ceil(milliseconds / MINUTE);
	if (minutes <= 1) return `in ${Math.ceil(milliseconds / SECOND)} s`;
	if (minutes < 60) return `in ${minutes} min`;
	if (minutes < 48 * 60) return `in ${Math.floor(minutes / 60)} h ${minutes % 60} min`;
	return `in ${Math.round(milliseconds / DAY)} days`;
}
