import ICAL from 'ical.js';
import { decodeText } from '$lib/text/decode';
import { InputError, messageOf, quote } from '$lib/text/problem';
import { checkSize } from '$lib/text/xml-reader';
import { DAY, dayOf, HOUR, MINUTE, parseDay, SECOND, type Day } from './days';
import { wallTime } from './wall-time';

export const ICALENDAR_BYTES = 8 * 1024 * 1024;
/** How far ahead an event that repeats is followed. */
export const IMPORTED_YEARS = 2;
const MOST_OCCURRENCES = 5000;
/** Dates that are tried for a repeat. A rule such as 30 February never gives one. */
const MOST_TRIES = { rule: 30_000, file: 300_000 };

/** One event, or one time of an event that repeats. */
export type Occurrence = { uid: string; title: string } & (
	{ wholeDay: true; first: Day; last: Day } | { wholeDay: false; start: number; end: number }
);

export interface ReadCalendar {
	/** '' if the file gives none. */
	name: string;
	/** Those that are not over yet, in order. */
	occurrences: Occurrence[];
	/** What was left out or guessed, and why. */
	warnings: string[];
}

/** Reads RFC 5545. Times with no zone are in the calendar's own, or else in `zone`. */
export function readICalendar(bytes: Uint8Array, zone: string, now: number): ReadCalendar {
	checkSize(bytes.length, ICALENDAR_BYTES);
	const calendars = parse(bytes);
	const reader = new Reader(zone, now);
	for (const calendar of calendars) reader.read(calendar);
	const startOf = (each: Occurrence) =>
		each.wholeDay ? wallTime(zone).instantOf(each.first) : each.start;
	return {
		name: calendars[0] ? textOf(calendars[0], 'x-wr-calname') || textOf(calendars[0], 'name') : '',
		occurrences: reader.occurrences.sort((a, b) => startOf(a) - startOf(b)),
		warnings: [...reader.warnings]
	};
}

function parse(bytes: Uint8Array): ICAL.Component[] {
	const text = decodeText(withCharactersWhole(bytes));
	const [first, ends] = [
		text.search(/^[ \t]*BEGIN:VCALENDAR/im),
		[...text.matchAll(/END:VCALENDAR/gi)]
	];
	if (first < 0)
		throw new InputError('This is not an iCalendar file. Export the calendar as an .ics file.');
	const end = ends.at(-1);
	if (!end) throw new InputError('The calendar has no end, so it was cut short. Export it again.');
	const lines = text
		.slice(first, end.index + end[0].length)
		.trim()
		.replace(/\n[ \t]/g, '')
		.split('\n')
		.map((line) => line.replaceAll('\0', '').replaceAll('\u00a0', ' ').trim())
		.filter(Boolean)
		// Many programs leave VALUE=DATE out.
		.map((line) =>
			line.replace(
				/^(DTSTART|DTEND|EXDATE|RECURRENCE-ID)(?:;TZID=[^:]*)?:(?=\d{8}(,|$))/i,
				'$1;VALUE=DATE:'
			)
		);
	const stray = lines.find((line) => !/^[\w.-]+[;:]/.test(line));
	if (stray) throw new InputError(`The calendar has a line that cannot be read: ${quote(stray)}.`);
	try {
		const parsed: unknown[] = ICAL.parse(lines.join('\r\n'));
		const roots = typeof parsed[0] === 'string' ? [parsed] : parsed;
		return roots.map((root) => new ICAL.Component(root as unknown[]));
	} catch (error) {
		throw new InputError(`The calendar cannot be read: ${quote(messageOf(error))}.`);
	}
}

/** Some programs fold a line in the middle of a UTF-8 character. */
function withCharactersWhole(bytes: Uint8Array): Uint8Array {
	const dropped = new Set<number>();
	for (let at = bytes.indexOf(10); at > 0; at = bytes.indexOf(10, at + 1)) {
		const from = bytes[at - 1] === 13 ? at - 1 : at;
		const splits = (bytes[from - 1] ?? 0) >= 0x80 && (bytes[at + 2] ?? 0) >> 6 === 2;
		if (splits && bytes[at + 1] === 32)
			dropped
				.add(from)
				.add(at)
				.add(at + 1);
	}
	return dropped.size > 0 ? bytes.filter((_, at) => !dropped.has(at)) : bytes;
}

function textOf(component: ICAL.Component, name: string): string {
	return String(component.getFirstPropertyValue(name) ?? '')
		.replace(/[\s\p{Cc}]+/gu, ' ')
		.trim()
		.slice(0, 200);
}

function isKnownZone(zone: string): boolean {
	try {
		return /^[a-z]+\/|^(utc|gmt)$/i.test(zone) && !!wallTime(zone);
	} catch {
		return false;
	}
}

class Reader {
	readonly occurrences: Occurrence[] = [];
	readonly warnings = new Set<string>();
	#floating: string;
	#tries = 0;

	constructor(
		private readonly zone: string,
		private readonly now: number
	) {
		this.#floating = zone;
	}

