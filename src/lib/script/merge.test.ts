import fc from 'fast-check';
import { produce } from 'immer';
import { expect, test } from 'vitest';
import { newRow, newScript, newSequence, newVariable } from './create';
import { mergeScripts } from './merge';

const row = (text) => newRow({ event: 'Display', data: [text] });
const base = newScript({
	sequences: [
		newSequence({ name: 'A', rows: [...'abcde'].map(row) }),
		newSequence({ name: 'B', rows: [...'xyz'].map(row) })
	]
});
const rowsOf = (script) => script.sequences.find(({ name }) => name === 'A').rows;
const edited = (change) => produce(base, (draft) => void change(rowsOf(draft), draft));
const text = (script) =>
	rowsOf(script)
		.map(({ data }) => data.join('+'))
		.join('');

test.each([
	['different rows', (r) => (r[0].data[0] = '1'), (r) => (r[1].data[0] = '2'), '12cde'],
	['different cells', (r) => (r[0].data[0] = '1'), (r) => r[0].data.push('2'), '1+2bcde'],
	['an insert above an edit', (r) => (r[3].data[0] = '1'), (r) => r.unshift(row('2')), '2abc1e'],
	['a removal above an edit', (r) => (r[3].data[0] = '1'), (r) => r.shift(), 'bc1e'],
	['two rows added at the end', (r) => r.push(row('1')), (r) => r.push(row('2')), 'abcde21'],
	['the same row added by both', (r) => r.push(row('1')), (r) => r.push(row('1')), 'abcde1'],
	['the same row removed by both', (r) => r.splice(0, 2), (r) => r.shift(), 'cde'],
	[
		'a sequence added before an edited one',
		(r) => (r[0].data[0] = '1'),
		(_, script) => script.sequences.unshift(newSequence({ name: 'C' })),
		'1bcde'
	]
])('merges %s', (_, mine, theirs, expected) => {
	const { script, clashed } = mergeScripts(base, edited(mine), edited(theirs));
	expect([text(script), clashed]).toEqual([expected, false]);
});

test.each([
	['one cell', (r) => (r[0].data[0] = '1'), (r) => (r[0].data[0] = '2')],
	['a row that the other removed', (r) => (r[2].data[0] = '1'), (r) => r.splice(2, 1)],
	['data under a new event', (r) => (r[0].data[0] = '1'), (r) => (r[0].event = 'Start')],
	[
		'a row that both replaced',
		(r) => r.splice(1, 1, row('1'), row('2')),
		(r) => r.splice(1, 1, row('3'), row('4'))
	],
	['a removed sequence', (r) => r.pop(), (_, script) => script.sequences.shift()]
])('two changes to %s clash, and either can win', (_, one, other) => {
	const [mine, theirs] = [edited(one), edited(other)];
	expect(mergeScripts(base, mine, theirs)).toEqual({ script: mine, clashed: true });
	expect(mergeScripts(base, theirs, mine)).toEqual({ script: theirs, clashed: true });
});

test('what I left alone stays their own object, so that it is not sent back', () => {
	const theirs = structuredClone(edited((_, s) => s.variables.push(newVariable({ name: 'n' }))));
	const { script } = mergeScripts(
		base,
		edited((rows) => rows.pop()),
		theirs
	);
	expect(script.sequences[1]).toBe(theirs.sequences[1]);
	expect(script.variables).toBe(theirs.variables);
});

test('with no clash, all that either added is there, and all that either removed is gone', () => {
	const edits = fc.array(fc.tuple(fc.nat(6), fc.nat(1), fc.nat(1)), { maxLength: 3 });
	const apply = (list, letters) =>
		edited((rows) =>
			list.forEach(([at, out, put], n) => rows.splice(at, out, ...(put ? [row(letters[n])] : [])))
		);
	const holds = (one, other) => {
		const [mine, theirs] = [apply(one, '123'), apply(other, '456')];
		const { script, clashed } = mergeScripts(base, mine, theirs);
		const wanted = [...new Set(text(mine) + text(theirs))].filter(
			(each) => /\d/.test(each) || (text(mine).includes(each) && text(theirs).includes(each))
		);
		if (!clashed) expect([...text(script)].sort()).toEqual(wanted.sort());
	};
	fc.assert(fc.property(edits, edits, holds), { seed: 16, numRuns: 1000 });
});
