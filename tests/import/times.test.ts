import { describe, expect, it } from 'vitest';
import { compile } from '$lib/engine/compile/compile';
import { shownRow, tidyCell } from '$lib/engine/refactor/lengths';
import { newDevice, newRow, newScript, newVariable } from '$lib/script/create';
import { writeCsv } from '$lib/script/sheet/csv';
import { rowsToSheet } from '$lib/script/sheet/cue-sheet';
import { pastedTimes } from '$lib/script/sheet/pasted';
import { followMarkers, reviseMarkers } from '$lib/script/sheet/revise';
import { RATES } from '$lib/time/rate';
import { imported, sheetFixture } from '../support/sheets';

const short = (label) => label.replace(/^00:/, '');
const sheetOf = (title, times) =>
	`${title}\tEvent\n${times
		.split(' | ')
		.map((time) => `${time}\tNop\n`)
		.join('')}`;

describe("a sheet's times", () => {
	it.each([
		['msec', '00:01.15 01:05.00'],
		['bracket', '00:01.15 01:05.00'],
		['minutes', '01:00.00 02:30.00'],
		['mixed', '00:05.15 00:20.10 01:05.20 01:30.00'],
		['day-fractions', '01:04.24 02:30.10'],
		['am-pm', '00:05.00 01:05.00']
	])('sheet-%s.csv', async (name, times) => {
		const { rows, layout } = await imported(sheetFixture(`sheet-${name}.csv`));
		expect([rows.map(({ time }) => short(time)).join(' '), layout.doubt]).toEqual([
			times,
			undefined
		]);
	});

	it.each([
		['Time', '1.5s | 45f | 1m30s', '00:01.15 00:01.15 01:30.00'],
		['Time', '00:00:05 | 00:01:10 | 00:02:20', '00:05.00 01:10.00 02:20.00'],
		['Time', '00:00:05:15 | 0:01:10', '00:05.15 01:10.00'],
		['Time', '0:05.50 | 1:24.25', '00:05.15 01:24.08'],
		['Time', '00:00:05,500 | 00:01:24,500', '00:05.15 01:24.15'],
		['Time', '45 | 1:30 | 2:00', '00:45.00 01:30.00 02:00.00'],
		['Time', '05:10:15 | 45:00:00', '05:10.15 45:00.00'],
		['Time', '1.7361E-05 | 7.5E-04', '00:01.15 01:04.24'],
		['Time', '1899-12-30 00:00:05 | 30.12.1899 00:01:05', '00:05.00 01:05.00'],
		['Time', '0.001 | 0.002', '01:26.12 02:52.24'],
		['Time', '1:00:05 PM', '13:00:05.00'],
		['Time (mm:ss:ff)', '00:05:15', '00:05.15'],
		['Time (hh:mm)', '1:30', '01:30:00.00'],
		['time_ms', '1.500 | 65.000', '00:01.15 01:05.00'],
		['TimeMs', '1500.0', '00:01.15'],
		['Time in seconds', '1,500 | 65,000', '00:01.15 01:05.00'],
		['Zeit [Sek.]', '1,5 | 1.200', '00:01.15 20:00.00'],
		['t/s', '1,200.5', '20:00.15'],
		['Elapsed minutes', '1.5', '01:30.00'],
		['Frame #', '45', '00:01.15'],
		['Duration (s)', '1.5', '00:01.15']
	])('under %s, %s', async (title, cells, times) => {
		const { rows, layout, faults } = await imported(sheetOf(title, cells));
		expect([rows.map(({ time }) => short(time)).join(' '), layout.doubt, faults]).toEqual([
			times,
			undefined,
			[]
		]);
	});

	it.each([
		['Time', '0:05.15 | 0:20.10', 'timecode clock'],
		['Time', '00:00:05.15 | 00:00:20.30 | 00:00:21.10', 'clock timecode'],
		['Time', '00:05:15 | 00:20:10 | 01:05:20', 'clock timecode'],
		['Time', '1500 | 65000', 'milliseconds seconds frames'],
		['Time', '0.041667 | 0.083333', 'days seconds'],
		['Time (beats)', '4 | 8', 'seconds milliseconds frames']
	])('under %s, %s is a question', async (title, cells, forms) => {
		expect((await imported(sheetOf(title, cells))).layout.doubt.forms.join(' ')).toBe(forms);
	});

	it.each([
		[sheetOf('Time (s)', '5 | 1,500'), 'may be 1.5 or 1500'],
		[sheetOf('Time', '0:05 | 1:75'), '"1:75"'],
		[sheetOf('Time', '0:05 | -0:03'), '"-0:03"'],
		[sheetOf('Time', '0:05 | 0:06 | 0.00075'), 'fraction of a day'],
		[sheetOf('Time (h)', '25'), '24 hours'],
		[sheetOf('Time', '20 | 10'), 'earlier than a row above'],
		['Event,Time\nNop,1,5', 'more cells than there are titles']
	])('%j is not passed in silence', async (text, message) => {
		expect((await imported(text)).faults).toEqual([expect.stringContaining(message)]);
	});
});

