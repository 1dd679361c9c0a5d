import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { imported, MARKER_LISTS, sheetFixture, workbookOf } from '../support/sheets';

const MARKERS = ['00:00:05.15 Doors', '00:01:24.15 Fog'];

describe('a list of markers', () => {
	it.each(['audacity.txt', 'eos.csv', 'premiere.csv', 'reaper.csv'])('markers-%s', async (name) => {
		expect(await imported(sheetFixture(`markers-${name}`))).toMatchObject({
			lines: MARKERS,
			faults: []
		});
	});

	it.each(Object.entries(MARKER_LISTS))('from %s', async (_, content) => {
		const saved =
			typeof content === 'string'
				? [content, Buffer.from(`\ufeff${content.replaceAll('\n', '\r\n')}`, 'utf16le')]
				: [content];
		for (const bytes of saved) {
			const { lines, faults, layout } = await imported(bytes);
			expect([lines, faults, layout.doubt]).toEqual([MARKERS, [], undefined]);
		}
	});

	it.each([
		'0:05.5,Doors\n1:24.5,Fog',
		'Time,Name\n[ms],\n5500,Doors\n８４５００,Fog',
		'Harbour\n\nWann;Was\n5,5;Doors\n84,5;Fog',
		'No.,Cue name,Min,Sec\n1,Doors,0,5.5\n2,Fog,1,24.5',
		'Label,Sound (ms)\nDoors,"5,500"\nFog,"84,500"',
		`Name${','.repeat(300)}Time${','.repeat(300)}\nDoors${','.repeat(300)}5.5\nFog${','.repeat(300)}84.5`
	])('by hand: %#', async (text) => {
		expect(await imported(text)).toMatchObject({ lines: MARKERS, faults: [] });
	});
});

describe('a workbook that LibreOffice saved', () => {
	it.each(['english', 'german'])('in %s', async (locale) => {
		expect((await imported(sheetFixture(`workbook-${locale}.xlsx`))).lines).toEqual([
			'00:00:05.15 Pulse output1 00:00:01.15 Café',
			'00:01:24.15 On output2'
		]);
	});

	it('with a title, merged cells, a formula and a percentage, on its second sheet', async () => {
		expect((await imported(sheetFixture('workbook.xlsx'))).lines).toEqual([
			'00:00:05.15 On output1',
			'00:00:05.15 Pulse output2 00:00:02.00',
			'00:01:24.15 Set Variable = level 35%',
			'00:02:00.00 Delay 00:00:01.15'
		]);
	});

	it('asks about 1:30, which the spreadsheet took for hours', async () => {
		const { layout } = await imported(sheetFixture('workbook.xlsx'), { sheet: 2 });
		expect(layout.doubt).toEqual({ cell: '1:30', forms: ['clock', 'hours'] });
	});
});

const text = (at, said) => `<c r="${at}" t="inlineStr"><is><t>${said}</t></is></c>`;
const TITLES = `<row r="1">${text('A1', 'Time')}${text('B1', 'Event')}</row>`;

it('formatting that runs to the end of a sheet costs nothing', async () => {
	const rows = `${TITLES}<row r="2"><c r="A2"><v>1.5</v></c>${text('B2', 'Nop')}</row><row r="1048576"><c r="XFD1048576" s="0"/></row>`;
	expect((await imported(workbookOf(rows))).lines).toEqual(['00:00:01.15 Nop']);
});

it('a formula that was never worked out is no time', async () => {
	const rows = `${TITLES}<row r="2"><c r="A2"><f>1+1</f></c>${text('B2', 'Nop')}</row>`;
	expect((await imported(workbookOf(rows))).faults).toEqual([expect.stringContaining('#N/A')]);
});

it.each([
	['a zip of something else', () => zipSync({ 'a.xml': new Uint8Array(9) }), /not an .xlsx/],
	['half a workbook', () => sheetFixture('workbook.xlsx').subarray(0, 3000), /damaged/],
	['an old workbook', () => Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old .xls/],
	['a picture', () => Buffer.from('89504e470d0a1a0a0000000d', 'hex'), /not a text file/],
	['other XML', () => '<script/>', /only Final Cut XML/],
	['half an FCPXML file', () => MARKER_LISTS.FCPXML.slice(0, 400), /damaged/],
	['half a WAV file', () => MARKER_LISTS['a WAV file'].subarray(0, 80), /damaged/],
	['measures and beats', () => '#,Name,Start,End,Length\nM1,Doors,3.4.00,,', /Minutes:Seconds/],
	['too many cells', () => `${'1,'.repeat(99)}1\n`.repeat(40_001), /too large/],
	[
		'a far corner',
		() => workbookOf(`<row r="1048576">${text('XFD1048576', 'x')}</row>`),
		/too large/
	],
	[
		'a workbook that says it unpacks to a gigabyte',
		() => Buffer.from(workbookOf(TITLES)).fill(0x40, 25, 26),
		/limit is 128 MB/
	]
])('refuses %s', async (_, make, message) => {
	await expect(imported(make())).rejects.toThrow(message);
});
