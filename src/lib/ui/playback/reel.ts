import type { MediaFile } from '$lib/media/files';
import { idOf, UNREACHABLE, type Files } from './files';

/** Where a reel should be. */
export interface Target {
	/** Seconds into the file at a moment of `performance.now()`. Below 0 before its turn. */
	at(moment: number): number;
	moving: boolean;
	speed: number;
}

// Seconds.
/** Further out than this, it seeks. Nearer, it changes speed. */
const FAR = 0.5;
const NUDGE_FROM = 0.014;
const NUDGE_UNTIL = 0.005;
const LONGEST_LEAD = 4;
const LONGEST_LAG = 0.15;

// Milliseconds.
const STEER_EVERY = 80;
/** A browser lets go of the decoder of a video that has been still for 15 s. */
const STIR_EVERY = 10_000;
const FRAMES_STALE = 500;

const UNPLAYABLE = 'The browser cannot decode it. Export it again as an MP4 with H.264 and AAC.';
const clamp = (value: number, least: number, most: number) =>
	Math.min(most, Math.max(least, value));

/** How long each file takes to get going after `play()`, as last seen. */
const lags = new Map<string, number>();

/** One `<video>`, which plays one file and holds it to a target. */
export class Reel {
	readonly video = document.createElement('video');
	readonly id: string;
	failedAt: number | undefined;
	/** The browser has refused it sound. */
	blocked = false;
	#target: Target | undefined;
	/** Seconds ahead of the target, smoothed. */
	#error = 0;
	#frames = 0;
	#frameAt = -Infinity;
	#steeredAt = 0;
	#stirredAt = performance.now();
	#nudging = false;
	/** How late `play()` was called, which is no part of the file's own lag. */
	#startedLate = 0;
	/** How far ahead to seek, so as to be waiting when the target comes. */
	#lead = 0.25;
	readonly #frame: number;

