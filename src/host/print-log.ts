import type { LogEntry } from '$lib/runtime/api';
import type { Controller } from '$lib/runtime/controller';

const LINES_PER_MINUTE = 60;

/** A host has no screen, so warnings and errors go to standard error. The full log is in the app. */
export function printFaults(controller: Controller): void {
	let minute = 0;
	let printed = 0;

	function print({ time, level, subject, text, cause }: LogEntry): void {
		if (Math.floor(time / 60_000) !== minute) [minute, printed] = [Math.floor(time / 60_000), 0];
		if (++printed > LINES_PER_MINUTE) return;
		const line = `${level}: ${subject && `${subject}: `}${text}${cause && ` (${cause})`}`;
		console.error(`${new Date(time).toISOString()} ${line.replace(/\p{Cc}/gu, ' ')}`);
		if (printed === LINES_PER_MINUTE) console.error('The rest of this minute is only in the log.');
	}

	controller.watch('log', (entries) => {
		// The host has printed its own warnings already.
		const others = entries.filter(({ cause, earlier }) => !earlier && cause !== 'host');
		for (const entry of others) if (entry.level !== 'info' || entry.cause === 'link') print(entry);
	});
}
