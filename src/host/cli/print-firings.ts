import { once } from 'node:events';
import { agenda } from '$lib/schedule/agenda';
import { compileSchedule, formatInstant } from '$lib/schedule/compile';
import { readSchedule, SCHEDULE_FILE } from '$lib/schedule/file';
import { hasErrors, messageOf, problemFrom, quote } from '$lib/text/problem';
import { parseDateTime } from '$lib/time/datetime';
import { readInput, reportProblems } from '../report';

const CHUNK = 64 * 1024;

/** `cuewright schedule`. `refuse` ends a call that is wrong. */
export async function printFirings(
	file: string,
	range: { from: string; to: string },
	refuse: (message: string) => never
): Promise<void> {
	function instant(option: 'from' | 'to', zone: string): number {
		try {
			return parseDateTime(range[option], zone);
		} catch (error) {
			return refuse(`--${option}: ${messageOf(error)}`);
		}
	}
	// A wrong call is reported as that, whatever the file holds.
	instant('from', 'UTC');
	instant('to', 'UTC');

	const { schedule, problems } = load(file);
	reportProblems(file, problems);
	if (!schedule || hasErrors(problems)) return;
	const compiled = compileSchedule(schedule);
	const from = instant('from', compiled.place.zone);
	const to = instant('to', compiled.place.zone);
	if (to < from) refuse(`--to ${quote(range.to)} is before --from ${quote(range.from)}.`);

	let text = '';
	for (const firing of agenda(compiled, from, to)) {
		text += `${formatInstant(firing.instant)}\t${firing.entry.sequence.replace(/\p{Cc}/gu, ' ')}\n`;
		if (text.length < CHUNK) continue;
		if (!process.stdout.write(text)) await once(process.stdout, 'drain');
		text = '';
	}
	process.stdout.write(text);
}

function load(file: string): ReturnType<typeof readSchedule> {
	try {
		return readSchedule(readInput(file, SCHEDULE_FILE.limits.bytes));
	} catch (error) {
		return { problems: [problemFrom(error)] };
	}
}
