import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { cuewright } from '../support/cli.js';
import { released } from './fixtures';

const TESTS = readdirSync(released('starters')).flatMap((show) =>
	readdirSync(released('starters', show))
		.filter((file) => file.endsWith('.test'))
		.map((test) => ({ show, test }))
);

/** A problem must come in the same frame, but may be put in better words. */
const framesOf = (trace) =>
	trace
		.split(/\r?\n/)
		.filter((line) => /^\S+ frame \d+: /.test(line))
		.map((line) => line.replace(/^(\S+ frame \d+: (?:warning|error)): .*/, '$1'));

it('has the seven show tests of the released starters', () => {
	expect(TESTS).toHaveLength(7);
});

it.each(TESTS)('$show runs $test frame for frame as it did', ({ show, test }) => {
	const cwd = released('starters', show);
	const golden = readFileSync(released(cwd, test.replace(/test$/, 'trace.gz')));
	const expected = framesOf(String(gunzipSync(golden)));
	const { status, stdout, stderr } = cuewright(['test', `${show}.ami`, test, '--trace'], { cwd });
	expect(status, stderr).toBe(0);

	// A diff of megabytes would say less than the first lines that differ.
	const actual = framesOf(stdout);
	const differs = expected.findIndex((line, index) => line !== actual[index]);
	const from = differs < 0 ? expected.length : differs;
	expect(expected.length).toBeGreaterThan(50);
	expect(actual.slice(from, from + 5)).toEqual(expected.slice(from, from + 5));
});
