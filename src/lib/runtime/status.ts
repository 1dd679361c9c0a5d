import { isStatusVariable } from '$lib/devices/status';
import type { Resource } from '$lib/engine/program';
import type { Engine } from '$lib/engine/engine';
import { waitingFor } from '$lib/engine/inspect';
import type { Run } from '$lib/engine/run';
import { slotName } from '$lib/engine/compile/symbols';
import type { Store } from '$lib/engine/store';
import { showValue } from '$lib/engine/values';
import type { Changes, SequenceStatus, Status, ValueStatus } from './api';
import type { Core } from './core';

/** Watchers see this many elements of a list. */
const ELEMENTS_SHOWN = 1000;
/** After a batch, a reader rests for one turn for each this many items, to keep its cost level. */
const ITEMS_PER_TURN = 100;

export function statusOf(core: Core): Status {
	const { program, sequences, store } = core.engine;
	const { name, controller, rate } = program.script;
	return {
		state: core.state,
		mode: core.mode,
		platform: core.platform.kind,
		script: { name, path: core.scripts.path, controller, rate, zone: program.time.zone },
		scriptFault: core.scripts.fault,
		storageFault: core.documents.fault,
		time: Math.floor(core.now() / 1000),
		running: sequences.active.size,
		forced: store.forced.size,
		devicesOffline: core.links.devices.filter(({ state }) => state === 'offline').length,
		alerts: core.alerts.open.length,
		devicesUnwell: core.links.devices.filter(
			({ state, outOfTouch, resting, isGroup }) =>
				!isGroup && (state === 'fault' || (outOfTouch && !resting))
		).length,
		lateness: core.frames.lateness
	};
}

export function sequenceStatus(engine: Engine, run: Run): SequenceStatus {
	const { index, source, length } = run.sequence;
	return {
		index,
		name: source.name,
		state: run.state,
		frame: engine.sequences.clockOf(index),
		length,
		row: run.row?.index ?? -1,
		...(run.held && { waiting: waitingFor(run, engine) })
	};
}

export function valueStatus(engine: Engine, slot: number): ValueStatus {
	const resource = engine.store.ownerOf(slot);
	const { kind, device, type } = resource;
	return {
		name: slotName(resource, slot),
		kind,
		device,
		type,
		value: showValue(engine, slot),
		forced: engine.store.forced.has(slot)
	};
}

/** The controller keeps a device's `error` and `TCPStatus` itself, so those stay true. */
export function isStale({ device, name }: Resource, outOfTouch: ReadonlySet<string>): boolean {
	return outOfTouch.has(device) && !isStatusVariable(name.slice(device.length + 1));
}

function resting<Item>(read: () => Changes<Item>): () => Changes<Item> | undefined {
	let rest = 0;
	return () => {
		if (rest-- > 0) return undefined;
		const changes = read();
		rest = changes.whole ? 0 : Math.min(15, Math.floor(changes.items.length / ITEMS_PER_TURN));
		return changes.whole || changes.items.length > 0 ? changes : undefined;
	};
}

export function sequenceReader(core: Core): () => Changes<SequenceStatus> | undefined {
	let runs: readonly Run[] | undefined;
	let seen: SequenceStatus[] = [];
	return resting(() => {
		const { engine } = core;
		const whole = runs !== engine.sequences.runs;
		runs = engine.sequences.runs;
		if (whole) seen = [];
		const items: SequenceStatus[] = [];
		runs.forEach((run, index) => {
			const last = seen[index];
			const same =
				last?.state === run.state &&
				last.row === (run.row?.index ?? -1) &&
				last.waiting === waitingFor(run, engine) &&
				last.frame === engine.sequences.clockOf(index);
			if (!same) items.push((seen[index] = sequenceStatus(engine, run)));
		});
		return { whole, items };
	});
}

export function valueReader(core: Core): () => Changes<ValueStatus> | undefined {
	let store: Store | undefined;
	let seenVersion = 0;
	let wereStale = new Set<string>();
	return resting(() => {
		const { engine } = core;
		const whole = store !== engine.store;
		store = engine.store;
		const items: ValueStatus[] = [];
		const stale = core.links.outOfTouch();
		const turned = new Set(
			[...stale, ...wereStale].filter((name) => stale.has(name) !== wereStale.has(name))
		);
		wereStale = stale;
		if (!whole && turned.size === 0 && store.version === seenVersion) return { whole, items };
		for (const resource of engine.program.symbols.resources) {
			const { slot: first, size, device } = resource;
			const mark = isStale(resource, stale) ? { stale: true as const } : undefined;
			for (let slot = first; slot < first + Math.min(size || 1, ELEMENTS_SHOWN); slot++) {
				if (whole || turned.has(device) || (store.versions[slot] ?? 0) >= seenVersion)
					items.push({ ...valueStatus(engine, slot), ...mark });
			}
		}
		seenVersion = store.version;
		return { whole, items };
	});
}
