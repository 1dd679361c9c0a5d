import type { Engine } from '$lib/engine/engine';
import { encodeUtf8 } from '$lib/text/bytes';
import { wireValue } from '../wire-value';
import {
	NONE,
	SEQUENCE_STATES,
	trafficMessage,
	type LiveMessage,
	type LiveState,
	type Resource
} from './messages';
import { slotOf } from './resources';

/** Live Mode knows three states. An armed sequence counts as running. */
export function liveState(state: string): LiveState {
	return SEQUENCE_STATES.find((known) => known === state) ?? 'running';
}

/** How a watched resource stands now; nothing if the script has no such thing. */
export function statusOf(engine: Engine, resource: Resource): LiveMessage | undefined {
	const { type, index } = resource;
	if (type === 's') {
		const run = engine.sequences.runs[index];
		if (!run) return undefined;
		const frame = Math.max(0, engine.sequences.clockOf(index));
		const rows = run.row ? [run.row.index] : [];
		return { kind: 'sequence', index, state: liveState(run.state), frame, rows };
	}
	if (type === 'd') {
		const row = engine.display.rows[index];
		return row === undefined ? row : { kind: 'value', resource, value: encodeUtf8(row.trimEnd()) };
	}
	if (type === 'c') {
		const device = engine.program.symbols.devices[index - 1];
		return device && { kind: 'value', resource, value: 'watching' };
	}
	const slot = slotOf(engine.program.symbols, resource);
	return slot === undefined ? slot : { kind: 'value', resource, value: wireValue(engine, slot) };
}

/** The last scan's device errors and log lines, with the traffic of the devices that are watched. */
export function reportsOf(engine: Engine, isWatched: (device: number) => boolean): LiveMessage[] {
	const { effects, program } = engine;
	const reports: LiveMessage[] = [];
	for (const report of effects.devices) {
		if (report.kind !== 'fault') continue;
		const name = program.sequences[report.source?.sequence ?? NONE]?.source.name ?? '';
		const place = { command: report.command ?? NONE, device: report.device.index + 1 };
		reports.push({ kind: 'fault', fault: report.fault, ...place, sequence: encodeUtf8(name) });
	}
	for (const { kind, level, subject, text, bytes } of effects.notes) {
		if (kind === 'script') reports.push({ kind: 'log', level, text: encodeUtf8(text) });
		if (bytes === undefined) continue;
		const index = (program.symbols.findDevice(subject)?.index ?? -1) + 1;
		if (isWatched(index)) reports.push(trafficMessage(index, kind, bytes));
	}
	return reports;
}