describe('lengths', () => {
	const lengths = async (content) => (await imported(content)).rows.map(({ data }) => data.at(-1));

	it('lengths.csv', async () => {
		expect(await lengths(sheetFixture('lengths.csv'))).toEqual([
			'00:00:02.00',
			'00:00:03.00',
			'00:00:02.00'
		]);
	});

	it.each([
		['Time (ms),Event,Data1\n0,Delay,1500', '00:00:01.15'],
		['Frames,Event,Data1\n0,Delay,45', '00:00:01.15'],
		['Time,Event,Data1\n00:00:01:00,Delay,2', '00:00:02.00'],
		['Time (s),Event,Data1 (ms)\n0,Delay,1500', '00:00:01.15'],
		['Time,Event,Data1,Duration\n0:01,Pulse,output1,1.5', '00:00:01.15'],
		['Time (ms),Event,Data1\n0,Delay,2s', '00:00:02.00'],
		['Time,Event,Data1\n0:01,Delay,tcWait', 'tcWait'],
		['Time,Event,Data1,Data2\n0:01,Add,n,3', '3'],
		['Disabled,Label,Time,Device,Event,Data1,Group,Comment\n,,00:00:01:00,,Delay,45,,', '45'],
		['Disabled,Label,Time,Device,Event,Data1,Group,Comment\n,,0:01,,Delay,45,,', '45']
	])('in %j', async (text, length) => expect(await lengths(text)).toEqual([length]));

	const { symbols } = compile(
		newScript({
			devices: [newDevice({ name: 'Lights', product: 'sacn.prd', host: '127.0.0.1' })],
			variables: [newVariable({ name: '5s', type: 'timecode' })]
		})
	).program;

	it('are typed as the Time column is, unless they name a resource', () => {
		const fade = newRow({ device: 'Lights', event: 'Fade Channels', data: ['1', '255'] });
		expect([0, 1, 2].map((cell) => tidyCell(fade, cell, '3', symbols))).toEqual([
			'3',
			'3',
			'00:00:03.00'
		]);
		expect(tidyCell(newRow({ event: 'Delay' }), 0, '5s', symbols)).toBe('5s');
	});

	it('are exported as labels, and come back the same', async () => {
		const rows = ['45', '1.5s', '00:01:15', '48h'].map((length) =>
			shownRow(newRow({ time: '2s', event: 'Delay', data: [length] }), symbols)
		);
		expect(rows.map(({ data }) => data[0])).toEqual([...Array(3).fill('00:00:01.15'), '48h']);
		expect((await imported(writeCsv(rowsToSheet(rows)))).rows).toEqual(rows);
	});

	it('take the form of the times that are pasted with them', () => {
		const { read } = pastedTimes([['0:00:05'], ['0:00:10']], ['time'], RATES['30']);
		expect(['0:00:05', '2'].map(read)).toEqual(['00:00:05.00', '00:00:02.00']);
	});
});

describe('a revised list of markers', () => {
	const rate = RATES['30'];
	const markers = (text) =>
		text.split(' ').map((word) => ({ name: word[0], time: `${word.slice(1)}s` }));
	const rows = [
		['5s', 'On'],
		['', 'Off'],
		['7s', 'Nop'],
		['9s', 'Toggle']
	].map(([time, event]) => newRow({ time, event }));
	const listed = (followed) => followed.rows.map(({ time, event }) => `${time} ${event}`.trim());

	it('tells what moved, came and went, even among markers of one name', () => {
		const revision = reviseMarkers(markers('A1 A2 A3 B4'), markers('A2 A3 A6 C7'), rate);
		expect(revision).toMatchObject({
			moved: [{ name: 'A', from: 30, to: 180 }],
			added: [{ name: 'C' }],
			missing: [{ name: 'B' }]
		});
	});

	it('moves each row once, with those that follow it, and keeps them in order', () => {
		const revision = reviseMarkers(markers('A5 B9'), markers('A9 B12'), rate);
		expect(listed(followMarkers(rows, revision, rate, true))).toEqual([
			'7s Nop',
			'00:00:09.00 On',
			'Off',
			'00:00:12.00 Toggle'
		]);
		expect(followMarkers(rows, revision, rate, false)).toMatchObject({
			moved: 2,
			outOfOrder: true
		});
	});

	it('leaves a row whose two markers part ways', () => {
		const revision = reviseMarkers(markers('A5 B5'), markers('A5 B6'), rate);
		expect(followMarkers(rows, revision, rate, true).moved).toBe(0);
	});
});
