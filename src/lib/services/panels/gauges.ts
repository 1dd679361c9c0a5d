import { Resolver } from '$lib/engine/compile/operands';
import type { Engine } from '$lib/engine/engine';
import type { Widget } from '$lib/panels/model';
import type { Core } from '$lib/runtime/core';
import { isStale } from '$lib/runtime/status';
import { decodeUtf8 } from '$lib/text/bytes';
import { nameKey } from '$lib/text/names';
import { framesToMilliseconds } from '$lib/time/rate';
import { valueAsText } from '$lib/values/format';
import type { DeviceHealth, Reading } from './api';
import { clockReading, hintReading } from './game';
import { nextShow } from './next-show';

/** Reads what one widget shows. It holds until the script or the card changes. */
export type Gauge = () => Reading | null;

const LONGEST_TEXT = 500;
/** Progress moves in steps of this many milliseconds, which spares the network. */
const PROGRESS_STEP = 250;
const NEXT_SHOW_HOLDS = 60_000;

export function gaugeFor(core: Core, { kind, target }: Widget): Gauge {
	if (kind === 'display') return () => ({ kind: 'display', rows: [...core.engine.display.rows] });
	if (kind === 'clock') return () => clockReading(core.engine, target);
	if (kind === 'hints') return () => hintReading(core.engine, target);
	if (kind === 'health' || kind === 'screen') return () => health(core, target);
	if (kind === 'countdown') return countdown(core, target);
	if (core.engine.sequences.find(target)) return () => progress(core.engine, target);
	try {
		const reference = new Resolver(core.engine.program.symbols).reference(target);
		return () => {
			try {
				return value(core, reference.slot(core.engine));
			} catch {
				// A list's index variable is out of range.
				return null;
			}
		};
	} catch {
		return () => null;
	}
}

function value(core: Core, slot: number): Reading {
	const { store, program } = core.engine;
	const owner = store.ownerOf(slot);
	const forced = store.forced.has(slot);
	// A page from before an update knows nothing of `stale`, so the text says it too.
	if (owner.device && !forced && isStale(owner, core.links.outOfTouch()))
		return { kind: 'value', text: 'Unknown', on: false, forced, stale: true };
	const held = store.get(slot);
	const text =
		typeof held === 'boolean'
			? held
				? 'On'
				: 'Off'
			: decodeUtf8(valueAsText(held, owner.type, program.time).slice(0, LONGEST_TEXT));
	return { kind: 'value', text, on: Boolean(held), forced };
}

function progress({ sequences, program }: Engine, name: string): Reading | null {
	const run = sequences.find(name);
	if (!run || run.sequence.source.disabled) return null;
	const { rate } = program.time;
	const clock = framesToMilliseconds(Math.max(0, sequences.clockOf(run.sequence.index)), rate);
	const elapsed = (Math.floor(clock / PROGRESS_STEP) * PROGRESS_STEP) / 1000;
	return {
		kind: 'sequence',
		state: run.state,
		elapsed,
		length: framesToMilliseconds(run.sequence.length, rate) / 1000
	};
}

function health(core: Core, target: string): Reading | null {
	const devices = core.links.devices
		.filter(({ name }) => target === '' || nameKey(name) === nameKey(target))
		.map((device): DeviceHealth => {
			const { name, state, failing } = device.status();
			return {
				name,
				state: failing && (state === 'online' || state === 'simulated') ? 'failing' : state
			};
		});
	// A halted controller has no links to report on, which is not the same as no devices.
	const known = devices.length > 0 || (target === '' && core.state === 'running');
	return known ? { kind: 'health', devices } : null;
}

function countdown(core: Core, target: string): Gauge {
	let next: ReturnType<typeof nextShow> = null;
	let foundAt = -Infinity;
	return () => {
		const now = core.now();
		if (Math.abs(now - foundAt) > NEXT_SHOW_HOLDS || now >= (next?.at ?? Infinity)) {
			[next, foundAt] = [nextShow(core, target), now];
		}
		return core.state === 'halted' ? null : next;
	};
}
