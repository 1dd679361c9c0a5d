import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MINUTE, parseDay } from '$lib/schedule/days';
import { readSchedule } from '$lib/schedule/file';
import { createEntry } from '$lib/schedule/model';
import { simulateDay } from '$lib/services/schedule/simulate-day';
import { venueRig } from '../support/venue-rig';

const plan = (...lines) => `<schedule zone="America/New_York">${lines.join('\n')}</schedule>`;
const daily = (time, more = '') =>
	`<entry sequence="MainShow" time="${time}" repeat="daily" ${more}/>`;
const at0859 = (...lines) => venueRig({ 'plan.xml': plan(...lines) }, '2027-03-01T08:59:00-05:00');
const history = (rig) =>
	rig
		.connect('scheduler')
		.read('schedule.history')
		.map(({ outcome, reason }) => `${outcome}: ${reason}`);

describe('the active schedule', () => {
	test('a start-up that the machine slept through fires once on waking, and not after a restart', async () => {
		const rig = await at0859(daily('09:00'));
		rig.sleep(4 * MINUTE);
		await rig.run(1000);
		expect(rig.value('intShows')).toBe('1');
		await rig.restart(1000);
		expect(rig.value('intShows')).toBe('0');
		expect(history(rig)).toEqual(['ran: 3 minutes late, which its entry allows.']);
	});

	test('after a power cut, the history says what ran, what was missed and why', async () => {
		const rig = await at0859(
			daily('09:00'),
			daily('09:01', 'grace="60"'),
			daily('09:29').replace('MainShow', 'Gone')
		);
		await rig.restart(31 * MINUTE);
		expect(rig.value('intShows')).toBe('1');
		expect(history(rig)).toEqual([
			expect.stringMatching(/^missed: The controller was off/),
			expect.stringMatching(/^ran: 29 minutes late/),
			expect.stringMatching(/^failed: The show has no such sequence/)
		]);
	});

	test.each([
		[[daily('09:00'), '<closed date="2027-03-01" note="Storm"/>'], 'The venue was closed: Storm.'],
		[[daily('09:00', 'skip="2027-03-01T14:00:00Z"')], 'Someone chose to skip this one.']
	])('what is left out does not run, and is noted', async (lines, reason) => {
		const rig = await at0859(...lines);
		rig.sleep(2 * MINUTE);
		await rig.run(200);
		expect([rig.value('intShows'), history(rig)]).toEqual(['0', [`skipped: ${reason}`]]);
	});

	test('an edit applies at once, and never fires a time that has passed', async () => {
		const rig = await at0859();
		const add = (id, time) => {
			const after = createEntry({ id, time, sequence: 'MainShow', repeat: 'daily' });
			return rig
				.connect('scheduler')
				.ask('schedule.edit', { path: 'plan.xml', edit: { kind: 'entry', before: null, after } });
		};
		await Promise.all([add('past', '08:58'), add('soon', '08:59:02')]);
		expect(rig.value('intShows')).toBe('0');
		await rig.run(2000);
		expect(history(rig)).toEqual(['ran: On time.']);
	});
});

describe('a scheduler', () => {
	test('keeps several schedules, and only a choice changes the active one', async () => {
		const desk = (await at0859(daily('09:00'))).connect('scheduler');
		await desk.ask('schedule.create', { name: 'Autumn', copyOf: 'plan.xml' });
		expect(desk.read('schedules').active).toBe('plan.xml');
		await desk.ask('schedule.rename', { path: 'plan.xml', name: 'Spring' });
		const { active, files } = desk.read('schedules');
		expect([active, ...files.map(({ path }) => path)]).toEqual([
			'Spring.xml',
			'Autumn.xml',
			'Spring.xml'
		]);
		await expect(desk.ask('schedule.remove', { path: active, revision: 'old' })).rejects.toThrow(
			'someone else'
		);
		await desk.ask('schedule.remove', { path: active, revision: files[1].revision });
		expect(desk.read('schedules').active).toBe('');
	});

	test('reaches no other file, and an operator reaches no schedule', async () => {
		const rig = await at0859(daily('09:00'));
		const desk = rig.connect('scheduler');
		for (const name of ['card', '../plan', 'web/plan', '', 'PLAN']) {
			await expect(desk.ask('schedule.create', { name })).rejects.toThrow(/name/);
		}
		await expect(desk.ask('schedule.rename', { path: 'foyer.ami', name: 'x' })).rejects.toThrow(
			'no schedule'
		);
		await expect(desk.ask('script.read')).rejects.toThrow('administrator');
		const runNow = { path: 'plan.xml', entry: 'e1' };
		await expect(rig.connect('operator').ask('schedule.runNow', runNow)).rejects.toThrow(
			'scheduler'
		);
		await desk.ask('schedule.runNow', runNow);
		expect(rig.value('intShows')).toBe('1');
	});

	test('cannot save over what the page could not read', async () => {
		const desk = (await at0859('<entyr sequence="MainShow"/>')).connect('scheduler');
		const edit = {
			kind: 'closure',
			before: null,
			after: { date: '2027-05-01', until: '', note: '' }
		};
		await expect(desk.ask('schedule.edit', { path: 'plan.xml', edit })).rejects.toThrow('<entyr>');
	});
});

test('a preview plays the whole of a day on which the clocks change', async () => {
	const { schedule } = readSchedule(
		plan(
			daily('23:58'),
			'<entry sequence="MainShow" date="2027-03-01" time="00:00" repeat="hourly"/>',
			daily('12:00:01')
		)
	);
	const { preview } = await simulateDay({
		script: readFileSync('tests/fixtures/lobby.ami', 'utf8'),
		path: 'lobby.ami',
		products: new Map([['projector.prd', readFileSync('tests/fixtures/projector.prd')]]),
		venue: { zone: 'America/New_York', latitude: '', longitude: '' },
		schedule,
		day: parseDay('2027-03-14')
	});
	expect(preview.starts).toBe(23 + 1);
	expect(
		preview.events.filter(({ level }) => level === 'warning' || level === 'error')
	).toMatchObject([
		{ subject: 'MainShow', text: 'does not start. It was still running from before.' }
	]);
});
