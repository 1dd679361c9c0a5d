import { levelAt, loudnessAt, playedAt, type Clip } from '$lib/devices/drivers/screen/scene';
import { mediaKey, mediaKind, type MediaFile } from '$lib/media/files';
import { showTime, type Feed } from './feed';
import { idOf, RETRY_AFTER, type Files } from './files';
import type { Mixer } from './mixer';
import { Reel, type Target } from './reel';
import { streams } from './sounds';

const MOST_SPARE = 6;
// Milliseconds.
/** What is drawn now is seen about this much later. */
const DRAWING = 16;
/** An old picture stays beneath a new one for this long, and waits this long for one that is late. */
const OVERLAP = 60;
const LONGEST_WAIT = 3000;
/** Loading ahead waits this long after a cue, so as not to slow it. */
const CALM = 400;

interface Playing {
	pass: number;
	reel?: Reel;
	/** For a loop: waits at the start, since a video cannot go back there without a gap. */
	next?: Reel;
	shownAt?: number;
}

/** Every clip that a `<video>` plays: the pictures, and sounds too long to hold in memory. */
export class Reels {
	readonly #playing = new Map<string, Playing>();
	#spare: Reel[] = [];
	#leaving: { reel: Reel; since: number }[] = [];
	#busyAt = 0;

	constructor(
		private readonly layer: HTMLElement,
		private readonly files: Files,
		/** Absent for a preview, which is silent. */
		private readonly mixer: Mixer | undefined
	) {}

	get blocked(): boolean {
		return this.#all().some((reel) => reel.blocked);
	}

	unblock(): void {
		for (const reel of this.#all()) reel.blocked = false;
	}

	update(feed: Feed, now: number): void {
		const { scene, files } = feed.view;
		const present = new Set<string>();
		let covered = true;
		for (const clip of scene.clips) {
			const file = files[mediaKey(clip.file)];
			if (!file || !(clip.picture || (this.mixer && streams(file)))) continue;
			const key = `${clip.id}\n${idOf(file)}`;
			const playing = this.#playing.get(key) ?? { pass: NaN };
			this.#playing.set(key, playing);
			present.add(key);
			this.#play(playing, clip, file, feed, now);
			if (clip.picture && playing.reel?.failedAt === undefined)
				covered &&= now - (playing.shownAt ?? now) > OVERLAP;
		}
		for (const [key, { reel, next, shownAt }] of this.#playing) {
			if (present.has(key)) continue;
			this.#playing.delete(key);
			if (next) this.#putBack(next);
			if (reel && shownAt !== undefined) this.#leave(reel, now);
			else if (reel) this.#putBack(reel);
		}
		const gone = this.#leaving.filter(({ since }) => covered || now - since > LONGEST_WAIT);
		this.#leaving = this.#leaving.filter((leaving) => !gone.includes(leaving));
		for (const { reel } of gone) this.#putBack(reel);
		this.#loadAhead(feed, now);
	}

	dispose(): void {
		for (const reel of this.#all()) reel.dispose();
	}

	#all(): Reel[] {
		const playing = [...this.#playing.values()].flatMap(({ reel, next }) =>
			[reel ?? [], next ?? []].flat()
		);
		return [...playing, ...this.#spare, ...this.#leaving.map(({ reel }) => reel)];
	}

	#play(playing: Playing, clip: Clip, file: MediaFile, feed: Feed, now: number): void {
		const length = (clip.loop && clip.length) || 0;
		const seen = showTime(feed, now + DRAWING);
		const pass = length && Math.floor(Math.max(0, playedAt(clip, seen)) / length);
		const target = (of: number): Target => ({
			at: (moment) => playedAt(clip, showTime(feed, moment)) - of * length,
			moving: clip.since !== null,
			speed: feed.view.pace.speed
		});
		const failed = (reel?: Reel) => now - (reel?.failedAt ?? Infinity) > RETRY_AFTER;
		if (playing.next && failed(playing.next)) playing.next = void playing.next.dispose();
		if (playing.reel && (failed(playing.reel) || (pass > playing.pass && playing.next))) {
			if (playing.shownAt === undefined) this.#putBack(playing.reel);
			else this.#leave(playing.reel, now);
			playing.reel = playing.next;
			playing.next = playing.shownAt = undefined;
		}
		playing.pass = pass;
		const reel = (playing.reel ??= this.#take(file, now));
		if (!reel) return;

		const volume =
			this.mixer && streams(file) ? loudnessAt(feed.view.scene, clip, seen) : undefined;
		if (volume !== undefined) this.mixer?.routeElement(reel.video, file, clip.outputs);
		reel.sound(volume);
		reel.follow(target(pass));
		if (length && this.#leaving.length === 0 && playing.shownAt !== undefined)
			playing.next ??= this.#take(file, now);
		playing.next?.sound(volume);
		playing.next?.follow(target(pass + 1));

		if (reel.onTime) playing.shownAt ??= now;
		if (!clip.picture || playing.shownAt === undefined) return;
		const { style, dataset } = reel.video;
		// Its bars cover what is beneath, but only once it surely has a picture.
		const state = now - playing.shownAt > OVERLAP ? 'solid' : 'shown';
		if (dataset.state !== state) dataset.state = state;
		style.zIndex = String(2 * clip.id + 1);
		style.opacity = String(levelAt(clip.opacity, seen));
	}

	#take(file: MediaFile, now: number): Reel | undefined {
		this.#busyAt = now;
		const index = this.#spare.findIndex(
			({ id, failedAt }) => id === idOf(file) && failedAt === undefined
		);
		return index >= 0 ? this.#spare.splice(index, 1)[0] : this.#create(file, true);
	}

	#create(file: MediaFile, hurry: boolean): Reel | undefined {
		const url = this.files.url(file, hurry);
		const reel = url === undefined ? undefined : new Reel(file, url, this.files);
		if (reel) this.layer.append(reel.video);
		return reel;
	}

