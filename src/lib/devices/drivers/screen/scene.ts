import * as v from 'valibot';

// What should be on a screen, and since when. Times are seconds of the show's clock, so any page
// can work out the present from it, however late it comes.

const FADE = v.object({ from: v.number(), to: v.number(), start: v.number(), end: v.number() });
/** A level from 0 to 1. */
export type Fade = v.InferOutput<typeof FADE>;

const LAYER = {
	/** Counts up, so a later layer lies over an earlier one. */
	id: v.number(),
	opacity: FADE,
	/** When it has faded out, and goes. */
	until: v.nullable(v.number())
};

const CLIP = v.object({
	...LAYER,
	file: v.string(),
	picture: v.boolean(),
	/** A sound effect is never the screen's clip, and gives `Sound Ended`. */
	effect: v.boolean(),
	loop: v.boolean(),
	length: v.nullable(v.number()),
	/** It was at `from` at the time `since`. With no `since`, it is held there. */
	from: v.number(),
	since: v.nullable(v.number()),
	ended: v.boolean(),
	/** The timecode, in frames, at which it was at its start. */
	chases: v.nullable(v.number()),
	/** Its sound's way in and out. */
	gain: FADE,
	volume: FADE,
	duck: FADE,
	/** The level to which it holds the others down. */
	ducks: v.number(),
	/** The output, from 1, of each of its channels; none for the usual speakers. */
	outputs: v.array(v.number())
});
export type Clip = v.InferOutput<typeof CLIP>;

export const TEXT_PLACES = ['Top', 'Middle', 'Bottom'] as const;
export type TextPlace = (typeof TEXT_PLACES)[number];

const STILL = v.object({
	...LAYER,
	/** Each holds one at a time. An image lies among the clips, and the rest lie over them. */
	place: v.picklist(['image', 'overlay', ...TEXT_PLACES]),
	/** A picture's file, or the text. */
	content: v.string(),
	/** The name of what is shown, live, after the text. */
	live: v.optional(v.string())
});
export type Still = v.InferOutput<typeof STILL>;

export const SCENE = v.object({
	version: v.literal(1),
	lastId: v.number(),
	clips: v.array(CLIP),
	stills: v.array(STILL),
	loaded: v.nullable(v.object({ file: v.string(), from: v.number() })),
	volume: FADE,
	brightness: FADE,
	/** Fade Out's hold on the sound, which leaves `volume` as it was set. */
	hush: FADE,
	/** Duck holds down the clips up to this id. */
	duck: v.object({ level: v.number(), upTo: v.number() }),
	language: v.string()
});
export type Scene = v.InferOutput<typeof SCENE>;

/** How one screen is set up. */
export interface Look {
	fit: 'contain' | 'cover' | 'fill';
	/** In hundredths of the window's height. */
	textSize: number;
	/** The addresses of a redundant pair. */
	partners: string;
}

export const steady = (level: number): Fade => ({ from: level, to: level, start: 0, end: 0 });

export function levelAt({ from, to, start, end }: Fade, now: number): number {
	if (now >= end || from === to) return to;
	return now <= start ? from : from + ((to - from) * (now - start)) / (end - start);
}

export function fadeTo(fade: Fade, to: number, now: number, seconds: number): Fade {
	return seconds > 0
		? { from: levelAt(fade, now), to, start: now, end: now + seconds }
		: steady(to);
}

/** Seconds since its start, counting every pass of a loop. */
export function playedAt({ from, since }: Clip, now: number): number {
	return since === null ? from : from + now - since;
}

export function positionAt(clip: Clip, now: number): number {
	const played = Math.max(0, playedAt(clip, now));
	if (clip.length === null) return played;
	return clip.loop ? played % clip.length : Math.min(played, clip.length);
}

export function loudnessAt(scene: Scene, clip: Clip, now: number): number {
	const fades = [scene.volume, scene.hush, clip.gain, clip.volume, clip.duck];
	return fades.reduce((level, fade) => level * levelAt(fade, now), 1);
}

export function emptyScene(): Scene {
	return {
		version: 1,
		lastId: 0,
		clips: [],
		stills: [],
		loaded: null,
		volume: steady(1),
		brightness: steady(1),
		hush: steady(1),
		duck: { level: 1, upTo: 0 },
		language: ''
	};
}

export function fadesOf(scene: Scene): Fade[] {
	return [
		scene.volume,
		scene.brightness,
		scene.hush,
		...scene.stills.map(({ opacity }) => opacity),
		...scene.clips.flatMap(({ opacity, gain, volume, duck }) => [opacity, gain, volume, duck])
	];
}

/** Moves every time in it, for a show whose clock reads otherwise. */
export function shiftScene(scene: Scene, seconds: number): void {
	for (const fade of fadesOf(scene)) {
		if (fade.from === fade.to) continue;
		fade.start += seconds;
		fade.end += seconds;
	}
	for (const layer of [...scene.clips, ...scene.stills])
		if (layer.until !== null) layer.until += seconds;
	for (const clip of scene.clips) if (clip.since !== null) clip.since += seconds;
}
