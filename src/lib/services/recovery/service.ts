import * as v from 'valibot';
import { builtInEventOf } from '$lib/engine/events/table';
import type { Engine } from '$lib/engine/engine';
import { isOneShot } from '$lib/engine/one-shot';
import type { CompiledRow } from '$lib/engine/program';
import type { Run } from '$lib/engine/run';
import {
	deviceReadings,
	restoreSnapshot,
	takeSnapshot,
	type SnapshotScope
} from '$lib/engine/snapshot';
import type { CreateService } from '$lib/runtime/service';
import type { Sequence } from '$lib/script/model';
import { millisecondsToFrames } from '$lib/time/rate';
import { CHECKPOINT, type Checkpoint } from './api';

/** Milliseconds between checkpoints while only clocks move. Any other change is stored at once. */
const EVERY = 200;
/** Rows this soon after a checkpoint may have run before the crash: the interval, and the time to store the next. */
const UNCERTAIN = EVERY + 250;
/** Last night's game must not carry on in the morning. */
const OLDEST = 60 * 60_000;
/** While nothing moves, the checkpoint is still renewed, since its age says how long the outage was. */
const RENEW_EVERY = 60_000;

const resumes = (sequence: Sequence) => sequence.resume && !sequence.disabled;

function scopeOf({ program }: Engine): SnapshotScope | undefined {
	const { script, symbols } = program;
	const variables = symbols.variables.filter((_, index) => script.variables[index]?.resume);
	const resources = [...variables, ...symbols.resources.filter(({ wiring }) => wiring?.resume)];
	return resources.length > 0 || script.sequences.some(resumes)
		? { hasSequence: resumes, resources: [...resources, ...deviceReadings(program)] }
		: undefined;
}

const fading = ({ devices }: Engine) => devices.ports.some(({ driver }) => driver?.moving?.());

/** Starting a sequence that does not resume would play all of that again. */
function wouldRepeat({ source }: CompiledRow, run: Run, engine: Engine): boolean {
	const symbols = engine.program.symbols.within(run.sequence.index);
	if (builtInEventOf(source, symbols)?.name !== 'Start') return isOneShot(source, symbols);
	return !engine.sequences.find(source.data[0] ?? '')?.sequence.source.resume;
}

function resume(engine: Engine, { snapshot, exact }: Checkpoint): void {
	restoreSnapshot(engine, snapshot, resumes);
	// A pulse is a one-shot effect, so what is left of one is not played.
	for (const [slot, { every }] of engine.outputs.timers)
		if (every === 0) engine.outputs.set(slot, false);
	engine.triggers.cancel();
	engine.note('warning', 'system', '', 'Continuing from the last checkpoint.');
	if (exact) return;

	const resumed = new Set(snapshot.sequences.map(([name]) => engine.sequences.find(name)));
	const until = engine.frame + millisecondsToFrames(UNCERTAIN, engine.program.time.rate);
	engine.mutes = (row, run) => {
		if (engine.frame >= until) engine.mutes = undefined;
		const muted = engine.frame < until && resumed.has(run.root) && wouldRepeat(row, run, engine);
		if (muted)
			engine.log('warning', 'This row was passed over, since it may have run before the crash.');
		return muted;
	};
}

/** Keeps a checkpoint of all that is marked to resume, and continues from it when the controller next boots. */
export const recoveryService: CreateService = (core) => {
	const stored = core.documents.open('checkpoint', v.nullable(CHECKPOINT));
	let found: Checkpoint | null | undefined;
	let scope: SnapshotScope | undefined;
	let last: Checkpoint | undefined;
	let written = { at: -Infinity, places: '', clocks: '' };

	function keep(): void {
		if (!scope || core.mode !== 'live' || (core.stopping && !core.started)) return;
		const snapshot = takeSnapshot(core.engine, scope);
		last = { script: core.scripts.path, time: core.now(), exact: false, snapshot };
		const at = core.platform.clock.now();
		const places = JSON.stringify([
			// A ramp moves its variable as a clock does.
			snapshot.values.filter(([name]) => !snapshot.ramps?.some(([ramped]) => ramped === name)),
			snapshot.sequences.map((position) => position.slice(0, 4)),
			snapshot.depths?.flat().map(({ sequence, next, locals }) => [sequence, next, locals])
		]);
		// A fade's place is counted from the snapshot's frame, so it moves as a clock does.
		const { sequences, devices, depths, heldOff, lasting, ramps } = snapshot;
		const moving = fading(core.engine) && at;
		const clocks = JSON.stringify([sequences, devices, depths, heldOff, lasting, ramps, moving]);
		if (
			places === written.places &&
			at - written.at < (clocks === written.clocks ? RENEW_EVERY : EVERY)
		)
			return;
		written = { at, places, clocks };
		stored.write(last);
	}

	return {
		start: async () => void (found = await stored.read()),
		loaded(restarted) {
			scope = scopeOf(core.engine);
			if (!restarted) return;
			// Only the first start continues: a restart that someone asked for begins afresh.
			const checkpoint = found;
			found = last = undefined;
			const fits =
				checkpoint?.script === core.scripts.path && Math.abs(core.now() - checkpoint.time) < OLDEST;
			if (fits && scope && core.mode === 'live')
				core.engine.arrive('recovery', (engine) => resume(engine, checkpoint));
		},
		afterScan: keep,
		// The master's game is the real one. This controller's own checkpoint may be of one that has ended.
		masterHeard(mirrored) {
			if (!mirrored && (found || last)) stored.write(null);
			found = last = undefined;
			scope = mirrored ? scopeOf(core.engine) : undefined;
			keep();
		},
		// The shutdown's own Stop All is not kept, so a reboot loses no game.
		stop: () => void (last && stored.write({ ...last, exact: core.state !== 'standby' }))
	};
};