	#leave(reel: Reel, now: number): void {
		const { video } = reel;
		video.pause();
		video.style.zIndex = String(Number(video.style.zIndex) - 1);
		this.#leaving.push({ reel, since: now });
	}

	#putBack(reel: Reel): void {
		const { video } = reel;
		if (reel.failedAt !== undefined || this.mixer?.release(video)) return reel.dispose();
		video.pause();
		reel.sound(undefined);
		video.removeAttribute('style');
		delete video.dataset.state;
		this.#spare.push(reel);
	}

	#loadAhead({ view: { scene, ahead, files } }: Feed, now: number): void {
		const loaded = scene.loaded && mediaKey(scene.loaded.file);
		const wanted = [...new Set(this.mixer ? [loaded ?? '', ...ahead] : [])]
			.flatMap((key) => files[key] ?? [])
			.filter((file) => mediaKind(file.name) === 'video' || streams(file))
			.slice(0, MOST_SPARE);
		const kept: Reel[] = [];
		for (const file of wanted) {
			const cued = mediaKey(file.name) === loaded;
			const stale = (reel: Reel) => now - (reel.failedAt ?? Infinity) > 5 * RETRY_AFTER;
			let reel = this.#spare.find((each) => each.id === idOf(file) && !stale(each));
			if (!reel && (cued || now - this.#busyAt > CALM)) reel = this.#create(file, cued);
			if (!reel) continue;
			kept.push(reel);
			reel.park((cued && scene.loaded?.from) || 0);
		}
		// A loop takes its last reel back in the next update.
		const looping = new Set([...this.#playing.values()].map(({ reel, next }) => !next && reel?.id));
		for (const reel of this.#spare.filter((each) => !kept.includes(each))) {
			if (looping.delete(reel.id) && reel.failedAt === undefined) kept.push(reel);
			else reel.dispose();
		}
		this.#spare = kept;
	}
}
