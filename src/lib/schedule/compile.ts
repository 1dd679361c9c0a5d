import { nameKey } from '$lib/text/names';
import { InputError, problemFrom, quote, type Problem } from '$lib/text/problem';
import { placeWarnings, zoneCure } from '$lib/time/zone-slips';
import { unreadProblems } from './attributes';
import { holds, parseDays } from './day-choice';
import { DayPlans, type ChosenDays } from './day-plans';
import { readNumber, splitList } from './fields';
import type { Days, Entry, Item, Period, Programme, Schedule } from './model';
import { parsePeriod, type PeriodRule, type State } from './periods';
import { impliedRepeat, parseRule, type Parsed, type Rule, type Venue } from './rule';
import { wallTime } from './wall-time';

/** Its `rule` leaves out what programmes, closed days and skips take. */
export interface CompiledEntry extends Parsed<Rule> {
	entry: Entry;
	programme?: Programme;
	/** The rule before closed days and skips. */
	written?: Rule;
}

export interface CompiledPeriod extends Parsed<PeriodRule> {
	period: Period;
	programme?: Programme;
}

/** What an entry or a period needs of its schedule. */
export interface Surroundings {
	place: Venue;
	days: DayPlans;
}

export interface CompiledSchedule extends Surroundings {
	/** False if the zone or place is wrong. Nothing then runs. */
	placed: boolean;
	/** Those of the programmes too. */
	entries: CompiledEntry[];
	periods: CompiledPeriod[];
	states: State[];
	problems: Problem[];
}

/** Turns what was written into rules. A faulty item does not stop the others. */
export function compileSchedule(schedule: Schedule): CompiledSchedule {
	const problems: Problem[] = [];
	function report({ line }: Item, errors: string[], warnings: string[] = []): void {
		for (const message of errors) problems.push({ severity: 'error', message, line });
		for (const message of warnings) problems.push({ severity: 'warning', message, line });
	}
	function choose(element: 'on' | 'closed', days: Days): ChosenDays[] {
		const { choice, problems, warnings } = compileDays(element, days);
		report(days, problems, warnings);
		return choice ? [{ days, choice }] : [];
	}

	const place = compilePlace(schedule, problems);
	// In the wrong place, every time would be wrong.
	const placed = !problems.some(({ severity }) => severity === 'error');
	const days = new DayPlans(
		schedule.closed.flatMap((closure) => choose('closed', closure)),
		schedule.programmes.flatMap((programme) => {
			report(programme, unreadProblems('programme', programme));
			const chosen = programme.on.flatMap((on) => choose('on', on));
			return programme.unread ? [] : chosen.map((on) => ({ ...on, programme }));
		})
	);

	const entries: CompiledEntry[] = [];
	const periods: CompiledPeriod[] = [];
	for (const programme of [undefined, ...schedule.programmes]) {
		for (const period of (programme ?? schedule).periods) {
			const compiled = compilePeriod(period, { place, days }, programme);
			report(period, compiled.problems, compiled.warnings);
			periods.push(placed ? compiled : { ...compiled, rule: undefined });
		}
		for (const entry of (programme ?? schedule).entries) {
			const compiled = compileEntry(entry, { place, days }, programme);
			report(entry, compiled.problems, compiled.warnings);
			entries.push(placed ? compiled : { ...compiled, rule: undefined, written: undefined });
		}
	}
	// Firings at one instant keep the order of the file, where programmes may come first.
	entries.sort((a, b) => (a.entry.line ?? Infinity) - (b.entry.line ?? Infinity) || 0);
	return { place, placed, days, entries, periods, states: statesOf(periods, place), problems };
}

function compilePlace(schedule: Schedule, problems: Problem[]): Venue {
	function attempt<T>(parse: () => T): T | undefined {
		try {
			return parse();
		} catch (error) {
			problems.push(problemFrom(error, schedule.line));
			return undefined;
		}
	}
	const degrees = (name: 'latitude' | 'longitude', limit: number) =>
		schedule[name] === ''
			? undefined
			: (attempt(() => readNumber(schedule[name], name, -limit, limit)) ?? 0);
	const place = {
		zone: attempt(() => readZone(schedule.zone)) ?? 'UTC',
		latitude: degrees('latitude', 90),
		longitude: degrees('longitude', 180)
	};
	if (problems.length > 0) return place;
	for (const { message } of placeWarnings(schedule))
		problems.push({ severity: 'warning', message, line: schedule.line });
	return place;
}

export function compileDays(element: 'on' | 'closed', days: Days) {
	const parsed = parseDays(days);
	const problems = days.unread ? unreadProblems(element, days) : parsed.problems;
	const choice = problems.length > 0 ? undefined : parsed.choice;
	const never = choice && choice.first === choice.last && !holds(choice, choice.first);
	const warning = `With no until, the date ${quote(days.date)} is one day, and the rest rules that day out.`;
	return { choice, problems, warnings: never && !days.except ? [warning] : [] };
}

export function compileEntry(
	entry: Entry,
	{ place, days }: Surroundings,
	programme?: Programme
): CompiledEntry {
	const { rule, problems, warnings } = parseRule(entry, place, impliedRepeat(entry, !!programme));
	problems.unshift(...unreadProblems('entry', entry));
	if (entry.sequence.trim() === '') problems.push('The entry has no sequence. Name one to start.');
	const skips = splitList(entry.skip);
	const faulty = skips.find((text) => !isUtcInstant(text));
	if (faulty) problems.push(`The skip ${quote(faulty)} is not written as 2027-03-14T07:00:00Z.`);
	const found = { entry, programme, problems, warnings };
	if (!rule || problems.length > 0) return found;
	return {
		...found,
		rule: { ...rule, gate: days.gate(entry, programme), skip: new Set(skips.map(Date.parse)) },
		written: { ...rule, gate: days.gate({ always: entry.always, whenClosed: true }, programme) }
	};
}

export function compilePeriod(
	period: Period,
	{ place, days }: Surroundings,
	programme?: Programme
): CompiledPeriod {
	const { rule, problems, warnings } = parsePeriod(period, place);
	problems.unshift(...unreadProblems('period', period));
	const found = { period, programme, problems, warnings };
	if (!rule || problems.length > 0) return found;
	const starts = { ...rule.starts, gate: days.gate(period, programme) };
	return { ...found, rule: { ...rule, starts } };
}

export function stateKey({ start, stop }: Pick<Period, 'start' | 'stop'>): string {
	return `${nameKey(start)}\n${nameKey(stop)}`;
}

function statesOf(periods: readonly CompiledPeriod[], place: Venue): State[] {
	const states = new Map<string, State>();
	for (const { period, rule } of periods) {
		if (period.disabled) continue;
		const { start, stop } = period;
		const state = states.get(stateKey(period)) ?? { start, stop, periods: [], place };
		if (rule) state.periods.push({ period, rule });
		states.set(stateKey(period), state);
	}
	return [...states.values()];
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
		throw new InputError(`The zone ${quote(zone)} is not a time zone. ${zoneCure(zone)}`);
	}
}
