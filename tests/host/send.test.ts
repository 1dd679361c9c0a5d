import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { baseOf, planSend, sendPlanned } from '$lib/services/send/plan';
import { folderWith } from '../support/cli.js';
import { eventually, hostFor, present, valueOf, Visitor } from './client';

const script = (step) => `<script name="Venue">
<variables><variable name="count"/></variables>
<sequences>
<sequence name="Long" autostart="true"><event time="01:00:00.00" do="Nop"/></sequence>
<sequence name="Cue"><event do="Add" data1="count" data2="${step}"/></sequence>
</sequences></script>`;
const entry = (time) => `<entry sequence="Cue" date="2099-01-01" time="${time}"/>`;
const season = (...lines) => `<schedule zone="UTC">\n${lines.join('\n')}\n</schedule>\n`;
const FILES = { 'show.ami': script(1), 'season.xml': season(entry('10:00')), 'notes.txt': 'Keys' };
const cardOf = (files) =>
	new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]));

async function venue() {
	const folder = folderWith(FILES);
	const args = ['run', folder, '--state', folderWith()];
	const host = await hostFor(args);
	const connect = (at = host) => new Visitor(at.url).controller();
	const [show, tablet] = [await connect(), await connect()];
	await eventually(async () => (await present(show, 'status')).running).toBe(1);
	return {
		show,
		tablet,
		connect,
		reboot: async () => (await host.stop(), connect(await hostFor(args))),
		onDisk: (path) => readFileSync(join(folder, path), 'utf8'),
		save: (path, text) => writeFileSync(join(folder, path), text),
		close: (date = '2099-12-25') =>
			tablet.call('schedule.edit', {
				path: 'season.xml',
				edit: { kind: 'closure', before: null, after: { date, until: '', note: '' } }
			}),
		plan: async (files) =>
			planSend(
				show,
				await show.call('card.list', {}),
				cardOf({ ...FILES, ...files }),
				await baseOf(cardOf(FILES))
			),
		async cue(count) {
			await show.call('value.set', { name: 'count', value: '0' });
			await show.call('sequence.control', { sequence: 'Cue', action: 'start' });
			await eventually(() => valueOf(show, 'count')).toBe(count);
		}
	};
}
const kinds = (plan) => plan.map(({ path, kind }) => `${path} ${kind}`);
const starts = async (show) =>
	(await present(show, 'log')).filter(({ text }) => text.startsWith('The show started')).length;

test('Send changes only what its sender changed, in the running show, and can be taken back', async () => {
	const { show, close, plan, onDisk, cue, reboot } = await venue();
	await close();
	const planned = await plan({ 'show.ami': script(5) });
	expect(kinds(planned)).toEqual(['season.xml kept', 'show.ami changed']);
	const { problems, id } = await sendPlanned(show, planned);
	expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
	await cue('5');
	expect(await starts(show)).toBe(1);

	await close('2099-12-26');
	const again = await reboot();
	expect(await present(again, 'card.sent')).toMatchObject({ id, paths: ['show.ami'] });
	await again.call('card.takeBack', { id });
	expect(onDisk('show.ami')).toBe(script(1));
	expect(onDisk('season.xml')).toMatch(/12-25[^]*12-26/);
});

test('a schedule merges, a conflict keeps both sides, and a plan that is out of date is refused', async () => {
	const { show, close, plan, onDisk, save } = await venue();
	await close();
	save('notes.txt', 'Keys are in the office');
	const mine = { 'season.xml': season(entry('11:00')), 'notes.txt': 'Keys are at the desk' };
	const stale = await plan(mine);
	expect(kinds(stale)).toEqual(['notes.txt conflict', 'season.xml merged']);
	await expect(sendPlanned(show, stale)).rejects.toThrow(/Choose a side/);
	await close('2099-12-26');
	const choices = { 'notes.txt': 'mine' };
	await expect(sendPlanned(show, stale, { choices })).rejects.toThrow(/"season.xml" was changed/);
	expect(onDisk('notes.txt')).toContain('office');

	await sendPlanned(show, await plan(mine), { choices });
	expect(onDisk('season.xml')).toMatch(/11:00[^]*12-25[^]*12-26/);
	const kept = (await present(show, 'card')).files.find(({ path }) =>
		path.startsWith('conflicts/')
	);
	expect([onDisk('notes.txt'), onDisk(kept.path)]).toEqual([
		'Keys are at the desk',
		'Keys are in the office'
	]);

	const { problems } = await sendPlanned(
		show,
		(await plan({ 'show.ami': '<script' })).filter(({ kind }) => kind !== 'kept')
	);
	expect([problems[0].path, onDisk('show.ami')]).toEqual(['show.ami', script(1)]);
});

test('a client that sends whole cards keeps what staff changed after its Fetch, and can still go back', async () => {
	const { connect, close, onDisk, cue } = await venue();
	const fetcher = await connect();
	for (const path of Object.keys(FILES)) await fetcher.call('card.read', { path });
	await close();
	const sender = await connect();
	const film = Buffer.from(Array.from({ length: 600_000 }, (_, n) => n % 251)).toString('latin1');
	await sender.call('card.replace', {
		files: { ...FILES, 'show.ami': script(7), 'film.bin': film }
	});
	await cue('7');
	expect(onDisk('season.xml')).toContain('2099-12-25');
	expect((await sender.call('card.read', { path: 'film.bin' })).bytes === film).toBe(true);
	await sender.call('card.replace', { files: FILES });
	await cue('1');
	expect(onDisk('season.xml')).toContain('2099-12-25');
});

test("edits in the card's folder and on a tablet both survive, in either order", async () => {
	const { show, close, onDisk, save, cue } = await venue();
	const first = season(entry('10:00'), entry('12:00'));
	save('season.xml', first);
	await close();
	expect(onDisk('season.xml')).toMatch(/12:00[^]*12-25/);

	// The text editor still has the file as it saved it.
	save('season.xml', season(entry('10:00'), entry('12:00'), entry('14:00')));
	await eventually(() => onDisk('season.xml')).toMatch(/12:00[^]*14:00[^]*12-25/);
	await eventually(async () => JSON.stringify(await present(show, 'log'))).toContain('put back');

	save('a copy.ami', script(9));
	save('show.ami', '<script');
	await eventually(async () => (await present(show, 'status')).scriptFault).toContain('cannot run');
	await cue('1');
	save('show.ami', script(3));
	await eventually(async () => (await present(show, 'status')).scriptFault).toBe('');
	await cue('3');
	expect(await starts(show)).toBe(1);
});
