import type { Card, CardStore } from '$lib/card/card';
import type { FindProduct } from '$lib/devices/contract';
import type { Compilation } from '$lib/engine/compile/compile';
import type { Effects } from '$lib/engine/effects';
import type { MediaFile } from '$lib/media/files';
import type { Script } from '$lib/script/model';
import { framesToMilliseconds } from '$lib/time/rate';
import { Core } from './core';
import { memoryCard, memoryState } from './memory-stores';
import type { Platform } from './platform';

export interface SimulationOptions {
	script: Script;
	/** The result of checking that script, which saves compiling it again. */
	checked?: Compilation;
	/** The script's name on the card. */
	path?: string;
	card?: Card;
	modified?: CardStore['modified'];
	/** Product files beside the script; by default, the card's. */
	findProduct?: FindProduct;
	/** The media files that are not in `card`. */
	media?: MediaFile[];
	/** The wall clock at frame 0, in milliseconds since 1970. */
	start: number;
	/** For a script that names none. */
	zone?: string;
	/** Which devices' simulators answer; by default, all. */
	answers?(device: string): boolean;
}

export interface Simulation {
	core: Core;
	/** How many frames have run. Unlike the engine's count, it goes on through a restart. */
	readonly frames: number;
	/** Runs the next frame. */
	step(): Effects;
}

/**
 * A controller with nothing connected, whose time moves only by `step`, as fast as that is called.
 * Throws an `InputError` if the script has errors.
 */
export async function createSimulation(options: SimulationOptions): Promise<Simulation> {
	let frames = 0;
	let elapsed = 0;
	const platform: Platform = {
		kind: 'simulation',
		clock: {
			now: () => elapsed,
			wall: () => options.start + elapsed,
			after: () => () => {},
			waitUntil: () => {}
		},
		zone: options.zone ?? 'UTC',
		seed: 1,
		state: memoryState(),
		card: { ...memoryCard(options.card), modified: options.modified },
		media: { list: async () => options.media ?? [] },
		openLink: () => Promise.reject(new Error('Nothing is connected in a simulation.'))
	};
	const core = new Core(platform, 'simulated');
	await core.load();
	if (options.answers) core.links.answers = options.answers;
	core.scripts.findProduct = options.findProduct;
	core.scripts.path = options.path ?? core.card.manifest.script;
	core.scripts.take(core.scripts.path, core.scripts.compile(options.script, options.checked));
	core.restart('boot');

	const { rate } = core.frames;
	return {
		core,
		get frames() {
			return frames;
		},
		step() {
			const effects = core.step();
			elapsed = framesToMilliseconds(++frames, rate);
			return effects;
		}
	};
}
