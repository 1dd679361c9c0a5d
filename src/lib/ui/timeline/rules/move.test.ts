import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatLabel } from '$lib/time/label';
import { RATES } from '$lib/time/rate';
import { newRow, newSequence } from '$lib/script/create';
import type { Row } from '$lib/script/model';
import { insertionForTime } from './insert';
import { moveRows } from './move';
import { timeRows } from './timing';

const rate = RATES['30'];

/** `a@30` is a cue at frame 30; `if`, `else`, `end`, `goto:x`, `skip:x`, `delay:5` and `x:` are the rest. */
function rowsFrom(text: string): Row[] {
	return text.split(' ').map((word, index) => {
		const [name = '', frame] = word.split('@');
		const [kind = '', argument = ''] = name.split(':');
		const kinds: Record<string, Partial<Row>> = {
			if: { event: 'If On', data: [`flag${index}`] },
			skip: { event: 'If On', data: [`flag${index}`, argument] },
			goto: { event: 'Goto', data: [argument] },
			else: { event: 'Else' },
			end: { event: 'End If' },
			delay: { event: 'Delay', data: [formatLabel(Number(argument), rate)] }
		};
		const plain = name.endsWith(':') ? { event: 'Nop', label: kind } : { event: 'On' };
		const time = frame ? formatLabel(Number(frame), rate) : '';
		return newRow({ ...(kinds[kind] ?? plain), time, comment: name });
	});
}

const timesOf = (rows: Row[]) => timeRows({ rows, clock: 'internal' }, rate);

function textOf(rows: Row[]) {
	const timing = timesOf(rows);
	return rows.map((row, i) => row.comment + (row.time && `@${timing[i]?.written}`)).join(' ');
}

describe('timeRows', () => {
	it.each([
		['a@10 b c@5 d@20', [10, 10, 10, 20]],
		['a@10 delay:5 b c@40', [10, 10, 15, 40]],
		['if a@50 else b@10 end c', [0, 50, 50, 10, 50, 50]],
		['skip:x a@50 goto:y x: b@5 y:', [0, 50, 50, 0, 5, 50]]
	])('draws %s at %j', (text, expected) => {
		expect(timesOf(rowsFrom(text)).map(({ latest }) => latest)).toEqual(expected);
	});

	it('takes no time from a disabled row, a bad label or a logical sequence', () => {
		const rows = [newRow({ time: '00:01.00', disabled: true }), newRow({ time: '00:00.99' })];
		expect(timesOf(rows).map(({ latest }) => latest)).toEqual([30, 0]);
		expect(timeRows({ rows: rowsFrom('a@9'), clock: 'logical' }, rate)[0]?.latest).toBe(0);
	});
});

