import type { HistoryItem } from './api';

const OUTCOMES = {
	ran: { label: 'Ran', tone: 'ok' },
	missed: { label: 'Missed', tone: 'warn' },
	skipped: { label: 'Skipped', tone: 'neutral' },
	failed: { label: 'Did not run', tone: 'danger' },
	running: { label: 'Running', tone: 'info' },
	left: { label: 'Left early', tone: 'danger' },
	stopped: { label: 'Stopped', tone: 'warn' },
	interrupted: { label: 'Interrupted', tone: 'warn' }
} as const;

/** A line of the history as staff read it. */
export function outcomeOf({ outcome, run, reason }: HistoryItem) {
	const more = run === 'interrupted' ? ' The controller stopped before it ended.' : '';
	return { ...OUTCOMES[run ?? outcome], reason: reason + more };
}
