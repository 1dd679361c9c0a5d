import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { cuewright, folderWith } from '../support/cli.js';

const FIXTURES = 'tests/fixtures/sheets';
const run = (files, ...args) => cuewright(['import', ...args], { cwd: folderWith(files) });

it('prints a script that checks, and says how it read the sheet', () => {
	const { status, stdout, stderr } = cuewright([
		'import',
		`${FIXTURES}/lengths.csv`,
		'--rate',
		'25'
	]);
	expect(status).toBe(0);
	expect(stdout).toContain(
		'<event time="00:00:20.00" do="Pulse" data1="output1" data2="00:00:02.00"/>\n'
	);
	expect(stdout).toContain('rate="25"');
	expect(stderr).toMatch(/Times were read as clock time.*\n.*Lengths were read/);
	expect(cuewright(['check', 'a.ami'], { cwd: folderWith({ 'a.ami': stdout }) })).toMatchObject({
		status: 0,
		stderr: ''
	});
});

it('a doubt is an error that names both readings, until a form is given', () => {
	const files = { 'a.csv': 'Time,Event\n0:05.15,Nop\n' };
	expect(run(files, 'a.csv')).toMatchObject({
		status: 1,
		stdout: '',
		stderr: expect.stringMatching(
			/^a.csv:2: "0:05.15" may be timecode \(00:00:05.15\) or clock \(00:00:05.05\).*--time-form/
		)
	});
	expect(run(files, 'a.csv', '--time-form', 'clock').stdout).toContain('time="00:00:05.05"');
	expect(run(files, 'a.csv', '--time-form', 'beats').status).toBe(2);
});

it("takes another rate, a start, and a fade's length", () => {
	const files = {
		'a.csv': 'TC,Device,Event,Data1,Data2,Data3\n01:00:05:12,Lights,Fade Channels,1,255,3\n'
	};
	expect(run(files, 'a.csv', '--sheet-rate', '24', '--start', '1h').stdout).toContain(
		'time="00:00:05.15" device="Lights" do="Fade Channels" data1="1" data2="255" data3="00:00:03.00"'
	);
});

it("reads a workbook's chosen sheet", () => {
	const files = { 'a.xlsx': readFileSync(`${FIXTURES}/workbook.xlsx`) };
	expect(run(files, 'a.xlsx', '--sheet', 'typed', '--time-form', 'clock').stdout).toContain(
		'<marker time="00:01:30.00" name="Fog"/>'
	);
});

it.each([
	['Time,Event\n0:05,Nop\nTBD,Nop\n', /a.csv:3: "TBD" is not a time/],
	['Dear Sam,\nthe cues follow tomorrow.\n', /a.csv:1: This is no cue sheet/]
])('refuses %j', (text, message) => {
	expect(run({ 'a.csv': text }, 'a.csv')).toMatchObject({
		status: 1,
		stdout: '',
		stderr: expect.stringMatching(message)
	});
});

it('17:00:00 against Time is five in the afternoon', () => {
	const { stdout } = cuewright([
		'test',
		`${FIXTURES}/time-of-day.ami`,
		`${FIXTURES}/time-of-day.test`
	]);
	expect(stdout).toMatch(/^PASS/);
});

it('the zone BST is not taken for Bangladesh in silence', () => {
	expect(cuewright(['check', `${FIXTURES}/zone-bst.xml`]).stderr).toMatch(/"BST".*Europe\/London/);
});
