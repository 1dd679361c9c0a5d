import { produce } from 'immer';
import { expect, test } from 'vitest';
import { readScript } from '$lib/script/read';
import { writeScript } from '$lib/script/write';
import { liveRig } from '../../../../tests/support/rig';
import { editingService } from './service';
import { fetchRunning, ScriptSync } from './sync';

const rows = (count) =>
	Array.from({ length: count }, (_, n) => `<event do="Display" data1='"${n}"'/>`).join('');
const show = (...counts) =>
	`<script><sequences>${counts.map((count, n) => `<sequence name="S${n}">${rows(count)}</sequence>`).join('')}</sequences></script>`;

async function rigOf(xml = show(3)) {
	const rig = await liveRig(xml, { services: [editingService] });
	const sizes = [];
	const link = {
		/** The next answer is lost on its way back. */
		losing: false,
		async call(name, input) {
			let done = false;
			const answer = rig.controller.call(name, JSON.parse(JSON.stringify(input)));
			answer.finally(() => (done = true)).catch(() => {});
			while (!done) await rig.clock.advance(20);
			const json = JSON.stringify(await answer);
			sizes.push(json.length);
			if (link.losing) throw ((link.losing = false), new Error('Lost.'));
			return JSON.parse(json);
		}
	};
	async function editor() {
		const running = await fetchRunning(link);
		const copy = { script: running.script, absorb: (script) => (copy.script = script) };
		const sync = new ScriptSync(link, copy, running);
		const edit = (change) =>
			(copy.script = produce(copy.script, (draft) => void change(draft.sequences[0].rows)));
		async function push() {
			do sync.merge();
			while (!sync.clashed && !(await sync.send()));
		}
		return { copy, sync, edit, push };
	}
	const cells = (script) => script.sequences[0].rows.map(({ data }) => data[0]).join('');
	const stored = () => cells(readScript(rig.core.card.read('show.ami')).script);
	const running = () => cells(rig.core.engine.program.script);
	return { rig, link, sizes, editor, stored, running };
}

test('a large script comes in small steps, and an edit to it in one', async () => {
	const { rig, sizes, editor } = await rigOf(show(4000, 10, 1499, 1500, 0, 700));
	const [one, other] = [await editor(), await editor()];
	expect(one.copy.script).toEqual(rig.core.engine.program.script);
	expect(Math.max(...sizes)).toBeLessThan(250_000);

	one.edit((rows) => (rows[2000].data[0] = '"new"'));
	await one.push();
	const stored = new TextDecoder().decode(rig.core.card.read('show.ami'));
	expect(stored).toBe(writeScript(structuredClone(one.copy.script)));
	sizes.length = 0;
	await other.sync.catchUp();
	expect(other.sync.running.script).toEqual(one.copy.script);
	expect(sizes).toEqual([expect.toSatisfy((size) => size < 1000)]);
});

test('edits from one version are merged, run and stored; a clash waits for a choice', async () => {
	const { rig, editor, stored, running } = await rigOf();
	const [one, other] = [await editor(), await editor()];
	one.edit((rows) => (rows[0].data[0] = '"a"'));
	other.edit((rows) => (rows[2].data[0] = '"c"'));
	await one.push();
	await other.push();
	await rig.clock.advance(100);
	expect([stored(), running()]).toEqual(['"a""1""c"', '"a""1""c"']);

	one.edit((rows) => ([rows[1].data[0], rows[2].data[0]] = ['"b"', '"x"']));
	await one.push();
	expect([one.sync.clashed, stored()]).toEqual([true, '"a""1""c"']);
	one.sync.settle(one.sync.choices().theirs);
	await one.push();
	expect(stored()).toBe('"a""b""c"');
});

test('an edit with an error neither runs nor is stored, and is no fault of the controller', async () => {
	const { rig, editor, stored, running } = await rigOf();
	const one = await editor();
	one.edit((rows) => (rows[0].event = 'Nonsense'));
	await one.push();
	expect([one.sync.refused, one.sync.fault]).toEqual([true, expect.stringContaining('Nonsense')]);
	expect([stored(), running(), rig.core.scripts.fault]).toEqual(['"0""1""2"', '"0""1""2"', '']);
	one.edit((rows) => Object.assign(rows[0], { event: 'Display', data: ['"a"'] }));
	await one.push();
	expect([stored(), rig.core.card.read('show.ami.bak')]).toEqual(['"a""1""2"', undefined]);
});

test('an edit whose answer was lost is not made twice', async () => {
	const { link, editor, stored } = await rigOf();
	const one = await editor();
	one.edit((rows) => rows.push({ ...rows[0], data: ['"a"'] }));
	link.losing = true;
	await expect(one.push()).rejects.toThrow('Lost.');
	one.edit((rows) => (rows[3].data[0] = '"b"'));
	await one.push();
	expect(stored()).toBe('"0""1""2""b"');
});

test('with a full disk an edit runs, says so, and is stored later', async () => {
	const { rig, editor, stored, running } = await rigOf();
	const one = await editor();
	const { store } = rig.core.card;
	const { write } = store;
	store.write = () => Promise.reject(new Error('No space left.'));
	one.edit((rows) => (rows[0].data[0] = '"a"'));
	await one.push();
	await rig.clock.advance(100);
	expect(one.sync.fault).toContain('No space left.');
	expect([stored(), running()]).toEqual(['"0""1""2"', '"a""1""2"']);
	store.write = write;
	await one.push();
	expect([stored(), one.sync.fault, one.sync.base]).toEqual(['"a""1""2"', '', one.copy.script]);
});

test('a file that no editor was shown is kept beside the one that replaces it', async () => {
	const { rig, editor, stored } = await rigOf();
	const one = await editor();
	const broken = new TextEncoder().encode('<script><half');
	await rig.core.card.write('show.ami', broken);
	one.edit((rows) => (rows[0].data[0] = '"a"'));
	await one.push();
	expect([stored(), rig.core.card.read('show.ami.bak')]).toEqual(['"a""1""2"', broken]);
});
