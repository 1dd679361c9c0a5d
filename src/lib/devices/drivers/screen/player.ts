import * as v from 'valibot';
import { decodeUtf8, encodeUtf8 } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import { framesPerDay } from '$lib/time/label';
import { framesToMilliseconds, millisecondsToFrames } from '$lib/time/rate';
import type { Argument, DeviceCommand, Driver, DriverHost } from '../../contract';
import type { Actions } from '../../kit/actions';
import { fadesOf, playedAt, positionAt, SCENE, shiftScene, type Clip, type Look } from './scene';
import { Stage, type Playing } from './stage';

/** Timecode may step back this many frames and not repeat a row. */
const LONGEST_SLIP = 6;

/** For a rehearsal: takes up the scene in its first cell, as it was in the frame in its second. */
export const RECALL: DeviceCommand = {
	name: 'Recall',
	variation: '',
	help: '',
	parameters: [],
	check: () => []
};

export interface ScreenSetup {
	look: Look;
	holdsLastFrame: boolean;
	outputs: number[];
	/** The length that the script gives a file, for when the file is not at hand. */
	declaredLength(file: string): number | undefined;
	actions: Actions<ScreenDriver>;
}

/**
 * Keeps a screen's scene. It counts each clip by the show's own frames, so `Ended` comes once and on
 * time, whether no page shows the screen or ten do.
 */
export class ScreenDriver implements Driver {
	readonly stage = new Stage();
	/** Of the row that is running. */
	cells: readonly Argument[] = [];
	#memory: string | undefined;

	constructor(
		readonly host: DriverHost,
		readonly setup: ScreenSetup
	) {}

	run(command: DeviceCommand, args: readonly Argument[], done: () => void): void {
		if (command === RECALL) {
			this.recall(args[0]?.text ?? '', this.host.frame - Number(args[1]?.text));
			return done();
		}
		this.cells = args;
		this.stage.now = this.#seconds(this.host.frame);
		this.setup.actions.run(this, command, args, () => {});
		this.host.log('info', [command.name, ...args.map(({ text }) => text)].join(' ').trim());
		this.#edited();
		done();
	}

	play(file: string, playing: Playing): void {
		const clip = this.stage.play(file, {
			...playing,
			outputs: playing.outputs ?? this.setup.outputs
		});
		clip.length = this.#lengthOf(file);
		this.#chase(clip);
	}

	/** Play or Loop, with no file. */
	go(loop: boolean, fade: number): void {
		const { stage } = this;
		if (stage.scene.loaded) return this.play(stage.scene.loaded.file, { loop, fade });
		const { current } = stage;
		const held = stage.named().filter(({ since, ended }) => since === null && !ended);
		// Play ends a loop that is running, but only continues one that was paused.
		if (current && (loop || held.length === 0)) stage.setLoop(current, loop);
		for (const clip of held.length === 0 && current ? [current] : held) {
			stage.resume(clip);
			this.#chase(clip);
		}
	}

	load(file: string): void {
		this.stage.scene.loaded = { file, from: 0 };
	}

	seek(position: number): void {
		const { scene, current } = this.stage;
		if (scene.loaded) return void (scene.loaded.from = position);
		if (!current) throw new InputError('There is no clip to seek in. Load or Play one first.');
		this.stage.seek(current, position);
		if (current.since === null) current.chases = null;
		else this.#chase(current);
	}

	stop(fade: number): void {
		this.stage.scene.loaded = null;
		this.stage.stop(this.stage.scene.clips, fade);
	}

	wake(): void {
		const { stage, host } = this;
		stage.now = this.#seconds(host.frame);
		for (const clip of stage.scene.clips) {
			if (clip.chases !== null) this.#followTimecode(clip, clip.chases);
			// The file may have come, or been replaced, since the clip began.
			const length = this.#lengthOf(clip.file) ?? clip.length;
			if (length !== clip.length) this.#memory = undefined;
			clip.length = length;
		}
		const layers = () => stage.scene.clips.length + stage.scene.stills.length;
		const before = layers();
		const ended = stage.advance(this.setup.holdsLastFrame);
		if (ended.length > 0 || layers() !== before) this.#memory = undefined;
		this.#report();
		for (const { effect, file } of ended)
			host.message(`${effect ? 'Sound Ended' : 'Ended'}\t${file}`);
	}

