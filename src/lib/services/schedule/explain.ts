import type { CalendarReport } from '$lib/engine/effects';
import { HOUR, MINUTE, SECOND } from '$lib/schedule/days';
import type { HistoryItem } from './api';

export function describeLength(milliseconds: number): string {
	const seconds = Math.round(milliseconds / SECOND);
	if (milliseconds < 2 * MINUTE) return `${seconds} second${seconds === 1 ? '' : 's'}`;
	if (milliseconds < 3 * HOUR) return `${Math.round(milliseconds / MINUTE)} minutes`;
	return `${Math.round(milliseconds / HOUR)} hours`;
}

const PERIOD_CAUSES = {
	boot: 'The controller started',
	step: 'The controller woke, or its clock was changed',
	edit: 'The schedule was changed'
};

function absence({ after }: CalendarReport): string {
	return after === 'boot'
		? 'The controller was off or halted at that time'
		: 'The controller was asleep, or its clock jumped past that time';
}

function whyItRan({ due, after, period }: CalendarReport, now: number): string {
	if (period && after) return `${PERIOD_CAUSES[after]}, and this is what applied then.`;
	if (now - due < 2 * SECOND) return 'On time.';
	return `${describeLength(now - due)} late, which its entry allows.`;
}

/** What the calendar did at `now`, in a scheduler's words: a line for each firing. */
export function explain(report: CalendarReport, now: number): HistoryItem[] {
	const { id: entry, sequence, period, count } = report;
	const item = (outcome: HistoryItem['outcome'], reason: string, due = report.due) => ({
		due,
		sequence,
		entry,
		outcome,
		reason,
		...(period && { period })
	});
	switch (report.outcome) {
		case 'fired':
			return [item('ran', whyItRan(report, now))];
		case 'alreadyRunning':
			return [item(period ? 'ran' : 'failed', 'It was still running from before.')];
		case 'unknownSequence':
			return [item('failed', 'The show has no such sequence, or it is disabled.')];
		case 'passed':
			return [item('skipped', `${absence(report)}, and by then it no longer applied.`)];
		case 'missed': {
			const { times = [report.due] } = report;
			const listed = times.map((due) => item('missed', `${absence(report)}.`, due));
			if (times[0] === report.due) return listed;
			const many = count - times.length > 1 ? 'Many after it were missed too, and' : 'After it,';
			return [item('missed', `${absence(report)}. ${many} only the latest are listed.`), ...listed];
		}
	}
}
