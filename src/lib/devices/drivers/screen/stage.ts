import { mediaKey, mediaKind } from '$lib/media/files';
import {
	emptyScene,
	fadeTo,
	playedAt,
	positionAt,
	steady,
	type Clip,
	type Fade,
	type Still
} from './scene';

/** Past this many, the oldest sound effect gives way, so that a runaway loop cannot choke a page. */
export const MOST_CLIPS = 64;
const MOST_LEAVING = 8;
const DUCKING = 0.3;
/** Neither a frame's time nor a file's length is exact. */
const ROUNDING = 1e-4;

export interface Playing extends Partial<Pick<Clip, 'loop' | 'effect' | 'ducks' | 'outputs'>> {
	fade?: number;
	volume?: number;
}

const stays = ({ until }: Clip | Still) => until === null;

/** The edits that events make to a scene. Lengths are seconds, and levels run from 0 to 1. */
export class Stage {
	scene = emptyScene();
	/** The show's time. */
	now = 0;

	/** What the screen's variables describe: its video, or else the latest sound that Play began. */
	get current(): Clip | undefined {
		const clips = this.scene.clips.filter((clip) => stays(clip) && !clip.effect);
		return clips.find(({ picture, ended }) => picture && !ended) ?? clips.at(-1);
	}

	/** What is written in the middle, where hints go. */
	get text(): string {
		return (
			this.scene.stills.find((still) => still.place === 'Middle' && stays(still))?.content ?? ''
		);
	}

	/** Those of that file, or all. */
	named(file?: string): Clip[] {
		const wanted = file === undefined ? undefined : mediaKey(file);
		return this.scene.clips.filter(
			(clip) => stays(clip) && (!wanted || mediaKey(clip.file) === wanted)
		);
	}

	/** One video shows at a time. A sound replaces only itself, and a one-off effect not even that. */
	play(file: string, playing: Playing): Clip {
		const { scene, now } = this;
		const { loop = false, effect = false, ducks = 1, outputs = [], fade = 0 } = playing;
		const picture = !effect && mediaKind(file) !== 'sound';
		const replaced = picture
			? this.named().filter((clip) => clip.picture)
			: this.named(file).filter((clip) => !clip.picture && (loop || !effect));
		// The old picture stays whole beneath the new one, so that a cross-fade never dips.
		for (const clip of replaced) this.#leave(clip, fade, clip.opacity);

		const cued = !effect && scene.loaded && mediaKey(scene.loaded.file) === mediaKey(file);
		const clip: Clip = {
			id: ++scene.lastId,
			file,
			picture,
			effect,
			loop,
			length: null,
			from: (cued && scene.loaded?.from) || 0,
			since: now,
			ended: false,
			chases: null,
			until: null,
			opacity: fadeTo(steady(0), 1, now, fade),
			gain: fadeTo(steady(0), 1, now, fade),
			volume: steady(playing.volume ?? 1),
			duck: steady(1),
			ducks,
			outputs
		};
		if (cued) scene.loaded = null;
		scene.clips.push(clip);
		if (scene.clips.length > MOST_CLIPS) {
			const spare = scene.clips.findIndex((old) => !stays(old) || (old.effect && !old.loop));
			scene.clips.splice(Math.max(0, spare), 1);
		}
		return clip;
	}

	pause(clip: Clip): void {
		clip.from = positionAt(clip, this.now);
		clip.since = clip.chases = null;
	}

	/** A clip that has ended begins again. */
	resume(clip: Clip): void {
		if (clip.ended) Object.assign(clip, { from: 0, ended: false });
		clip.since ??= this.now;
	}

	seek(clip: Clip, position: number): void {
		clip.from = position;
		clip.ended = false;
		if (clip.since !== null) clip.since = this.now;
	}

	/** With `loop` off, the pass under way is the last. */
	setLoop(clip: Clip, loop: boolean): void {
		if (clip.loop && !loop) this.seek(clip, positionAt(clip, this.now));
		clip.loop = loop;
	}

	stop(clips: readonly Clip[], fade: number): void {
		for (const clip of clips) this.#leave(clip, fade, this.fade(clip.opacity, 0, fade));
	}

	show(place: Still['place'], content: string, fade: number, live?: string): void {
		const { scene, now } = this;
		for (const old of scene.stills.filter((still) => still.place === place && stays(still))) {
			old.until = now + fade;
			if (place !== 'image') old.opacity = this.fade(old.opacity, 0, fade);
		}
		const opacity = fadeTo(steady(0), 1, now, fade);
		scene.stills.push({ id: ++scene.lastId, place, content, live, opacity, until: null });
		const surplus = scene.stills.filter((still) => !stays(still)).slice(0, -MOST_LEAVING);
		scene.stills = scene.stills.filter((still) => !surplus.includes(still));
	}

	hide(places: readonly Still['place'][], fade: number): void {
		for (const still of this.scene.stills) {
			if (!places.includes(still.place)) continue;
			still.opacity = this.fade(still.opacity, 0, fade);
			still.until = Math.min(still.until ?? Infinity, this.now + fade);
		}
	}

	duck(level: number, fade: number): void {
		this.scene.duck = { level, upTo: this.scene.lastId };
		this.#settleDucking(fade);
	}

	fade(fade: Fade, to: number, seconds: number): Fade {
		return fadeTo(fade, to, this.now, seconds);
	}

	/** Brings the scene up to the present, and gives the clips that have just ended. */
	advance(holdsLastFrame: boolean): Clip[] {
		const { scene } = this;
		const now = this.now + ROUNDING;
		const ended = scene.clips.filter(
			(clip) =>
				stays(clip) &&
				!clip.loop &&
				!clip.ended &&
				(clip.since !== null || clip.chases !== null) &&
				playedAt(clip, now) >= (clip.length ?? Infinity)
		);
		for (const clip of ended) {
			Object.assign(clip, { ended: true, from: clip.length, since: null });
			if (!(clip.picture && holdsLastFrame)) clip.until = this.now;
		}
		this.tidy();
		return ended;
	}

	/** Drops what has gone, and lets go of what it held down. */
	tidy(): void {
		const { scene } = this;
		const remains = ({ until }: Clip | Still) => until === null || until > this.now + ROUNDING;
		scene.clips = scene.clips.filter(remains);
		scene.stills = scene.stills.filter(remains);
		this.#settleDucking(DUCKING);
	}

	#leave(clip: Clip, fade: number, opacity: Fade): void {
		clip.opacity = opacity;
		clip.gain = this.fade(clip.gain, 0, fade);
		clip.until = Math.min(clip.until ?? Infinity, this.now + fade);
	}

	#settleDucking(fade: number): void {
		const { clips, duck } = this.scene;
		const underVoices = Math.min(1, ...clips.filter(stays).map(({ ducks }) => ducks));
		for (const clip of clips) {
			const level = Math.min(
				clip.id <= duck.upTo ? duck.level : 1,
				clip.ducks < 1 ? 1 : underVoices
			);
			if (clip.duck.to !== level) clip.duck = this.fade(clip.duck, level, fade);
		}
	}
}