	/** Stop All silences the screen. Its pictures and text stay. */
	cancel(): void {
		this.stage.now = this.#seconds(this.host.frame);
		this.stop(0);
		this.#edited();
	}

	memory(): string {
		const { scene } = this.stage;
		const language = decodeUtf8(String(this.host.getVariable('Language')));
		if (language !== scene.language) this.#memory = undefined;
		scene.language = language;
		return (this.#memory ??= JSON.stringify(scene));
	}

	moving(): boolean {
		const { scene } = this.stage;
		const now = this.#seconds(this.host.frame);
		return (
			scene.clips.some(({ since }) => since !== null) || fadesOf(scene).some(({ end }) => end > now)
		);
	}

	recall(memory: string, shift: number): void {
		const { stage, host } = this;
		stage.scene = v.parse(SCENE, JSON.parse(memory));
		stage.now = this.#seconds(host.frame);
		shiftScene(stage.scene, this.#seconds(shift));
		host.setVariable('Language', encodeUtf8(stage.scene.language), true);
		this.#memory = undefined;
		this.#report(true);
	}

	sendRaw(): void {
		throw new InputError('A screen takes no Message Out. Use its own events, such as Play.');
	}

	receive(): void {}

	linkChanged(): void {}

	#edited(): void {
		this.stage.tidy();
		this.#memory = undefined;
		this.#report();
	}

	#seconds(frames: number): number {
		return framesToMilliseconds(frames, this.host.rate) / 1000;
	}

	#frames(seconds: number): number {
		return millisecondsToFrames(seconds * 1000, this.host.rate);
	}

	#lengthOf(file: string): number | null {
		return this.host.mediaLength?.(file) ?? this.setup.declaredLength(file) ?? null;
	}

	/** A loop or an effect runs free, or it would freeze when the show's timecode ends. */
	#chase(clip: Clip): void {
		const due = clip.loop || clip.effect ? undefined : this.host.timecode?.().due;
		clip.chases = due === undefined ? null : due - this.#frames(positionAt(clip, this.stage.now));
		if (clip.chases !== null) this.#followTimecode(clip, clip.chases);
	}

	#followTimecode(clip: Clip, start: number): void {
		const { now } = this.stage;
		const { position = start, running = false } = this.host.timecode?.() ?? {};
		const day = framesPerDay(this.host.rate);
		const frames = ((position - start + 1.5 * day) % day) - day / 2;
		const wanted = this.#seconds(frames);
		if (frames < -LONGEST_SLIP) {
			// Its row will run again.
			clip.chases = null;
			this.stage.stop([clip], 0);
		} else if (clip.ended) {
			if (this.#frames((clip.length ?? 0) - wanted) <= LONGEST_SLIP) return;
			Object.assign(clip, { ended: false, from: wanted, since: running ? now : null });
		} else {
			const astray = Math.abs(this.#frames(playedAt(clip, now) - wanted)) > 0.5;
			if (!astray && running === (clip.since !== null)) return;
			Object.assign(clip, { from: wanted, since: running ? now : null });
		}
		this.#memory = undefined;
	}

	#report(quiet = false): void {
		const { host, stage } = this;
		const { scene, current, now } = stage;
		const cued = !current || current.ended ? scene.loaded : null;
		const [file, position, length] = cued
			? [cued.file, cued.from, this.#lengthOf(cued.file)]
			: [current?.file, current && positionAt(current, now), current?.length];
		const frames = (seconds?: number | null) => Math.floor(this.#frames(seconds ?? 0) + 1e-3);
		host.setVariable('Clip', encodeUtf8(file ?? ''), quiet);
		host.setVariable('Length', frames(length), quiet);
		host.setVariable('Position', frames(position), quiet);
		host.setVariable('Sounds', stage.named().filter(({ picture }) => !picture).length, quiet);
		host.setVariable('Text', encodeUtf8(stage.text), quiet);
		host.setVariable('State', cued ? 'loaded' : stateOf(current), quiet);

		const changes = ({ since, chases }: Clip) => since !== null || chases !== null;
		const leaving = [...scene.clips, ...scene.stills].some(({ until }) => until !== null);
		if (leaving || scene.clips.some(changes)) host.wakeAt(host.frame + 1);
	}
}

function stateOf(clip: Clip | undefined): string {
	if (!clip) return 'stopped';
	return clip.ended ? 'ended' : clip.since === null ? 'paused' : 'playing';
}
