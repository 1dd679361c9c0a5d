import { formatLiteral } from '$lib/text/literal';
import type { LogEntry } from '$lib/runtime/api';
import type { CreateService } from '$lib/runtime/service';
import { NOTHING } from '$lib/runtime/calls/schemas';
import { sequenceReader, statusOf, valueReader } from '$lib/runtime/status';
import { version } from '../../../../package.json';
import './api';
import { KeptLog } from './kept-log';

const SAVE_EVERY = 2000;

function logText(entries: readonly Omit<LogEntry, 'id'>[]): string {
	const lines = entries.map(({ time, frame, level, kind, subject, text, bytes, cause }) =>
		[
			new Date(time).toISOString(),
			frame,
			level,
			kind,
			subject,
			bytes === undefined ? text : formatLiteral(bytes),
			cause
		]
			.map((field) => String(field).replace(/\p{Cc}/gu, ' '))
			.join('\t')
	);
	return `${lines.join('\n')}\n`;
}

/** Keeps the log through a restart, and gathers the support bundle. */
export const healthService: CreateService = (core) => {
	const { clock } = core.platform;
	const kept = new KeptLog(core);
	let savedAt = clock.now();
	let cancel = () => {};

	function saveSoon(): void {
		savedAt = clock.now();
		// By a timer, so that the frame's bytes have left first.
		clock.after(1, () => kept.save());
	}

	function saveWhileIdle(): void {
		if (core.state !== 'running') saveSoon();
		cancel = clock.after(SAVE_EVERY, saveWhileIdle);
	}

	async function bundle(): Promise<Record<string, string>> {
		kept.save();
		const state = {
			format: 1,
			version,
			status: statusOf(core),
			// A hook's address is its password.
			settings: { ...core.settings.values, alertHook: core.settings.values.alertHook && '****' },
			alerts: core.alerts.all,
			card: [...core.card.files].map(([path, { length }]) => ({ path, size: length })),
			devices: core.links.devices.map((device) => device.status()),
			sequences: sequenceReader(core)()?.items,
			values: valueReader(core)()?.items
		};
		return {
			'state.json': JSON.stringify(state, null, 2),
			'log-kept.txt': logText(kept.entries),
			'log-recent.txt': logText(core.log.since(0)),
			'script.ami': await core.scripts.text()
		};
	}

	return {
		start: () => kept.restore().then(saveWhileIdle),
		afterScan: () => void (clock.now() - savedAt >= SAVE_EVERY && saveSoon()),
		stop() {
			cancel();
			kept.save();
		},
		calls: { 'support.bundle': { role: 'administrator', input: NOTHING, run: bundle } }
	};
};
