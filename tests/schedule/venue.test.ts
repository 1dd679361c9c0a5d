import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CONTROLLER_SLOTS } from '$lib/engine/controller-variables';
import { DAY, formatDay, formatTimeOfDay, HOUR, MINUTE } from '$lib/schedule/days';
import { writeDayReport } from '$lib/services/schedule/report';
import { venueRig } from '../support/venue-rig';

// Each sequence of the gallery adds its first letter to strRan.
const GALLERY = readFileSync('tests/fixtures/gallery.ami', 'utf8');
const HOURS = '<period start="Open" stop="Close" time="09:00" end="17:00"/>';
const at = (time, date = '2027-03-01') => `${date}T${time}Z`;
const daily = (sequence, time, more = '') =>
	`<entry sequence="${sequence}" time="${time}" repeat="daily" ${more}/>`;
const plan = (lines) => `<schedule zone="UTC">\n${lines.join('\n')}\n</schedule>`;
const gallery = (start, lines, files = {}) =>
	venueRig({ 'gallery.ami': GALLERY, 'plan.xml': plan(lines), ...files }, start);

const ran = (rig) => rig.value('strRan').replaceAll('"', '');
const history = (rig) => rig.connect('scheduler').read('schedule.history');
const alerts = (rig) => rig.core.alerts.open.map(({ text }) => text);
const file = (rig) => new TextDecoder().decode(rig.core.card.read('plan.xml'));
const edit = (rig, edit, role = 'administrator') =>
	rig.connect(role).ask('schedule.edit', { path: 'plan.xml', edit });
const close = (date) => ({ kind: 'closure', before: null, after: { date, until: '', note: '' } });

describe('a period', () => {
	test.each([
		['10:15', '', 'O'],
		['03:00', '', 'C'],
		['17:00', '', 'C'],
		['10:15', '<closed between="03-01 03-01"/>', 'C']
	])('at a boot at %s %s runs %s, whatever ran before', async (time, closed, letter) => {
		const rig = await gallery(at(time), [HOURS, closed]);
		expect(ran(rig)).toBe(letter);
		await rig.restart(MINUTE);
		expect(ran(rig)).toBe(letter);
	});

	test('runs before any late entry, though the script lists that first', async () => {
		const rig = await gallery(at('09:02'), [daily('Film', '08:59'), HOURS]);
		expect(ran(rig)).toBe('OF');
	});

	test('starts ahead of a show that is due at the same instant', async () => {
		const rig = await gallery(at('08:59:59'), [daily('Film', '09:00'), HOURS]);
		await rig.run(1200);
		expect(ran(rig)).toBe('COF');
	});

	test('follows the clock, an edit and another schedule, but only when the answer changes', async () => {
		const late = plan([HOURS.replace('17:00', '22:00')]);
		const rig = await gallery(at('10:00'), [HOURS], { 'winter.xml': late });
		await rig.setClock(at('12:00', '2027-03-05'));
		await edit(rig, close('2027-04-01'));
		expect(ran(rig)).toBe('O');
		await edit(rig, close('2027-03-05'));
		await rig.setClock(at('18:00'));
		expect(ran(rig)).toBe('OC');
		await rig.connect('scheduler').ask('schedule.activate', { path: 'winter.xml' });
		await rig.connect('scheduler').ask('schedule.activate', { path: '' });
		expect(ran(rig)).toBe('OCOC');
	});

	test('is not run again by a standby that knows the state, unless it has changed since', async () => {
		for (const [heard, letters] of [
			['09:30', ''],
			['08:59', 'O']
		]) {
			const rig = await gallery(at('10:00'), [HOURS]);
			rig.core.restart('takeover');
			rig.core.engine.arrive('takeover', ({ calendar }) =>
				calendar.continueFrom(Date.parse(at(heard)))
			);
			await rig.run(200);
			expect(ran(rig)).toBe(letters);
		}
	});

	test.each([plan([HOURS]).slice(0, 40), plan([HOURS.replace('09:00', '25:00')])])(
		'stays as it is while its file is broken',
		async (broken) => {
			const rig = await gallery(at('10:00'), [HOURS]);
			const { card } = rig.core;
			await card.write('plan.xml', new TextEncoder().encode(broken), card.revision('plan.xml'));
			await rig.run(200);
			expect([ran(rig), alerts(rig)]).toEqual(['O', [expect.stringContaining('has a fault')]]);
		}
	);
});

describe('what is made up late', () => {
	test.each([
		[[daily('Close', '06:00', 'grace="900"'), daily('Open', '17:30', 'grace="900"')], 'CO'],
		[[daily('Close', '06:00', 'grace="2880"'), daily('Open', '19:00', 'grace="2880"')], 'OC']
	])('runs in the order of its latest times', async (lines, letters) => {
		expect(ran(await gallery(at('18:00'), lines))).toBe(letters);
	});
});

