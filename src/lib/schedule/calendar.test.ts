import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { agenda } from './agenda';
import { findClashes } from './clashes';
import { compileSchedule, formatInstant } from './compile';
import { addEvent, changeHours, closeDay, giveProgramme, reopenDay } from './day-edits';
import { DAY, easterOf, formatDay, MINUTE, parseDay } from './days';
import { describeDays, describePeriod, describeRule } from './describe';
import { applyEdit, isSame, reverse } from './edits';
import { readSchedule, writeSchedule } from './file';
import { editsBetween } from './difference';
import { changeShow } from './show-edits';
import { withIds } from './timetables';

const read = (lines, place = 'zone="UTC"') =>
	readSchedule(`<schedule ${place}>${lines}</schedule>`);
const firingsOf = (schedule, from, days = 1) => [
	...agenda(compileSchedule(schedule), Date.parse(from), Date.parse(from) + days * DAY)
];
const times = (...args) =>
	firingsOf(...args)
		.map(({ instant, entry }) => `${formatInstant(instant).slice(11, 16)} ${entry.sequence}`)
		.join();
const period = (more) => `<period start="On" stop="Off" ${more}/>`;

test('Easter falls as the almanacs say, in the years that need a correction too', () => {
	expect([1954, 1981, 2027, 2038, 2049, 2285].map((year) => formatDay(easterOf(year)))).toEqual([
		'1954-04-18',
		'1981-04-19',
		'2027-03-28',
		'2038-04-25',
		'2049-04-18',
		'2285-03-22'
	]);
});

describe('spellings', () => {
	const rule = (more) => {
		const { schedule, problems } = read(`<entry sequence="A" repeat="daily" ${more}/>`);
		expect(problems).toEqual([]);
		const [{ rule }] = compileSchedule(schedule).entries;
		return { ...rule, gate: undefined };
	};
	test.each([
		['days', 'mon tue wed thu fri', ['Mon-Fri', 'weekdays', 'Monday to Friday', 'Mon – Fri']],
		['days', 'sat sun', ['weekends', 'Sat & Sun', 'Sa/Su', 'Saturdays and Sundays', 'Sat., Sun.']],
		['days', 'mon fri sat sun', ['Fri-Mon']],
		['days', 'tue wed thu', ['Tues, Weds, Thurs']],
		['time', '09:00', ['9:00 AM', '9am', '9:00 a.m.', '9.00', '9:00\u202fAM']],
		['time', '00:30', ['12:30 AM']],
		['date', '2027-12-05', ['2027-12-5', '2027/12/05', '5 December 2027', 'Dec 5th, 2027']],
		['months', '1 11 12', ['Nov-Jan', '11, 12, 1']],
		['between', '01-05 12-24', ['1-5 to 12-24', '01-05..12-24']]
	])('%s="%s" may be written as %j', (name, plain, others) => {
		for (const other of others)
			expect(rule(`${name}="${other.replace('&', '&amp;')}"`)).toEqual(rule(`${name}="${plain}"`));
	});

	test.each([
		'date="05/12/2027"',
		'time="13:00 PM"',
		'time="9"',
		'days="t"',
		'days="fri" nth="6"',
		'nth="1"',
		'months="0"',
		'between="24-12 26-12"',
		'easter="soon"'
	])('%s is refused, and quoted', (more) => {
		const value = /"([^" ]+)[^"]*"$/.exec(more)[1];
		expect(read(`<entry sequence="A" repeat="daily" ${more}/>`).problems).toMatchObject([
			{ severity: 'error', message: expect.stringContaining(value) }
		]);
	});

	test.each([
		['10:00', '5:00', true],
		['09:00', '05:30', true],
		['10:00', '5:00 AM', false],
		['10:00', '02:00', false],
		['22:00', '5:00', false]
	])('from %s to %s is warned of: %s', (time, end, warned) => {
		const hours = `time="${time}" end="${end}"`;
		const { problems } = read(`${period(hours)}<entry sequence="A" repeat="hourly" ${hours}/>`);
		const warning = { severity: 'warning', message: expect.stringContaining(`"${end}"`) };
		expect(problems).toMatchObject(warned ? [warning, warning] : []);
	});
});