	constructor(
		readonly file: MediaFile,
		url: string,
		files: Files
	) {
		const { video } = this;
		this.id = idOf(file);
		this.#frame = 1 / (file.framesPerSecond || 30);
		Object.assign(video, { muted: true, playsInline: true, preload: 'auto', src: url });
		video.disablePictureInPicture = video.disableRemotePlayback = true;
		video.onerror = () => {
			this.failedAt = performance.now();
			const code = video.error?.code;
			const fetched = url.startsWith('blob:') || code === MediaError.MEDIA_ERR_DECODE;
			files.blame(file, fetched ? UNPLAYABLE : UNREACHABLE, fetched);
		};
		video.onloadeddata = () => {
			// A browser plays the sound alone of a file whose video it cannot decode.
			if (file.width && video.videoWidth === 0) files.blame(file, UNPLAYABLE, true);
			else files.excuse(file);
		};
		video.onseeked = () => {
			const took = (performance.now() - this.#stirredAt) / 1000;
			this.#lead = clamp(took * 1.5 + 0.1, 0.15, LONGEST_LEAD);
		};
		this.#watchFrames();
	}

	/** Whether it has a picture that belongs to the target. */
	get onTime(): boolean {
		const { video } = this;
		if (video.readyState < video.HAVE_CURRENT_DATA || video.seeking || !this.#target) return false;
		const behind = clamp(this.#target.at(performance.now()), 0, this.#last) - video.currentTime;
		return behind < FAR && behind > (video.paused ? -2 * this.#frame : -FAR);
	}

	/** The middle of the last frame. */
	get #last(): number {
		return Math.max(0, (this.file.seconds ?? this.video.duration) - this.#frame / 2);
	}

	follow(target: Target): void {
		const { video } = this;
		this.#target = target;
		if (video.readyState < video.HAVE_METADATA || video.seeking) return;
		const now = performance.now();
		const wanted = target.at(now);
		if (wanted >= this.#last) {
			if (video.paused || this.#last - video.currentTime > FAR) this.#hold(this.#last);
		} else if (!target.moving) this.#hold(wanted);
		else if (video.paused) this.#start(target, now);
		else if (now - this.#steeredAt >= STEER_EVERY) this.#steer(target, now);
	}

	/** Waits on one frame, with its decoder ready. */
	park(position: number): void {
		const { video } = this;
		this.#target = undefined;
		if (video.readyState < video.HAVE_METADATA || video.seeking) return;
		this.#hold(position);
		this.#keepReady();
	}

	/** `undefined` is silent, as when its sound is played from memory. */
	sound(volume: number | undefined): void {
		const { video } = this;
		const muted = volume === undefined || this.blocked;
		if (video.muted !== muted) video.muted = muted;
		if (video.preservesPitch === muted) video.preservesPitch = !muted;
		if (volume !== undefined && video.volume !== volume) video.volume = clamp(volume, 0, 1);
	}

	dispose(): void {
		const { video } = this;
		video.onerror = null;
		video.remove();
		video.removeAttribute('src');
		video.load();
	}

	#keepReady(): void {
		if (performance.now() - this.#stirredAt > STIR_EVERY) this.#seek(this.video.currentTime);
	}

	#seek(position: number): void {
		this.video.pause();
		this.#stirredAt = performance.now();
		this.video.currentTime = position;
	}

	#hold(position: number): void {
		const { video } = this;
		if (!video.paused) video.pause();
		const frameOf = (seconds: number) =>
			Math.floor(clamp(seconds, 0, this.#last) / this.#frame + 0.01);
		const frame = frameOf(position);
		if (frame !== frameOf(video.currentTime))
			this.#seek(frame === 0 ? 0 : (frame + 0.5) * this.#frame);
	}

	#start(target: Target, now: number): void {
		const { video } = this;
		const due = target.at(now) + (lags.get(this.id) ?? 0.02);
		const early = video.currentTime - due;
		if (video.ended && early < FAR) return;
		if (early < -FAR || video.ended || video.currentTime - Math.max(0, due) > this.#lead + FAR)
			return this.#seek(clamp(due + this.#lead, 0, this.#last));
		if (early > 1) return this.#keepReady();
		if (early > 0.008 || video.readyState < video.HAVE_CURRENT_DATA) return;

		this.#frames = 0;
		this.#error = this.#startedLate = early;
		this.#steeredAt = this.#frameAt = now;
		this.#setRate(target);
		video.play().catch((error: unknown) => {
			if (error instanceof DOMException && error.name === 'NotAllowedError') this.blocked = true;
		});
	}

	#steer(target: Target, now: number): void {
		const { video } = this;
		const rough = video.currentTime - target.at(now);
		this.#steeredAt = now;
		if (Math.abs(rough) > FAR) return this.#seek(clamp(target.at(now) + this.#lead, 0, this.#last));
		// A sound has no frames, and a hidden window shows none.
		if (now - this.#frameAt > FRAMES_STALE) this.#error += (rough - this.#error) * 0.3;
		this.#setRate(target);
	}

	#setRate({ speed }: Target): void {
		const { video } = this;
		this.#nudging = Math.abs(this.#error) > (this.#nudging ? NUDGE_UNTIL : NUDGE_FROM);
		// The eye forgives more than the ear.
		const [gain, most] = video.muted ? [3, 0.3] : [1.5, 0.1];
		const nudge = this.#nudging ? clamp(this.#error * gain, -most, most) : 0;
		const rate = Math.round((speed - nudge) * 200) / 200;
		if (rate !== video.playbackRate) video.playbackRate = rate;
	}

	#watchFrames(): void {
		this.video.requestVideoFrameCallback?.((now, { mediaTime, expectedDisplayTime }) => {
			this.#watchFrames();
			if (this.video.paused || !this.#target?.moving) return;
			const error = mediaTime - this.#target.at(expectedDisplayTime);
			this.#frameAt = this.#stirredAt = now;
			this.#error += (error - this.#error) * (++this.#frames <= 2 ? 1 : 0.3);
			if (this.#frames !== 2) return;
			const lag = (lags.get(this.id) ?? 0.02) + (this.#startedLate - error) / 2;
			lags.set(this.id, clamp(lag, 0, LONGEST_LAG));
		});
	}
}
