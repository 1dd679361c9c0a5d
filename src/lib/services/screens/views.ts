import { mediaUses, type MediaUse } from '$lib/card/media';
import { ScreenDriver } from '$lib/devices/drivers/screen/player';
import { emptyScene, type Look, type Scene } from '$lib/devices/drivers/screen/scene';
import { Resolver } from '$lib/engine/compile/operands';
import type { Engine } from '$lib/engine/engine';
import type { Program } from '$lib/engine/program';
import { mediaKey, type MediaFile } from '$lib/media/files';
import { subtitlesFor } from '$lib/media/subtitles';
import type { Core } from '$lib/runtime/core';
import { decodeUtf8 } from '$lib/text/bytes';
import { nameKey } from '$lib/text/names';
import { clockFace } from '$lib/time/clock-face';
import { framesToMilliseconds } from '$lib/time/rate';
import { valueAsText } from '$lib/values/format';
import type { Pace, ScreenView } from './api';

const MOST_AHEAD = 24;
/** Frames between two choices of what to load ahead. */
const CHOOSE_EVERY = 10;
/** Milliseconds by which the frames may stray before the pages are told. */
const STRAY = 1;
const PLAIN: Look = { fit: 'contain', textSize: 8, partners: '' };
const BLANK = JSON.stringify(emptyScene());

interface Kept {
	view: ScreenView;
	/** What it was made from. */
	inputs: unknown[];
	chosen: { at: number; program: Program; ahead: string[] };
}

/** Builds what each screen's pages are told. A view is the same object until something in it changes. */
export class ScreenViews {
	readonly #kept = new Map<string, Kept>();
	readonly #uses = new WeakMap<Program, MediaUse[]>();
	#pace: Pace = { show: 0, time: 0, speed: 1 };

	constructor(private readonly core: Core) {}

	usesIn(program: Program): MediaUse[] {
		const uses = this.#uses.get(program) ?? mediaUses(program);
		this.#uses.set(program, uses);
		return uses;
	}

	driverOf(name: string): ScreenDriver | undefined {
		const { program, devices } = this.core.engine;
		const driver = devices.ports[program.symbols.findDevice(name)?.index ?? -1]?.driver;
		return driver instanceof ScreenDriver ? driver : undefined;
	}

	of(name: string): ScreenView {
		const { engine, media, state } = this.core;
		const { catalogue } = media;
		const device = engine.program.symbols.findDevice(name);
		const known = device?.type?.link.kind === 'screen';
		const key = known ? nameKey(name) : '';
		const kept = this.#kept.get(key);
		const driver = state === 'running' ? this.driverOf(name) : undefined;
		const memory = driver?.memory() ?? BLANK;
		const chosen = this.#choose(key, kept?.chosen);
		const live = liveValues(driver?.stage.scene, engine);
		const pace = this.#paceNow();
		const look = driver?.setup.look ?? kept?.view.look ?? PLAIN;
		const inputs = [memory, catalogue, pace, state, look, JSON.stringify([chosen.ahead, live])];
		if (kept?.inputs.every((input, index) => input === inputs[index])) {
			kept.chosen = chosen;
			return kept.view;
		}

		const scene: Scene = JSON.parse(memory);
		const clips = [...scene.clips.map(({ file }) => file), ...chosen.ahead];
		const subtitles = Object.fromEntries(
			clips.flatMap((clip) => {
				const found = subtitlesFor(clip, scene.language, catalogue);
				return found ? [[mediaKey(clip), mediaKey(found.name)]] : [];
			})
		);
		const files: Record<string, MediaFile> = {};
		for (const wanted of [...filesIn(scene), ...chosen.ahead, ...Object.values(subtitles)]) {
			const file = catalogue.find(wanted);
			if (file) files[mediaKey(wanted)] = file;
		}
		const standby = state === 'standby';
		const view = { known, standby, look, scene, pace, ahead: chosen.ahead, files, subtitles, live };
		this.#kept.set(key, { view, inputs, chosen });
		return view;
	}

	#paceNow(): Pace {
		const { frames, engine, state } = this.core;
		if (state !== 'running') return this.#pace;
		const show = framesToMilliseconds(engine.frame, frames.rate) / 1000;
		const time = frames.deadline(engine.frame);
		const told = this.#pace;
		const expected = told.time + ((show - told.show) * 1000) / told.speed;
		if (Math.abs(expected - time) > STRAY) this.#pace = { show, time, speed: frames.speed };
		return this.#pace;
	}

	/** What running sequences will reach soonest, then what others begin with. */
	#choose(screen: string, last: Kept['chosen'] | undefined): Kept['chosen'] {
		const { program, frame, sequences } = this.core.engine;
		if (last?.program === program && Math.abs(frame - last.at) < CHOOSE_EVERY) return last;
		// Any stopped sequence may start at once, but a row that is seconds away is surely coming.
		const doubt = 10 * program.time.rate.nominal;
		const waits = this.usesIn(program)
			.filter((use) => nameKey(use.screen) === screen)
			.map(({ file, sequence, time }) => {
				const run = sequences.runs[sequence];
				const left = run && run.state !== 'stopped' ? time - run.clockAt(frame) : -1;
				return { file: mediaKey(file), wait: left >= 0 ? left : doubt + time };
			})
			.sort((a, b) => a.wait - b.wait);
		const ahead = [...new Set(waits.map(({ file }) => file))].slice(0, MOST_AHEAD);
		return { at: frame, program, ahead };
	}
}

export function filesIn({ clips, stills, loaded }: Scene): string[] {
	const pictures = stills.filter(({ place }) => place === 'image' || place === 'overlay');
	return [
		...clips.map(({ file }) => file),
		...pictures.map(({ content }) => content),
		...(loaded ? [loaded.file] : [])
	];
}

function liveValues(scene: Scene | undefined, engine: Engine): Record<string, string> {
	const { symbols, time } = engine.program;
	const read = (name: string) => {
		try {
			const reference = new Resolver(symbols).reference(name);
			const value = reference.read(engine);
			if (reference.type === 'timecode') return clockFace(Number(value), time.rate);
			return decodeUtf8(valueAsText(value, reference.type, time));
		} catch {
			// An edit has removed it, and the audience must not see why.
			return '';
		}
	};
	return Object.fromEntries(
		scene?.stills.flatMap(({ live }) => (live ? [[live, read(live)]] : [])) ?? []
	);
}
