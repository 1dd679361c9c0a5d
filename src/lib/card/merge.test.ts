import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSchedule } from '$lib/schedule/file';
import { mergeFile } from './merge';
import { OutsideEdits } from './outside-edits';

const file = (...lines) => Buffer.from(`<schedule zone="UTC">\n${lines.join('\n')}\n</schedule>\n`);
const textOf = (bytes) => Buffer.from(bytes).toString();
const merge = (base, mine, theirs, preferred = 'mine') => {
	const { bytes, clashes } = mergeFile('s.xml', { base, mine, theirs }, preferred);
	return {
		clashes,
		lines: textOf(bytes)
			.split('\n')
			.slice(2, -2)
			.map((line) => line.trim())
	};
};
const entry = (name, time, more = '') =>
	`<entry sequence="${name}" time="${time}" repeat="daily"${more}/>`;
const [OPEN, SHOW] = [entry('Open', '09:00'), entry('Show', '10:00')];
const CLOSED = '<closed date="2027-12-25"/>';

test('ids that a save gave are no change, and comments and spellings stay', () => {
	const backup = entry('Backup', '03:00', ' whenClosed="true"');
	const saved = file(
		entry('Open', '09:00', ' id="e1"'),
		entry('Show', '10:00', ' id="e2"'),
		CLOSED
	);
	expect(
		merge(file(OPEN, SHOW), file(entry('Show', '11:00'), '<!-- nightly -->', backup), saved)
	).toEqual({
		lines: [entry('Show', '11:00', ' id="e2"'), '<!-- nightly -->', backup, CLOSED]
	});
});

test('one entry changed two ways is a clash with both sides, and costs no other change', () => {
	const versions = [
		file(OPEN, SHOW),
		file(OPEN, entry('Show', '11:00')),
		file(entry('Show', '12:00'), CLOSED)
	];
	const clashes = [{ mine: entry('Show', '11:00'), theirs: entry('Show', '12:00') }];
	expect(merge(...versions)).toEqual({ clashes, lines: [entry('Show', '11:00'), CLOSED] });
	expect(merge(...versions, 'theirs')).toEqual({
		clashes,
		lines: [entry('Show', '12:00'), CLOSED]
	});
	expect(merge(file(SHOW), file(OPEN), file(entry('Show', '12:00'))).clashes).toEqual([
		{ mine: '', theirs: entry('Show', '12:00') }
	]);
});

test('entries inside a programme merge too', () => {
	const late = (...inner) =>
		file('<programme name="Late">', '<on days="fri"/>', ...inner, '</programme>');
	expect(merge(late(), late(OPEN), late(SHOW)).lines).toEqual([
		'<programme name="Late">',
		'<on days="fri"/>',
		OPEN,
		SHOW,
		'</programme>'
	]);
});

test('a file that is not XML, or has no base, is a conflict as a whole', () => {
	const [mine, theirs] = [file(OPEN), Buffer.from('<schedule')];
	expect(mergeFile('s.xml', { base: file(), mine, theirs }, 'mine')).toEqual({
		bytes: mine,
		clashes: []
	});
	expect(mergeFile('s.xml', { mine, theirs: file() }, 'mine').clashes).toEqual([]);
});

test('changes to different entries all survive', () => {
	const fate = fc.record({
		by: fc.constantFrom(0, 1),
		does: fc.constantFrom('nothing', 'edit', 'delete', 'add')
	});
	fc.assert(
		fc.property(fc.array(fate, { maxLength: 12 }), (fates) => {
			const version = (...sides) =>
				file(
					...fates.flatMap(({ by, does }, n) => {
						const done = sides.includes(by);
						if (does === (done ? 'delete' : 'add')) return [];
						return entry(`S${n}`, `${10 + n}:${done && does === 'edit' ? 30 : 10}`);
					})
				);
			const { bytes, clashes } = mergeFile(
				's.xml',
				{ base: version(), mine: version(0), theirs: version(1) },
				'mine'
			);
			const meaning = (source) =>
				readSchedule(source)
					.schedule.entries.map(({ sequence, time }) => sequence + time)
					.sort();
			expect(clashes).toBeUndefined();
			expect(meaning(bytes)).toEqual(meaning(version(0, 1)));
		})
	);
});

test("a text editor's save gets back what it had not seen, and not what it took out", () => {
	const after = (saved) => {
		const edits = new OutsideEdits();
		edits.wrote('s.xml', file(OPEN), file(entry('Open', '09:00', ' id="e1"'), CLOSED));
		return edits.reconcile('s.xml', saved);
	};
	expect(textOf(after(file(OPEN, SHOW)).bytes)).toMatch(/Open[^]*Show[^]*closed/);
	expect(after(file(entry('Open', '09:00', ' id="e1"')))).toBeUndefined();
	expect(after(file(OPEN))).toEqual({ bytes: file(OPEN), clashes: [] });
});
