import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { RATES } from '$lib/time/rate';
import { newDevice, newRow, newScript } from '../create';
import { readScript } from '../read';
import { withCell } from './cells';
import { compareScripts } from './compare';
import { withPoint } from './points';
import { withProductsInside } from './products';
import { applyRecipe } from './recipe';
import { moveRows, writeCells } from './rows';
import { tidyTime } from '$lib/time/typed';
import { shiftTimes } from './times';
import { UndoStack } from './undo';

const { script: lobby } = readScript(readFileSync('tests/fixtures/lobby.ami'));
const rate = RATES['30'];

describe('rows', () => {
	test('a cleared last cell leaves no empty cells behind', () => {
		const row = withCell(newRow({ data: ['a'] }), 2, ' c ');
		expect(row.data).toEqual(['a', '', 'c']);
		expect(withCell(row, 2, '').data).toEqual(['a']);
		expect(withCell(row, 2, 'c')).toBe(row);
	});

	test('a block of cells runs on past the last row', () => {
		const rows = writeCells(
			[newRow({ event: 'On', comment: 'kept' })],
			0,
			['event', 0],
			[['Off', 'a'], ['Nop']]
		);
		expect(rows).toEqual([
			newRow({ event: 'Off', data: ['a'], comment: 'kept' }),
			newRow({ event: 'Nop' })
		]);
	});

	test('moved rows land together, and both they and the others keep their order', () => {
		const all = [0, 1, 2, 3, 4, 5, 6];
		fc.assert(
			fc.property(fc.subarray(all), fc.nat(7), (chosen, before) => {
				const { rows, at } = moveRows(all, chosen, before);
				const others = all.filter((row) => !chosen.includes(row));
				expect(rows).toEqual([
					...others.filter((row) => row < before),
					...chosen,
					...others.filter((row) => row >= before)
				]);
				expect(rows.slice(at, at + chosen.length)).toEqual(chosen);
			})
		);
	});
});

describe('times', () => {
	test.each([
		['5', '00:00:05.00'],
		['5.15', '00:00:05.15'],
		['1.5s', '00:00:01.15'],
		['90 s', '00:01:30.00'],
		['45f', '00:00:01.15'],
		['1:30', '00:01:30.00'],
		['1:02:03;04', '01:02:03.04'],
		['5.45', '5.45'],
		['soon', 'soon']
	])('%s is %s', (typed, label) => expect(tidyTime(typed, rate)).toBe(label));

	const timed = (...times) => times.map((time) => newRow({ time, event: 'Nop' }));

	test('a shift counts frames across a dropped label, and untimed rows follow the row above', () => {
		const shifted = shiftTimes(
			timed('', '00:00:59.29', '', '00:02:00.02'),
			[0, 1, 2],
			1,
			RATES['29.97DF']
		);
		expect(shifted.map(({ time }) => time)).toEqual([
			'00:00:00.01',
			'00:01:00.02',
			'',
			'00:02:00.02'
		]);
	});

	test('a shift that would leave the day names the row', () => {
		expect(() => shiftTimes(timed('00:00:05.00', '00:00:01.00'), [0, 1], -60, rate)).toThrow(
			/Row 2.*before 00:00:00.00/
		);
	});
});

test('a point is listed only while it differs from its defaults', () => {
	const address = { kind: 'output', device: '', number: 3 };
	const named = withPoint(withPoint(lobby, { ...address, number: 5 }, { invert: true }), address, {
		name: 'outFan'
	});
	expect(named.outputs.map(({ number }) => number)).toEqual([1, 3, 5]);
	expect(withPoint(named, address, { name: '' }).outputs.map(({ number }) => number)).toEqual([
		1, 5
	]);
});

test('an exported script carries each product file once', () => {
	const devices = ['a.prd', 'A.PRD', '', 'lost.prd'].map((product) => newDevice({ product }));
	const find = (name) => (name.toLowerCase() === 'a.prd' ? '<product/>' : undefined);
	expect(withProductsInside(newScript({ devices }), find).products).toEqual([
		{ name: 'a.prd', xml: '<product/>' }
	]);
});

test('a comparison shows what changed, with a little around it', () => {
	const edited = applyRecipe(lobby, (draft) => {
		draft.sequences[0].rows[5].comment = 'The end';
		draft.sequences.pop();
		draft.sequences.reverse();
		draft.variables[1].initial = '7';
	});
	const sections = compareScripts(lobby, edited);
	expect(sections.map(({ title, change }) => `${title} ${change}`)).toEqual([
		'Variables changed',
		'Sequence MainShow changed',
		'Sequence PollLamp removed',
		'Order of sequences changed'
	]);
	expect(sections[1].lines.map(({ kind }) => kind)).toEqual([
		'gap',
		'same',
		'same',
		'removed',
		'added'
	]);
	expect(sections[1].lines.at(-1).text).toBe('lblEnd:  Nop  // The end');
	expect(compareScripts(lobby, structuredClone(lobby))).toEqual([]);
});

test('steps with one merge key undo together, and a new step ends the redo', () => {
	const steps = new UndoStack();
	steps.record({ label: 'drag', before: 0, after: 1, merge: 'a' });
	steps.record({ label: 'drag', before: 1, after: 2, merge: 'a' });
	expect([steps.undo(), steps.undo(), steps.redo(), steps.undo()]).toEqual([0, undefined, 2, 0]);
	steps.record({ label: 'type', before: 0, after: 5 });
	expect([steps.redoLabel, steps.undoLabel]).toEqual([undefined, 'type']);
});