	read(calendar: ICAL.Component): void {
		const own = textOf(calendar, 'x-wr-timezone');
		this.#floating = isKnownZone(own) ? own : this.zone;
		for (const zone of calendar.getAllSubcomponents('vtimezone')) {
			// The library works a zone's rules out to the end, and only yearly ones end soon.
			const rules = zone.getAllSubcomponents().flatMap((part) => part.getAllProperties('rrule'));
			if (rules.some((rule) => rule.toJSON()[3]?.freq !== 'YEARLY'))
				calendar.removeSubcomponent(zone);
		}
		const events = calendar.getAllSubcomponents('vevent');
		const replaced = new Set<string>();
		const changesFirst = (event: ICAL.Component) => Number(!event.hasProperty('recurrence-id'));
		for (const event of events.sort((a, b) => changesFirst(a) - changesFirst(b))) {
			try {
				this.#readEvent(event, replaced);
			} catch (error) {
				const cause = error instanceof InputError ? error.message : 'its dates cannot be read.';
				this.warnings.add(`${quote(textOf(event, 'summary'))} is left out: ${cause}`);
			}
			if (this.occurrences.length > MOST_OCCURRENCES)
				throw new InputError(`The calendar has more than ${MOST_OCCURRENCES} events to come.`);
		}
	}

	/** `replaced` holds the times of repeating events that another event moves or cancels. */
	#readEvent(event: ICAL.Component, replaced: Set<string>): void {
		const title = textOf(event, 'summary');
		const uid = textOf(event, 'uid') || title;
		const [original] = this.#instants(event, 'recurrence-id');
		if (original !== undefined) replaced.add(`${original} ${uid}`);
		if (/^cancelled$/i.test(textOf(event, 'status'))) return;

		const property = event.getFirstProperty('dtstart');
		const first = property?.getFirstValue();
		if (!property || !(first instanceof ICAL.Time)) throw new InputError('it has no start.');
		// The library would roll 31 February over into March.
		if (parseDay(String(property.toJSON()[3]).slice(0, 10)) === undefined)
			throw new InputError('its date does not exist.');
		const start = this.#instant(first, property);
		const duration = event.getFirstPropertyValue('duration');
		const given = duration instanceof ICAL.Duration ? duration.toSeconds() * SECOND : 0;
		const length = Math.max(0, (this.#instants(event, 'dtend')[0] ?? start + given) - start);
		const outlook = /^true$/i.test(textOf(event, 'x-microsoft-cdo-alldayevent'));

		const starts = new Set([start, ...this.#instants(event, 'rdate')]);
		for (const rule of event.getAllProperties('rrule'))
			for (const at of this.#repeats(rule.getFirstValue(), first, property)) starts.add(at);
		for (const at of this.#instants(event, 'exdate')) starts.delete(at);
		for (const at of starts) {
			if (original === undefined && replaced.has(`${at} ${uid}`)) continue;
			if (first.isDate || outlook) {
				// Outlook gives midnight in some zone, which may not be ours.
				const day = first.isDate ? at / DAY : Math.round((at + wallOf(first) - start) / DAY);
				const last = day + Math.max(1, Math.round(length / DAY)) - 1;
				if (last >= wallTime(this.zone).dayAt(this.now))
					this.occurrences.push({ uid, title, wholeDay: true, first: day, last });
			} else if (wallTime(this.zone).dayAt(at + length) >= wallTime(this.zone).dayAt(this.now))
				this.occurrences.push({ uid, title, wholeDay: false, start: at, end: at + length });
		}
	}

	*#repeats(rule: unknown, first: ICAL.Time, property: ICAL.Property): Generator<number> {
		if (!(rule instanceof ICAL.Recur)) throw new InputError('its repeat cannot be read.');
		if (/^(SECOND|MINUTE)LY$/.test(rule.freq)) throw new InputError('it repeats too often.');
		const { until } = rule;
		const last = until?.isDate ? undefined : until && this.#instant(until, property);
		const endless = rule.clone();
		endless.until = null;
		const iterator = endless.iterator(first);
		const check = iterator.check_contracting_rules.bind(iterator);
		const most = Math.min(this.#tries + MOST_TRIES.rule, MOST_TRIES.file);
		iterator.check_contracting_rules = () => {
			if (++this.#tries > most) throw new InputError('its repeat takes too long to work out.');
			return check();
		};
		const horizon = this.now + IMPORTED_YEARS * 366 * DAY;
		for (let time = iterator.next(); time; time = iterator.next()) {
			if (wallOf(time) > horizon || (until?.isDate && wallOf(time) >= wallOf(until) + DAY)) return;
			const at = this.#instant(time, property);
			if (at > (last ?? Infinity)) return;
			yield at;
		}
	}

	#instants(event: ICAL.Component, name: string): number[] {
		return event.getAllProperties(name).flatMap((property) =>
			property.getValues().map((value: ICAL.Time | ICAL.Period) => {
				return this.#instant(value instanceof ICAL.Period ? value.start : value, property);
			})
		);
	}

	/** A date with no time counts from midnight in UTC, so that it stays that date. */
	#instant(time: ICAL.Time, property: ICAL.Property): number {
		const wall = wallOf(time);
		if (!Number.isFinite(wall)) throw new InputError('its dates cannot be read.');
		if (time.isDate || time.zone === ICAL.Timezone.utcTimezone) return wall;
		const named = String(property.getParameter('tzid') ?? '');
		const known = isKnownZone(named);
		if (!known && time.zone !== ICAL.Timezone.localTimezone) return time.toUnixTime() * SECOND;
		if (!known && named) {
			this.warnings.add(
				`The file does not define the zone ${quote(named)}, so its times are read in ${this.#floating}.`
			);
		}
		const day = Math.floor(wall / DAY);
		return wallTime(known ? named : this.#floating).instantOf(day, wall - day * DAY);
	}
}

/** The time as it is written, as if that were UTC. */
function wallOf(time: ICAL.Time): number {
	return dayOf(time) * DAY + time.hour * HOUR + time.minute * MINUTE + time.second * SECOND;
}
