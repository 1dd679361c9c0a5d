import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '$lib/text/problem';
import { agenda } from './agenda';
import { compileSchedule, formatInstant } from './compile';
import { DAY, formatDay } from './days';
import { readSchedule, writeSchedule } from './file';
import { importOccurrences } from './icalendar-import';
import { readICalendar } from './icalendar-reader';
import { createSchedule } from './model';

const BOOKINGS = readFileSync('tests/fixtures/bookings.ics', 'utf8');
const NOW = Date.parse('2027-06-01T00:00:00Z');
const read = (source) => readICalendar(Buffer.from(source), 'Europe/London', NOW);
const short = (instant) => formatInstant(instant).slice(5, 16);
const list = (source) =>
	read(source).occurrences.map((each) =>
		each.wholeDay
			? `${each.title} ${formatDay(each.first)} ${formatDay(each.last)}`
			: `${each.title} ${short(each.start)} ${short(each.end)}`
	);
const event = (lines) =>
	`BEGIN:VCALENDAR\nBEGIN:VEVENT\nSUMMARY:A\n${lines}\nEND:VEVENT\nEND:VCALENDAR`;

describe('reading iCalendar', () => {
	test('follows zones, repeats, exceptions, moves and cancellations', () => {
		expect(list(BOOKINGS)).toEqual([
			'Fête, two days 2027-07-14 2027-07-15',
			'Choir 10-19T17:00 10-19T19:00',
			'Choir 11-03T17:00 11-03T18:00',
			'Choir 11-09T18:00 11-09T20:00',
			'Lock-in 12-03T18:00 12-05T10:00'
		]);
	});

	const bytes = Buffer.from(BOOKINGS);
	const split = bytes.indexOf(0xaa);
	test.each([
		['UTF-16', Buffer.from(`\ufeff${BOOKINGS.replaceAll('\n', '\r\n')}`, 'utf16le')],
		['Windows-1252', Buffer.from(BOOKINGS, 'latin1')],
		['blank lines and spaces', `\n${BOOKINGS.replaceAll('\n', ' \n\n')}`],
		['dates that are not marked', BOOKINGS.replaceAll(';VALUE=DATE', '')],
		['a fold in a letter', [...bytes.subarray(0, split), 13, 10, 32, ...bytes.subarray(split)]]
	])('with %s is the same', (_, source) => expect(read(source)).toEqual(read(BOOKINGS)));

	test("takes Outlook's midnight to midnight as a whole day", () => {
		const day = 'DTSTART;TZID=Asia/Tokyo:20270801T000000\nDTEND;TZID=Asia/Tokyo:20270802T000000';
		expect(list(event(`${day}\nX-MICROSOFT-CDO-ALLDAYEVENT:TRUE`))).toEqual([
			'A 2027-08-01 2027-08-01'
		]);
	});

	test.each([
		['DTSTART;TZID=Mars:20270801T100000', 'zone "Mars"'],
		['DTSTART:20270801T100000\nRRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30', 'is left out'],
		['DTSTART:20270801T100000\nRRULE:FREQ=SECONDLY', 'too often'],
		['DTSTART:20270231T100000', 'is left out'],
		['DTSTART:tomorrow', 'is left out']
	])('says what it made of %j', (lines, words) => {
		expect(read(event(lines)).warnings).toEqual([expect.stringContaining(words)]);
	});

	test('does not follow a zone whose clocks change every second', () => {
		const { warnings } = read(BOOKINGS.replace('FREQ=YEARLY', 'FREQ=SECONDLY'));
		expect(warnings).toEqual([expect.stringContaining('W. Europe Standard Time')]);
	});

	test('refuses a damaged file in words, and never otherwise', () => {
		expect(() => read(BOOKINGS.slice(0, 900))).toThrow('cut short');
		expect(() => read('Date,Name')).toThrow('not an iCalendar file');
		const damage = fc.property(
			fc.nat(BOOKINGS.length),
			fc.nat(30),
			fc.string(),
			(at, cut, text) => {
				try {
					read(BOOKINGS.slice(0, at) + text + BOOKINGS.slice(at + cut));
				} catch (error) {
					expect(error).toBeInstanceOf(InputError);
				}
			}
		);
		fc.assert(damage, { numRuns: 60 });
	});
});

describe('importing', () => {
	const state = { start: 'Open', stop: 'Close' };
	function lay(schedule, source) {
		const choices = { calendar: 'Hall', wholeDays: 'closed', sequence: '', state };
		const result = importOccurrences(schedule, read(source).occurrences, choices, NOW / DAY);
		return { ...result, schedule: readSchedule(writeSchedule(result.schedule)).schedule };
	}
	const own = { date: '2027-08-01', until: '', note: 'Our own' };
	const first = lay(createSchedule({ zone: 'Europe/London', closed: [own] }), BOOKINGS).schedule;

	test('opens the venue for each booking, however long', () => {
		const firings = [...agenda(compileSchedule(first), NOW, NOW + 365 * DAY)];
		expect(firings.map(({ instant }) => short(instant)).join(' ')).toBe(
			list(BOOKINGS)
				.slice(1)
				.join(' ')
				.replace(/(Choir|Lock-in) /g, '')
		);
	});

	test('the same file again changes nothing', () => {
		const again = lay(first, BOOKINGS);
		expect([again.schedule, new Set(again.fates)]).toEqual([first, new Set(['same'])]);
	});

	test('a newer copy moves and removes its own events, and no others', () => {
		const newer = BOOKINGS.replace('20270714', '20270715').replace(
			'UID:lock-in',
			'UID:lock-in\nSTATUS:CANCELLED'
		);
		const { schedule, fates, removed } = lay(first, newer);
		expect(fates).toEqual(['changed', 'same', 'same', 'same']);
		expect(new Set(removed.map(({ note }) => note))).toEqual(new Set(['Lock-in']));
		expect(schedule.closed.map(({ date }) => date)).toEqual(['2027-08-01', '2027-07-15']);
		expect(schedule.periods).toHaveLength(3);
	});
});