describe('periods by the sun', () => {
	const TROMSO = 'zone="Europe/Oslo" latitude="69.65" longitude="18.96"';
	const OSLO = 'zone="Europe/Oslo" latitude="59.9" longitude="10.7"';
	const dates = (more, from, days) =>
		firingsOf(read(period(more), TROMSO).schedule, from, days).map(
			({ instant, entry }) => `${formatInstant(instant).slice(5, 7)} ${entry.sequence}`
		);

	test('lights that come on at the last sunset stay on until the first sunrise', () => {
		expect(dates('time="sunset" end="sunrise"', '2027-11-20', 70).join()).toContain('11 On,01 Off');
		expect(dates('time="sunrise" end="sunset"', '2027-05-10', 90).join()).toContain('05 On,07 Off');
		expect(dates('time="22:00" end="sunrise"', '2027-06-01', 30)).toEqual([]);
	});

	test.each(['time="sunset" end="21:00"', 'time="06:00" end="sunrise"'])(
		'%s is empty in summer, and never a whole day',
		(more) => {
			const { schedule } = read(period(more), OSLO);
			expect(firingsOf(schedule, '2027-06-21')).toEqual([]);
			expect(firingsOf(schedule, '2027-12-21')).toHaveLength(2);
		}
	);
});

test('a state that never ends, and a venue that never opens, list nothing', () => {
	const next = (lines) =>
		agenda(compileSchedule(read(lines).schedule), Date.UTC(2027), Infinity).next();
	expect(next(period('time="00:00" end="24:00"')).done).toBe(true);
	expect(next('<entry sequence="A" repeat="daily"/><closed days="mon-sun"/>').done).toBe(true);
});

test('every rule survives a save, and reads back as a sentence', () => {
	const { schedule } = readSchedule(readFileSync('tests/fixtures/year.xml'));
	expect(isSame(readSchedule(writeSchedule(schedule)).schedule, schedule)).toBe(true);
	const { periods, entries, days } = compileSchedule(schedule);
	const today = parseDay('2027-06-01');
	expect([
		...periods.slice(0, 3).map(({ rule }) => describePeriod(rule, today)),
		...entries.slice(3, 11).map(({ rule }) => describeRule(rule, today)),
		...days.closures.map(({ choice }) => describeDays(choice, today))
	]).toEqual([
		'Every Tuesday to Sunday from 09:30 to 17:15',
		'Every Thursday in June, July and August from 17:15 to 19:00',
		'Every Saturday from 1 October to 10 April from 16:00 to 02:30 the next day',
		'The first and third Wednesday and Sunday of every month at 12:01',
		'The fifth Tuesday of every month at 12:02',
		'Every 2 months on the last Thursday at 12:03, starting 20 November 2026',
		'Every year on the fourth Thursday of November at 12:04',
		'Every year on 15 January, 15 April, 15 July and 15 October at 12:05',
		'Every year on the last Sunday of March and October at 01:30',
		'Every 2 years on Easter Monday at 12:06, starting 1 December 2025',
		'Every year on Shrove Tuesday at 12:07',
		'Every year from 24 December to 26 December',
		'Every year on Good Friday',
		'The last Monday of May and August',
		'Monday 7 February 2028 to Sunday 20 February 2028'
	]);
});

