import { suggestion } from '$lib/text/names';
import { InputError, listOf, problemFrom, quote, type Problem } from '$lib/text/problem';
import { parseDateTime } from '$lib/time/datetime';
import { parseTime } from '$lib/time/read';
import type { TimeContext } from '$lib/values/types';

export const LARGEST_TEST = 16 * 1024 * 1024;
export const VERBS = [
	'set',
	'press',
	'receive',
	'command',
	'timecode',
	'simulate',
	'expect'
] as const;

export interface TestLine {
	line: number;
	/** The line as written, less its comment. */
	text: string;
	/** All that follows the verb. */
	rest: string;
}

export interface TestStep extends TestLine {
	frame: number;
	verb: (typeof VERBS)[number];
}

export interface ShowTest {
	/** The wall clock at frame 0, and the offset that it was written in, if any. */
	start?: { instant: number; offset?: string };
	simulated: TestLine[];
	/** By frame, and within a frame in the order written. */
	steps: TestStep[];
	problems: Problem[];
}

export function parseShowTest(source: string, time: TimeContext): ShowTest {
	const test: ShowTest = { simulated: [], steps: [], problems: [] };
	source.split(/\r\n|\r|\n/).forEach((written, index) => {
		const text = withoutComment(written).trim();
		try {
			if (text !== '') readLine(test, text, index + 1, time);
		} catch (error) {
			test.problems.push(problemFrom(error, index + 1));
		}
	});
	test.steps.sort((a, b) => a.frame - b.frame);
	return test;
}

function withoutComment(line: string): string {
	let quoted = false;
	for (let at = 0; at < line.length; at++) {
		if (quoted && line[at] === '\\') at++;
		else if (line[at] === '"') quoted = !quoted;
		else if (line[at] === '#' && !quoted) return line.slice(0, at);
	}
	return line;
}

/** The first word, and what follows it. */
export function splitWord(text: string): [string, string] {
	const end = text.search(/\s/);
	return end < 0 ? [text, ''] : [text.slice(0, end), text.slice(end).trim()];
}

function readLine(test: ShowTest, text: string, line: number, time: TimeContext): void {
	const [first, afterFirst] = splitWord(text);
	if (first.toLowerCase() === 'simulate')
		return void test.simulated.push({ line, text, rest: afterFirst });
	if (first.toLowerCase() === 'start') {
		if (test.start || test.steps.length > 0)
			throw new InputError(`${quote(text)} must come once, before any timed line.`);
		test.start = {
			instant: parseDateTime(afterFirst, time.zone),
			offset: /T.*([+-]\d\d:\d\d)$/i.exec(afterFirst)?.[1]
		};
		return;
	}
	if (!/^\d/.test(first))
		throw new InputError(`${quote(text)} does not begin with a time, "start" or "simulate".`);

	const frame = parseTime(first, time.rate);
	const [word, rest] = splitWord(afterFirst);
	const verb = VERBS.find((known) => known === word.toLowerCase());
	if (!verb)
		throw new InputError(
			`${quote(word)} is not a verb.${suggestion(word, VERBS) || ` Write ${listOf(VERBS)}.`}`
		);
	if (rest === '' && verb !== 'command')
		throw new InputError(`${quote(text)} is missing what follows ${verb}.`);
	test.steps.push({ line, text, frame, verb, rest });
}
