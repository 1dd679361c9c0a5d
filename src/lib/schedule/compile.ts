import { InputError, problemFrom, quote, type Problem } from '$lib/text/problem';
import type { Day } from './days';
import { readDate, readNumber, splitList } from './fields';
import type { Closure, Entry, Schedule } from './model';
import { parseRule, type Venue, type Rule } from './rule';
import { wallTime } from './wall-time';

const MOST_CLOSED_DAYS = 3660;

export interface CompiledEntry {
	entry: Entry;
	/** With closed days and skips left out. Missing if the entry has a problem. */
	rule?: Rule;
	/** The rule as written, before closed days and skips. */
	written?: Rule;
	problems: string[];
}

export interface CompiledSchedule {
	place: Venue;
	/** Each closed day, with its note. */
	closed: Map<Day, string>;
	entries: CompiledEntry[];
	problems: Problem[];
}

/** Turns what was written into rules. A faulty entry does not stop the others. */
export function compileSchedule(schedule: Schedule): CompiledSchedule {
	const problems: Problem[] = [];
	function attempt<T>(line: number | undefined, parse: () => T): T | undefined {
		try {
			return parse();
		} catch (error) {
			problems.push(problemFrom(error, line));
			return undefined;
		}
	}
	const degrees = (name: 'latitude' | 'longitude', limit: number) =>
		schedule[name] === ''
			? undefined
			: (attempt(schedule.line, () => readNumber(schedule[name], name, -limit, limit)) ?? 0);

	const place: Venue = {
		zone: attempt(schedule.line, () => readZone(schedule.zone)) ?? 'UTC',
		latitude: degrees('latitude', 90),
		longitude: degrees('longitude', 180)
	};
	// In the wrong place, every time would be wrong.
	const placed = problems.length === 0;
	const closed = new Map<Day, string>();
	for (const closure of schedule.closed) attempt(closure.line, () => close(closure, closed));

	const entries = schedule.entries.map((entry) => compileEntry(entry, place, closed));
	for (const { entry, problems: messages } of entries) {
		for (const message of messages) problems.push({ severity: 'error', message, line: entry.line });
	}
	const unplaced = () => entries.map(({ entry, problems }) => ({ entry, problems }));
	return { place, closed, entries: placed ? entries : unplaced(), problems };
}

export function compileEntry(
	entry: Entry,
	place: Venue,
	closed: ReadonlyMap<Day, string>
): CompiledEntry {
	const { rule: written, problems } = parseRule(entry, place);
	if (entry.sequence.trim() === '') problems.push('The entry has no sequence. Name one to start.');
	const skips = splitList(entry.skip);
	const faulty = skips.find((text) => !isUtcInstant(text));
	if (faulty) problems.push(`The skip ${quote(faulty)} is not written as 2027-03-14T07:00:00Z.`);
	if (!written || problems.length > 0) return { entry, problems };

	const rule: Rule = {
		...written,
		closed: entry.whenClosed ? undefined : closed,
		skip: new Set(skips.map(Date.parse))
	};
	return { entry, rule, written, problems };
}

/** `2027-03-14T07:00:00Z` */
export function formatInstant(instant: number): string {
	return new Date(instant).toISOString().replace(/\.\d+Z$/, 'Z');
}

function isUtcInstant(text: string): boolean {
	const instant = Date.parse(text);
	return !Number.isNaN(instant) && formatInstant(instant) === text;
}

function readZone(zone: string): string {
	try {
		if (/^[+-]/.test(zone) && !/^[+-]([01]\d|2[0-3])(:?[0-5]\d)?$/.test(zone)) throw new Error();
		wallTime(zone);
		return zone;
	} catch {
		throw new InputError(
			`The zone ${quote(zone)} is not a time zone. Write a name such as America/New_York.`
		);
	}
}

function close({ date, until, note }: Closure, closed: Map<Day, string>): void {
	const first = readDate(date, 'closed date');
	const last = until === '' ? first : readDate(until, 'until date');
	if (last < first) throw new InputError(`The until date ${quote(until)} is before ${date}.`);
	if (closed.size + last - first >= MOST_CLOSED_DAYS) {
		throw new InputError(`A schedule holds at most ${MOST_CLOSED_DAYS} closed days.`);
	}
	for (let day = first; day <= last; day++) closed.set(day, note);
}
