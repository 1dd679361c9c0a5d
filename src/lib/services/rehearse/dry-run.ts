import type { DevicePort } from '$lib/engine/device-port';
import { Engine } from '$lib/engine/engine';
import type { CompiledSequence, Resource } from '$lib/engine/program';
import { wrapToDay } from '$lib/time/day';
import { lightingRestorer } from './lighting';
import { mediaRestorer } from './media';
import type { Restoration, Restorer } from './restorer';
import { screenRestorer } from './screen';
import { settingsRestorer } from './settings';

export interface OutputState {
	output: Resource;
	on: boolean;
	/** The length of each half, if it is blinking. */
	blink: number;
}

/** What a sequence, and those that it starts, would have left behind by one moment. */
export interface Stage {
	outputs: OutputState[];
	/** One for each of the script's devices. */
	devices: Restoration[][];
}

const FRAMES_IN_SLICE = 500;

/**
 * Plays a sequence in an engine of its own, with nothing connected, so that Ifs, Delays and Starts
 * count as they would in the show. It yields often, to let the real show's frames in.
 */
export function* dryRun(
	live: Engine,
	sequence: CompiledSequence,
	moment: number
): Generator<void, Stage> {
	const engine = rehearsalEngine(live);
	const restorers = engine.devices.ports.map(listenTo);
	const chases = sequence.source.clock === 'timecode';
	const first = chases ? Math.min(moment, sequence.rows[0]?.time ?? 0) : 0;
	if (chases)
		engine.timecode.read({
			frames: wrapToDay(sequence.offset + first, engine.program.time.rate),
			running: true
		});
	engine.arrive('rehearsal', () => engine.sequences.control(sequence.index, 'start'));

	const used = new Set(outputsNamedBy(sequence, engine));
	function* playUntil(end: number) {
		while (first + engine.frame < end) {
			for (const slot of engine.scan(engine.wall).changed) used.add(engine.store.ownerOf(slot));
			if (engine.frame % FRAMES_IN_SLICE === 0) yield;
		}
	}

	yield* playUntil(moment);
	const outputs = engine.program.symbols.resources
		.filter(({ kind }) => kind === 'output')
		.map((output) => stateOf(output, engine));
	for (const restorer of restorers.flat()) restorer.freeze(engine.frame);
	// What the sequence has yet to touch goes back to how it starts.
	yield* playUntil(sequence.length + 1);
	return {
		outputs: outputs.filter(({ output }) => used.has(output)),
		devices: restorers.map((list) => list.map((restorer) => restorer.restoration()))
	};
}

/** Inputs and variables are as they are now; outputs are as at the start; nothing is running. */
function rehearsalEngine(live: Engine): Engine {
	const { script, symbols } = live.program;
	const timecode = { ...script.timecode, mode: 'read', autostart: false } as const;
	const program = { ...live.program, script: { ...script, timecode } };
	const engine = new Engine(program, { wall: live.wall, seed: 1, mediaLength: live.mediaLength });
	for (let slot = 0; slot < symbols.slots; slot++) {
		if (engine.store.ownerOf(slot).kind !== 'output') engine.store.set(slot, live.store.get(slot));
	}
	engine.triggers.notice(undefined);
	engine.devices.load();
	engine.arrive('rehearsal', () => {
		for (const { index } of program.sequences) engine.sequences.control(index, 'reset');
	});
	return engine;
}

function listenTo(port: DevicePort): Restorer[] {
	const { device } = port;
	const lighting = device.type && lightingRestorer(device.type, port);
	const { driver } = port;
	const screen = screenRestorer(port);
	const restorers = [
		lighting ?? [],
		screen ?? mediaRestorer(device, port.rate) ?? [],
		settingsRestorer()
	].flat();
	port.driver = {
		run(command, args, done) {
			restorers.some((restorer) => restorer.take({ command, args }, port.frame));
			done();
		},
		// A clip's end may start the next.
		wake: screen && (() => driver?.wake?.()),
		sendRaw() {},
		receive() {},
		linkChanged() {}
	};
	// A player's power and input come before its clip.
	return restorers.toReversed();
}

/** An output that is only ever turned off never changes in a dry run, yet may be on now. */
function outputsNamedBy(sequence: CompiledSequence, { program }: Engine): Resource[] {
	return sequence.rows.flatMap(({ source }) => {
		const named = /^(on|off)$/i.test(source.event) && program.symbols.find(source.data[0] ?? '');
		return named && named.kind === 'output' ? [named] : [];
	});
}

function stateOf(output: Resource, engine: Engine): OutputState {
	const timer = engine.outputs.timers.get(output.slot);
	// The rest of a pulse would be a one-shot effect.
	return { output, on: !timer && engine.store.get(output.slot) === true, blink: timer?.every ?? 0 };
}
