import { timeSlip } from '$lib/engine/compile/slips/text';
import { nameKey, suggestion } from '$lib/text/names';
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
	/** Likely slips, which fail nothing. */
	warnings: Problem[];
}

/** `names` are the script's. A `#` inside one begins no comment. */
export function parseShowTest(
	source: string,
	time: TimeContext,
	names: readonly string[] = []
): ShowTest {
	const known = new Set(names.map(nameKey));
	const hashed = [...known].filter((name) => name.includes('#'));
	const test: ShowTest = { simulated: [], steps: [], problems: [], warnings: [] };
	source.split(/\r\n|\r|\n/).forEach((written, index) => {
		const text = unwrapName(withoutComment(written, hashed).trim(), known);
		try {
			if (text !== '') readLine(test, text, index + 1, time);
		} catch (error) {
			test.problems.push(problemFrom(error, index + 1));
		}
	});
	test.steps.sort((a, b) => a.frame - b.frame);
	if (test.problems.length === 0 && !test.steps.some(({ verb }) => verb === 'expect')) {
		const last = test.steps.at(-1);
		const message = `The test has no expectation${last ? `, up to ${quote(last.text)}` : ''}, so it cannot fail. Add a line such as "5s expect output1 = on".`;
		test.warnings.push({ severity: 'warning', message, line: last?.line });
	}
	return test;
}

/** A name may be written in quotes or braces, straight after its verb. */
function unwrapName(line: string, known: ReadonlySet<string>): string {
	return line.replace(
		/^((?:\S+\s+(?:set|press|receive|expect)|simulate)\s+)(?:"([^"]*)"|\{([^}]*)\})/i,
		(written, verb: string, quoted?: string, braced?: string) =>
			known.has(nameKey(quoted ?? braced ?? '')) ? verb + (quoted ?? braced) : written
	);
}

function withoutComment(line: string, hashed: readonly string[]): string {
	const lower = line.toLowerCase();
	const inName = (at: number) =>
		/^\s*[^\s#]+\s/.test(line) &&
		hashed.some((name) => {
			const from = lower.lastIndexOf(name, at);
			return from > 0 && from + name.length > at && /[\s{[|]/.test(line.charAt(from - 1));
		});
	let quoted = false;
	for (let at = 0; at < line.length; at++) {
		if (quoted && line[at] === '\\') at++;
		else if (line[at] === '"') quoted = !quoted;
		else if (line[at] === '#' && !quoted && !inName(at)) return line.slice(0, at);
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
	const slip = timeSlip(first, time.rate);
	if (slip) test.warnings.push({ severity: 'warning', message: slip, line });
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