describe('a clock that is put right', () => {
	const SHOWS = '<entry sequence="Backup" time="12:00" end="15:00" repeat="minutes" every="20"/>';

	test.each(['setClock', 'cutPower'])('by %s fires what only the wrong one missed', async (how) => {
		const rig = await gallery(at('12:10'), [SHOWS]);
		await rig.setClock(at('14:10'));
		expect(history(rig).map(({ outcome }) => outcome)).toEqual(Array(6).fill('missed'));
		await rig[how](at('12:39:57'));
		await rig.run(3200);
		expect(ran(rig)).toBe('B');
		expect(history(rig).map(({ due, outcome }) => [due, outcome])).toEqual([
			[Date.parse(at('12:20')), 'missed'],
			[Date.parse(at('12:40')), 'ran']
		]);
	});

	test('never repeats a show, after a power cut either', async () => {
		const rig = await gallery(at('12:41'), [SHOWS]);
		await rig.setClock(at('12:39:59'));
		await rig.run(1200);
		expect(ran(rig)).toBe('B');
		await rig.cutPower(at('12:39:59'));
		await rig.run(1200);
		expect(ran(rig)).toBe('');
	});

	test('logs each step once, and ends the alert for shows that are still to come', async () => {
		const rig = await gallery(at('12:10'), [SHOWS]);
		const lines = [];
		const { log } = rig.core;
		const system = log.system.bind(log);
		log.system = (level, text, ...rest) => (lines.push(text), system(level, text, ...rest));
		await rig.setClock(at('14:10'));
		expect(alerts(rig)).toEqual([expect.stringMatching(/^Missed show: "Backup".*12:20/)]);
		await rig.setClock(at('12:11'));
		await rig.run(3000);
		expect(alerts(rig)).toEqual([]);
		expect(lines.flatMap((text) => /stepped (\w+)/.exec(text)?.[1] ?? [])).toEqual([
			'forward',
			'back'
		]);
	});

	test('misses nothing while it is unset, and says that it is', async () => {
		const rig = await gallery(at('12:01'), [SHOWS, HOURS]);
		const before = history(rig);
		await rig.cutPower('1970-01-01T00:00:20Z');
		expect([ran(rig), history(rig)]).toEqual(['C', before]);
		expect(alerts(rig)).toEqual([expect.stringContaining('The clock is not set')]);
		await rig.setClock(at('13:02'));
		expect([ran(rig), alerts(rig)]).toEqual(['COB', []]);
		expect(history(rig).filter(({ outcome }) => outcome !== 'ran')).toEqual([]);
	});
});

describe('the history', () => {
	test('gives each missed show its own line and reason', async () => {
		const rig = await gallery(at('09:55'), [
			'<entry sequence="Backup" time="10:00" end="14:00" repeat="hourly"/>'
		]);
		await rig.cutPower(at('15:00'));
		const line = { outcome: 'missed', reason: expect.stringContaining('was off') };
		expect(history(rig)).toMatchObject(Array(5).fill(line));
	});

	test('tells a show that left at its first row from one that ran', async () => {
		const rig = await gallery(at('08:00'), [daily('Film', '08:00'), daily('Backup', '08:00')]);
		expect(history(rig)).toMatchObject([
			{
				outcome: 'failed',
				run: 'left',
				reason: expect.stringContaining('row 1 (If Off boolOpen)')
			},
			{ outcome: 'ran', reason: 'On time.' }
		]);
	});

	test('says who stopped a show and who changed what, in a report that runs no formula', async () => {
		const rig = await gallery(at('10:00'), [HOURS, daily('Film', '10:00')]);
		await rig
			.connect('administrator')
			.ask('sequence.control', { sequence: 'Film', action: 'reset' });
		await edit(rig, close('2027-12-25'), 'scheduler');
		const report = writeDayReport({
			day: Date.parse('2027-03-01') / DAY,
			zone: 'UTC',
			history: history(rig),
			changes: rig.connect('scheduler').read('schedule.changes'),
			title: (name) => `=${name}`
		});
		expect(report).toMatch(
			/Show,"'=Film",Stopped,,"It was stopped after \d+ seconds?, by administrator/
		);
		expect(report).toContain('Change,plan.xml,,scheduler,Closed: Saturday 25 December 2027.');
	});
});

test('a faulty entry is left out, told of, and kept in the file through other edits', async () => {
	const faulty = [daily('Film', '25:00'), daily('Film', '10:00', 'untill="2027-02-01"')];
	const rig = await gallery(at('10:00'), [...faulty, HOURS, daily('Backup', '10:00')]);
	expect([ran(rig), alerts(rig)]).toEqual(['OB', [expect.stringMatching(/Line 2: .*"25:00"/)]]);
	await edit(rig, close('2027-12-25'));
	expect(file(rig)).toMatch(/time="25:00"[^]*untill="2027-02-01"[^]*2027-12-25/);
});

