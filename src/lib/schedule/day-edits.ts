import type { CompiledSchedule } from './compile';
import { holds } from './day-choice';
import type { ChosenDays } from './day-plans';
import { dateOf, formatDay, LAST_DAY, weekdayOf, type Day } from './days';
import { splitList, weekdayKeys } from './fields';
import * as model from './model';
import { openingPeriods, periodsOn } from './opening-hours';
import type { Rule } from './rule';
import { copyOf, withDays, withItems } from './timetables';

/** That day alone, or from that day on: each week, each such weekday of the month, or each year. */
export type Reach = 'day' | 'weekly' | 'monthly' | 'yearly';

/** The day that staff have in front of them. */
export interface DayInHand {
	schedule: model.Schedule;
	compiled: CompiledSchedule;
	day: Day;
	today: Day;
}

export type Hours = Pick<model.Period, 'start' | 'stop' | 'time' | 'end'>;

function patternFor(day: Day, reach: Reach) {
	const days = weekdayKeys([weekdayOf(day)]);
	const monthDay = formatDay(day).slice(5);
	const nth = Math.ceil(dateOf(day).day / 7);
	return {
		day: {},
		weekly: { days },
		monthly: { days, nth: nth === 5 ? 'last' : String(nth) },
		yearly: { between: `${monthDay} ${monthDay}` }
	}[reach];
}

/** An `<on>` or a `<closed>`. With no `until`, its date would be that one day. */
export function daysFor(day: Day, reach: Reach, note = ''): model.Days {
	const until = reach === 'day' ? '' : formatDay(LAST_DAY);
	return model.createDays({ date: formatDay(day), until, note, ...patternFor(day, reach) });
}

function withException<Item extends { except?: string }>(item: Item, day: Day): Item {
	return { ...item, except: [...splitList(item.except ?? ''), formatDay(day)].join(' ') };
}

/** The rule without that day or, `onward`, ending before it. Nothing if no day is left. */
function takeDay({ days, choice }: ChosenDays, day: Day, onward: boolean): model.Days | undefined {
	if (choice.first === choice.last || (onward && choice.first >= day)) return undefined;
	return onward ? { ...days, until: formatDay(day - 1) } : withException(days, day);
}

export function closeDay({ schedule, day }: DayInHand, reach: Reach, note: string): model.Schedule {
	return withDays(schedule, undefined, undefined, daysFor(day, reach, note));
}

export function reopenDay({ schedule, compiled, day }: DayInHand, onward: boolean): model.Schedule {
	return compiled.days.closures
		.filter(({ choice }) => holds(choice, day))
		.reduce(
			(all, each) => withDays(all, undefined, each.days, takeDay(each, day, onward)),
			schedule
		);
}

/** With no programme, the day becomes an ordinary one. */
export function giveProgramme(
	hand: DayInHand,
	id: string | undefined,
	reach: Reach
): model.Schedule {
	const { compiled, day } = hand;
	const place = (of?: string) => hand.schedule.programmes.findIndex((each) => each.id === of);
	// The last programme in the file wins, so those after the chosen one must give way.
	const rivals = compiled.days.programmes.filter(
		({ choice, programme }) => holds(choice, day) && place(programme.id) > place(id)
	);
	let schedule = reopenDay(hand, false);
	const yields = (rival: ChosenDays) =>
		reach === 'day' || id === undefined || rival.choice.first === rival.choice.last;
	for (const rival of rivals.filter(yields))
		schedule = withDays(
			schedule,
			rival.programme,
			rival.days,
			takeDay(rival, day, reach !== 'day')
		);
	if (id === undefined) return schedule;

	schedule = withDays(schedule, { id }, undefined, daysFor(day, reach));
	const standing = rivals.findLast((rival) => !yields(rival));
	const moved = schedule.programmes[place(id)];
	if (!standing || !moved) return schedule;
	// A new id makes the move an edit: the programme is deleted, and added further down.
	const programmes = schedule.programmes.flatMap((each) => {
		if (each === moved) return [];
		return each.id === standing.programme.id ? [each, { ...moved, id: '' }] : each;
	});
	return { ...schedule, programmes };
}

/** What becomes of an item that changes from a day on. Days before that are kept only if they are still to come. */
export function changedFrom<Item extends model.Entry | model.Period>(
	item: Item,
	rule: Rule,
	{ day, today }: Pick<DayInHand, 'day' | 'today'>,
	changes: readonly Partial<Item>[]
): Item[] {
	const keepsEarlier = day > Math.max(today, rule.first);
	const start = keepsEarlier ? { date: formatDay(day) } : {};
	const later = changes.map((change, index): Item => {
		const changed = { ...item, repeat: rule.repeat, ...start, ...change };
		return keepsEarlier || index > 0 ? copyOf(changed) : changed;
	});
	return keepsEarlier ? [{ ...item, until: formatDay(day - 1) }, ...later] : later;
}

/** `onward` is that weekday from then on or, on a programme's day, all of that programme's days. */
export function changeHours(hand: DayInHand, hours: Hours, onward: boolean): model.Schedule {
	const { compiled, day } = hand;
	const programme = compiled.days.of(day).on?.programme;
	const date = formatDay(day);
	let { schedule } = hand;
	let until = '';
	for (const old of periodsOn(compiled, openingPeriods(compiled), day)) {
		const { starts } = old.rule;
		// A private event keeps its own hours.
		if (old.period.whenClosed && starts.first === starts.last) continue;
		const weekdays = starts.days.length > 0 ? starts.days : [0, 1, 2, 3, 4, 5, 6];
		const others = programme ? [] : weekdays.filter((weekday) => weekday !== weekdayOf(day));
		const rest = others.length > 0 ? [{ days: weekdayKeys(others) }] : [];
		let items = onward
			? changedFrom<model.Period>(old.period, starts, hand, rest)
			: [withException(old.period, day)];
		if (starts.first === starts.last) items = [];
		else until = old.period.until;
		schedule = withItems(schedule, old.programme, old.period.id, items);
	}
	const from = day > hand.today ? date : '';
	const days = programme ? '' : weekdayKeys([weekdayOf(day)]);
	const when = onward ? { date: from, until, days } : { date, until: date };
	const period = model.createPeriod({ ...hours, ...when });
	return withItems(schedule, programme, undefined, [period]);
}

export interface PrivateEvent {
	note: string;
	/** '' for none. */
	sequence: string;
	time: string;
	/** The venue opens for it. */
	hours?: Hours;
}

/** It holds whatever programme the day has, and on a closed day too. */
export function addEvent({ schedule, day }: DayInHand, event: PrivateEvent, reach: Reach) {
	const { note, sequence, time, hours } = event;
	const date = formatDay(day);
	const shared = { note, date, always: true, whenClosed: true, ...patternFor(day, reach) };
	const once = reach === 'day';
	const items = [
		hours && model.createPeriod({ ...shared, ...hours, until: once ? date : '' }),
		sequence && model.createEntry({ ...shared, sequence, time, repeat: once ? '' : 'daily' })
	];
	return withItems(
		schedule,
		undefined,
		undefined,
		items.flatMap((item) => item || [])
	);
}