describe('moveRows', () => {
	it.each([
		['a@10 b@20 c@30', [0], 15, 'b@20 a@25 c@30'],
		['a@10 b@20 c@30', [2], -100, 'c@0 a@10 b@20'],
		['a@10 b@20', [0], 10, 'a@20 b@20'],
		['a@10 b c@30', [0], 5, 'b@10 a@15 c@30'],
		['a@10 b c@30', [0], -5, 'a@5 b@10 c@30'],
		['skip:x a@10 b@20 x:', [1], 50, 'skip:x b@20 a@60 x:'],
		['if a@10 else b@20 end c', [1], 50, 'if a@60 else b@20 end c'],
		['if a@50 else b@60 end', [3], -50, 'if a@50 else b@10 end'],
		['if@5 a@10 end b@90', [0, 1, 2], 5, 'if@10 a@15 end b@90']
	])('%s: rows %j by %i gives %s', (text, indexes, frames, expected) => {
		const move = moveRows(rowsFrom(text), indexes, frames, rate);
		expect(textOf(move.rows)).toBe(expected);
		expect(move.crossed).toEqual([]);
	});

	it.each([
		['if a@10 end b@20', 1, 20, 'if end b@20 a@30', [2]],
		['a if b end', 0, 20, 'if b end a@20', [1, 3]],
		['skip:x@10 a@20 x:', 1, -15, 'a@5 skip:x@10 x:', [0]],
		['x: a@10 goto:x@20', 1, 15, 'x: goto:x@20 a@25', [2]]
	])('%s: reports that row %i passes a branch', (text, index, frames, expected, crossed) => {
		const move = moveRows(rowsFrom(text), [index], frames, rate);
		expect([textOf(move.rows), move.crossed, move.tangled]).toEqual([expected, crossed, false]);
	});

	it('reports an If that would pass its own End If', () => {
		expect(moveRows(rowsFrom('if a@10 end b@20'), [0], 30, rate).tangled).toBe(true);
	});

	const picks = fc.uniqueArray(fc.nat(), { minLength: 1, maxLength: 4 });
	const shift = fc.integer({ min: -120, max: 120 });
	const cue = fc.option(fc.nat(100)).map((frame) => (frame === null ? 'a' : `a@${frame}`));
	const chosen = (rows: Row[], picked: number[]) => [
		...new Set(picked.map((n) => n % rows.length))
	];

	it('keeps a plain list in time order, and moves nothing else', () => {
		fc.assert(
			fc.property(fc.array(cue, { minLength: 1 }), picks, shift, (cues, picked, frames) => {
				const rows = rowsFrom(cues.join(' '));
				const indexes = chosen(rows, picked);
				const before = timesOf(rows).map(({ latest }) => latest);
				const limited = Math.max(frames, ...indexes.map((index) => -(before[index] ?? 0)));
				const { rows: moved, order } = moveRows(rows, indexes, frames, rate);
				expect(timesOf(moved).map(({ latest }) => latest)).toEqual(
					order.map((index) => (before[index] ?? 0) + (indexes.includes(index) ? limited : 0))
				);
			}),
			{ numRuns: 500 }
		);
	});

	const { block } = fc.letrec<{ block: string; part: string }>((tie) => ({
		block: fc.array(tie('part'), { minLength: 1, maxLength: 3 }).map((parts) => parts.join(' ')),
		part: fc.oneof(
			{ maxDepth: 3 },
			cue,
			tie('block').map((body) => `if ${body} end`),
			fc.tuple(tie('block'), tie('block')).map(([yes, no]) => `if ${yes} else ${no} end`),
			cue.map((row) => `skip:x ${row}`)
		)
	}));

	/** Which cues run before each test, and in all. Written apart from flow.ts, so as to check it. */
	function run(rows: Row[], flags: number) {
		const [ran, seen, taken]: [number[], string[], boolean[]] = [[], [], []];
		for (const row of [...rows, newRow({ event: 'Stop' })]) {
			const on = Boolean((flags >> ((row.line ?? 0) % 30)) & 1);
			const active = taken.every(Boolean);
			if (row.event === 'On' && active) ran.push(row.line ?? 0);
			if (/If On|Stop/.test(row.event) && active) seen.push([...ran].sort().join());
			if (row.data[1] && on && active) return seen;
			if (row.event === 'If On' && !row.data[1]) taken.push(on);
			if (row.event === 'Else') taken.push(!taken.pop());
			if (row.event === 'End If') taken.pop();
		}
		return seen;
	}

	it('never changes what a branch does without saying so', () => {
		fc.assert(
			fc.property(block, picks, shift, fc.nat(), (text, picked, frames, flags) => {
				const rows = rowsFrom(`${text} x:`).map((row, line) => ({ ...row, line }));
				const move = moveRows(rows, chosen(rows, picked), frames, rate);
				expect([...move.order].sort((a, b) => a - b)).toEqual([...rows.keys()]);
				if (move.crossed.length === 0) expect(run(move.rows, flags)).toEqual(run(rows, flags));
			}),
			{ numRuns: 1000 }
		);
	});
});

describe('insertionForTime', () => {
	it.each([
		['a@10 b@20', 10, 1, []],
		['if a end', 50, 3, []],
		['if a@10 b@90 end', 50, 2, [0]],
		['skip:x a@10 b@90 x:', 50, 2, [0]]
	])('%s: frame %i goes to index %i, under %j', (text, time, index, branches) => {
		const sequence = newSequence({ rows: rowsFrom(text) });
		expect(insertionForTime(sequence, time, rate)).toEqual({ index, branches });
	});
});