test('staff are offered only the sequences that have a name for them', async () => {
	const rig = await gallery(at('10:00'), [daily('Film', '12:00')]);
	expect(rig.connect('scheduler').read('schedules').sequences).toEqual(['Film', 'Open', 'Close']);
	const after = { id: 'b', sequence: 'Backup', repeat: 'daily' };
	const add = { kind: 'entry', before: null, after };
	await expect(edit(rig, add, 'scheduler')).rejects.toThrow('not offered to staff');
	await edit(rig, add);
	expect(rig.connect('scheduler').read('schedules').reserved).toEqual(['Backup']);
});

test('through power cuts, clock steps and edits, the venue ends as the calendar says and no show runs twice', () => {
	const minutes = (min, max) => fc.integer({ min, max }).map((count) => count * MINUTE);
	const hour = fc.integer({ min: 0, max: 23 }).map((count) => count * HOUR);
	const step = fc.oneof(
		fc.record({ cut: minutes(-90, 900) }),
		fc.record({ step: minutes(-170, 600) }),
		fc.record({ step: minutes(-12, 12) }),
		fc.record({ nextHour: fc.constant(true) }),
		fc.record({ opens: hour, closes: hour }),
		fc.record({ closeToday: fc.constant(true) })
	);
	const shows = '<entry sequence="Backup" time="00:00" end="23:50" repeat="minutes" every="10"/>';

	async function live(steps) {
		const rig = await gallery(at('08:00:30'), [HOURS, shows]);
		const venue = { opens: 9 * HOUR, closes: 17 * HOUR, closed: new Set() };
		let [latest, runsBeforeBoot] = [0, 0];
		const runs = () => runsBeforeBoot + ran(rig).replace(/[^B]/g, '').length;
		for (const each of steps) {
			const now = rig.core.now();
			latest = Math.max(latest, now);
			// A clock that goes back by over three hours was wrong, and its shows do not count.
			const moved = (by) => Math.max(now + by, latest - 175 * MINUTE);
			if ('cut' in each) {
				runsBeforeBoot = runs();
				await rig.cutPower(moved(each.cut));
			} else if ('step' in each) await rig.setClock(moved(each.step));
			else if ('nextHour' in each) {
				await rig.setClock(Math.ceil(now / HOUR) * HOUR - 300);
				await rig.run(300);
			} else if ('opens' in each) {
				const [before] = rig.connect('scheduler').read('schedules').files[0].schedule.periods;
				const [time, end] = [each.opens, each.closes].map(formatTimeOfDay);
				await edit(rig, { kind: 'period', before, after: { ...before, time, end } });
				Object.assign(venue, each);
			} else {
				await edit(rig, close(formatDay(Math.floor(now / DAY))));
				venue.closed.add(Math.floor(now / DAY));
			}

			const { wall } = rig.core.engine;
			const length = (venue.closes - venue.opens + DAY) % DAY || DAY;
			const began = Math.floor((wall - venue.opens) / DAY);
			const open = !venue.closed.has(began) && wall < began * DAY + venue.opens + length;
			expect(rig.value('boolOpen')).toBe(String(open));
			expect(ran(rig).replaceAll('B', '')).not.toMatch(/OO|CC/);
		}
		const fired = history(rig).filter(({ entry, outcome }) => entry === 'e1' && outcome === 'ran');
		expect(new Set(fired.map(({ due }) => due)).size).toBe(runs());
	}
	return fc.assert(fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 14 }), live), {
		numRuns: Number(process.env.RUNS ?? 40)
	});
});

test.each([
	['2027-06-21T12:00+02:00', 'true'],
	['2027-06-21T00:30+02:00', 'true'],
	['2027-07-27T00:05+02:00', 'true'],
	['2027-12-21T12:00+01:00', 'false'],
	['2027-03-21T23:00+01:00', 'false']
])('in the far north at %s, Daylight is %s', async (start, daylight) => {
	const place = 'zone="Europe/Oslo" latitude="69.65" longitude="18.96"';
	const script = GALLERY.replace('zone="Europe/London"', place);
	const { engine } = (await venueRig({ 'gallery.ami': script }, start)).core;
	expect(String(engine.store.get(CONTROLLER_SLOTS.Daylight))).toBe(daylight);
});

test.each([
	['2027-03-05', 'B'],
	['2027-03-12', ''],
	['2027-04-02', '']
])("on %s, a script's trigger for the first Friday in winter runs %j", async (date, letters) => {
	const trigger = '<trigger time="9:00 AM" days="Fri" nth="1" months="Nov-Mar"/>';
	const script = GALLERY.replace(/<sequence name="Backup".*>/, `$&${trigger}`);
	expect(ran(await venueRig({ 'gallery.ami': script }, at('09:00', date)))).toBe(letters);
});