describe('a change to one day', () => {
	const { schedule } = read(`${period('time="09:00" end="12:00" days="tue-sun"')}
		<entry sequence="A" time="09:00" end="11:00" repeat="hourly" days="tue-sun"/>
		<programme name="Quiet" id="quiet">${period('time="10:00" end="11:00"')}</programme>
		<programme name="Late" id="late"><on days="sat"/>${period('time="09:00" end="21:00"')}</programme>`);
	const USUAL = '09:00 On,09:00 A,10:00 A,11:00 A,12:00 Off';
	const hand = (date = '2027-06-11', of = schedule) => ({
		schedule: of,
		compiled: compileSchedule(of),
		day: parseDay(date),
		today: parseDay('2027-06-01')
	});
	const ten = firingsOf(schedule, '2027-06-11')[2];
	const hours = { start: 'On', stop: 'Off', time: '08:00', end: '11:30' };
	const reach = (onward) => (onward ? 'weekly' : 'day');

	let made = 0;

	/** Saves it as the page does, and checks that Undo takes it back. */
	function saved(changed, from = schedule) {
		const edit = {
			kind: 'batch',
			edits: editsBetween(
				from,
				withIds(changed, () => `n${++made}`)
			)
		};
		const after = readSchedule(writeSchedule(applyEdit(from, edit))).schedule;
		expect(writeSchedule(applyEdit(after, reverse(edit)))).toBe(writeSchedule(from));
		return after;
	}

	test.each([
		['close', (onward) => closeDay(hand(), reach(onward), ''), ''],
		['programme', (onward) => giveProgramme(hand(), 'quiet', reach(onward)), '10:00 On,11:00 Off'],
		[
			'hours',
			(onward) => changeHours(hand(), hours, onward),
			'08:00 On,09:00 A,10:00 A,11:00 A,11:30 Off'
		],
		[
			'skip',
			(onward) => changeShow(hand(), ten, undefined, onward),
			'09:00 On,09:00 A,11:00 A,12:00 Off'
		],
		[
			'move',
			(onward) => changeShow(hand(), ten, '10:15', onward),
			'09:00 On,09:00 A,10:15 A,11:00 A,12:00 Off'
		],
		[
			'event',
			(onward) => addEvent(hand(), { note: 'Party', sequence: 'B', time: '20:00' }, reach(onward)),
			`${USUAL},20:00 B`
		]
	])('%s holds for that day, or from then on', (_, change, changed) => {
		const fridays = (of) => ['04', '11', '18'].map((day) => times(of, `2027-06-${day}`));
		expect(fridays(saved(change(false)))).toEqual([USUAL, changed, USUAL]);
		expect(fridays(saved(change(true)))).toEqual([USUAL, changed, changed]);
		expect(times(saved(change(true)), '2027-06-14')).toBe('');
	});

	test('new hours for Fridays leave the other days alone', () => {
		expect(times(saved(changeHours(hand(), hours, true)), '2027-06-17')).toBe(USUAL);
	});

	test('wins over a programme that is later in the file', () => {
		const saturdays = (of) => ['12', '19'].map((day) => times(of, `2027-06-${day}`));
		const give = (id, reach) => saturdays(saved(giveProgramme(hand('2027-06-12'), id, reach)));
		expect(give('quiet', 'day')).toEqual(['10:00 On,11:00 Off', '09:00 On,21:00 Off']);
		expect(give('quiet', 'weekly')).toEqual(['10:00 On,11:00 Off', '10:00 On,11:00 Off']);
		expect(give(undefined, 'weekly')).toEqual([USUAL, USUAL]);
	});

	test('reopens one day of a yearly closure', () => {
		const closed = closeDay(hand(), 'yearly', '');
		const open = saved(reopenDay(hand('2027-06-11', closed), false), closed);
		expect([times(open, '2027-06-11'), times(open, '2028-06-11')]).toEqual([USUAL, '']);
	});

	test('finds shows that overlap, start out of hours or run past closing', () => {
		const kinds = (time) => {
			const moved = compileSchedule(changeShow(hand(), ten, time, false));
			const { clashes } = findClashes(moved, new Map([['a', 20 * MINUTE]]), Date.UTC(2027, 5));
			return clashes.map(({ kind }) => kind);
		};
		expect(['10:30', '10:45', '11:45', '12:00'].map(kinds)).toEqual([
			[],
			['overlap'],
			['overrun'],
			['outside']
		]);
	});
});
