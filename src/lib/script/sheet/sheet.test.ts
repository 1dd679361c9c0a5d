import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RATES } from '$lib/time/rate';
import { newRow } from '../create';
import { tableToHtml, tableToText, textToTable } from './clipboard';
import { readCsv, writeCsv } from './csv';
import { guessLayout, rowsToSheet, sheetToRows } from './cue-sheet';

const utf8 = (text) => new TextEncoder().encode(text);
const cell = fc
	.string({ unit: fc.constantFrom(...'ab0 "\',;|\t\n=+-@é') })
	.map((text) => text.trim());

function importSheet(bytes, rate = RATES['30']) {
	const { table } = readCsv(bytes);
	return sheetToRows(table, guessLayout(table, rate), rate);
}

describe('the clipboard', () => {
	test('gives back any table', () => {
		const table = fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1 });
		fc.assert(
			fc.property(table, (cells) => void expect(textToTable(tableToText(cells))).toEqual(cells))
		);
	});

	test("keeps a string literal's quotes, which Excel does not double", () => {
		expect(textToTable('"go"\t"1PL" h0D\t""\r\n"two\nlines"\t00:00:01:15\r\n')).toEqual([
			['"go"', '"1PL" h0D', '""'],
			['two\nlines', '00:00:01.15']
		]);
	});

	test('holds no markup of the user', () => {
		expect(tableToHtml([['<b>']])).not.toContain('<b>');
	});
});

describe('a cue sheet', () => {
	test('gives back any rows', () => {
		const row = fc.record({
			label: cell,
			time: fc.constantFrom('', '00:00:01.15', '23:59:59.29'),
			event: cell.filter(Boolean),
			data: fc.array(cell.filter(Boolean), { maxLength: 5 }),
			disabled: fc.boolean(),
			comment: cell
		});
		fc.assert(
			fc.property(fc.array(row.map(newRow)), (rows) => {
				expect(importSheet(utf8(writeCsv(rowsToSheet(rows))))).toEqual({ rows, faults: [] });
			})
		);
	});

	test('holds no formula, and no time that a spreadsheet would round', () => {
		expect(writeCsv([['=1+1', '@A1', '-5', '00:00:01.15']])).toBe(
			"\ufeff'=1+1,'@A1,-5,00:00:01:15\r\n"
		);
	});

	const clean = 'Time,Event,Data1,Notes\n00:00:01.15,On,outDoors,Café\n00:01:00.00,Off,outDoors,\n';
	test.each([
		['semicolons and a title', utf8(`Act 1, final\n\n${clean.replaceAll(',', ';')}`)],
		['a separator line', utf8(`sep=|\r\n${clean.replaceAll(',', '|')}`)],
		['UTF-16 with tabs', Buffer.from(`\ufeff${clean.replaceAll(',', '\t')}`, 'utf16le')],
		['Windows-1252 and CRLF', Buffer.from(clean.replaceAll('\n', '\r\n'), 'latin1')],
		[
			'empty rows and repeated titles',
			utf8(clean.replace('Café\n', 'Café\n,,,\nTime,Event,Data1,Notes\n'))
		],
		[
			'other titles, and seconds',
			utf8('START (s);Action;Param 1;Description\n1,5;On;outDoors;Café\n60;Off;outDoors;')
		],
		[
			'minutes and seconds',
			utf8(clean.replace('00:00:01.15', '0:01.5').replace('00:01:00.00', '1:00'))
		],
		[
			'frames',
			utf8(
				clean.replace('Time', 'Frame').replace('00:00:01.15', '45').replace('00:01:00.00', '1800')
			)
		]
	])('reads with %s', (_, bytes) => {
		expect(importSheet(bytes)).toEqual({
			rows: [
				newRow({ time: '00:00:01.15', event: 'On', data: ['outDoors'], comment: 'Café' }),
				newRow({ time: '00:01:00.00', event: 'Off', data: ['outDoors'] })
			],
			faults: []
		});
	});

	test('reads a code page that the user names', () => {
		expect(
			readCsv(Buffer.from('On,\xd1\xe2\xe5\xf2', 'latin1'), undefined, 'windows-1251').table
		).toEqual([['On', 'Свет']]);
	});

	test.each([
		['Time', ['00:00:01.15', '00:00:02.00', '0:00:05'], '00:00:01.15'],
		['Time', ['0:01:10', 'TBD'], '00:01:10.00'],
		['Time', ['1.5', 'TBD: ask'], '00:00:01.15'],
		['Time (ms)', ['1500'], '00:00:01.15'],
		['Time', ['0.000810185', '0'], '00:01:10.00']
	])('finds the form of %s %j', (title, times, first) => {
		const lines = times.map((time) => `${time},Nop`).join('\n');
		expect(importSheet(utf8(`${title},Event\n${lines}`)).rows[0].time).toBe(first);
	});

	test('a no in any usual spelling does not disable a row', () => {
		const { rows } = importSheet(utf8('Skip,Event\nN,Nop\nFALSCH,Nop\nx,Nop'));
		expect(rows.map(({ disabled }) => disabled)).toEqual([false, false, true]);
	});

	test('keeps a time that does not exist, and names its row', () => {
		const { rows, faults } = importSheet(utf8('Time,Event\n00:00:01.29,Nop'), RATES['25']);
		expect(rows[0].time).toBe('00:00:01.29');
		expect(faults).toEqual([expect.stringMatching(/^Row 2: .*does not exist at 25 fps/)]);
	});

	test.each([
		['', /empty/],
		['PK\x03\x04workbook', /save the sheet as CSV/],
		['Time,Event\n1,"On\n2,Off', /Row 2 has a quote/]
	])('refuses %j', (text, message) => {
		expect(() => readCsv(utf8(text))).toThrow(message);
	});
});
