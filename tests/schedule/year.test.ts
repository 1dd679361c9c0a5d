import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compileSchedule } from '$lib/schedule/compile';
import { readSchedule } from '$lib/schedule/file';
import { writeICalendar } from '$lib/schedule/icalendar';
import { cuewright, folderWith } from '../support/cli.js';
import { lacks } from '../support/programs.js';

const YEAR = readFileSync('tests/fixtures/year.xml', 'utf8');
const RANGE = ['2027-01-01T00:00:00Z', '2030-01-01T00:00:00Z'];
// Debian's packages are for its own Python, which may not be the first on PATH.
const python = ['python3', '/usr/bin/python3'].find(
	(name) => spawnSync(name, ['-c', 'import dateutil, icalendar']).status === 0
);

const fileWith = (name, text) => join(folderWith({ [name]: text }), name);
const second = (...args) =>
	execFileSync(python, ['tests/schedule/year.py', ...args], { encoding: 'utf8' }).split('\n');

describe.skipIf(lacks('python3-dateutil and python3-icalendar', python))('three years', () => {
	test.each([
		'Europe/London',
		'America/New_York',
		'Australia/Lord_Howe',
		'America/Santiago',
		'Asia/Kolkata'
	])('of every rule in %s agree with dateutil', (zone) => {
		const file = fileWith('year.xml', YEAR.replace('Europe/London', zone));
		const expected = second(file, ...RANGE);
		const named = [...YEAR.matchAll(/(?:sequence|start|stop)="(\w+)"/g)].map(([, name]) => name);
		expect(new Set(expected.flatMap((line) => line.split('\t')[1] ?? []))).toEqual(new Set(named));
		const { stdout, stderr } = cuewright(['schedule', file, '--from', RANGE[0], '--to', RANGE[1]]);
		expect([stdout.split('\n'), stderr]).toEqual([expected, '']);
	});

	test('exported, are the same times to icalendar', () => {
		const [from, to] = RANGE.map(Date.parse);
		const compiled = compileSchedule(readSchedule(YEAR).schedule);
		const text = writeICalendar(compiled, { name: 'Year', from, to, now: from });
		expect(second(fileWith('year.ics', text))).toEqual(second('tests/fixtures/year.xml', ...RANGE));
	});
});
