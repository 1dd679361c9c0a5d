import { loudnessAt, playedAt, type Clip } from '$lib/devices/drivers/screen/scene';
import { mediaKey, type MediaFile } from '$lib/media/files';
import { showTime, type Feed } from './feed';
import { idOf, RETRY_AFTER, SMALL, type Files } from './files';
import type { Mixer } from './mixer';

/** Bytes of decoded sound: for one file, about six minutes of stereo, and for all that is loaded ahead. */
const LARGEST_DECODED = 140e6;
const MOST_AHEAD = 280e6;

// Seconds.
/** Notice that the audio thread needs of a start. */
const NOTICE = 0.015;
/** An effect that is this late, or less, is still played whole. */
const FORGIVEN = 0.3;
const NUDGE_FROM = 0.012;
const NUDGE_UNTIL = 0.002;
const RESTART_FROM = 0.06;
/** About nine hundredths of a semitone. */
const MOST_NUDGE = 0.005;
const DECLICK = 0.005;

const decodedSize = ({ seconds = Infinity, channels = 2 }: MediaFile) =>
	seconds * channels * 48_000 * 4;
const undecodable = new Set<string>();

/** Whether a file's sound is played by its element. From memory, it loops and starts to the sample. */
export function streams(file: MediaFile): boolean {
	if (!file.audioCodec) return false;
	return file.size > SMALL || decodedSize(file) > LARGEST_DECODED || undecodable.has(idOf(file));
}

interface Voice {
	source: AudioBufferSourceNode;
	gain: GainNode;
	/** What it was started for. A seek or a pause changes it. */
	course: string;
	/** It had played this many seconds at this time of the context, and goes on at `rate`. */
	played: number;
	time: number;
	rate: number;
	/** Seconds ahead of the show, smoothed. */
	error: number;
	level: number;
	/** It keeps no time once it has begun. */
	free: boolean;
}

/** The sounds that are played from memory. */
export class Sounds {
	readonly #buffers = new Map<string, { buffer?: AudioBuffer; failedAt?: number }>();
	readonly #voices = new Map<string, Voice>();

	constructor(
		private readonly files: Files,
		private readonly mixer: Mixer
	) {}

	update(feed: Feed, now: number): void {
		const { scene, files } = feed.view;
		this.#load(feed, now);
		const present = new Set<string>();
		for (const clip of scene.clips) {
			const file = files[mediaKey(clip.file)];
			const buffer = file && this.#buffers.get(idOf(file))?.buffer;
			if (!buffer || clip.since === null || this.mixer.context.state !== 'running') continue;
			const key = `${clip.id}\n${idOf(file)}`;
			present.add(key);
			const course = String([clip.from - clip.since, clip.loop, clip.length]);
			const old = this.#voices.get(key);
			if (old?.course === course && this.#steer(old, clip, feed)) continue;
			if (old) this.#stop(old);
			this.#voices.set(key, this.#start(clip, file, buffer, feed, course));
		}
		for (const [key, voice] of this.#voices) {
			if (present.has(key)) continue;
			this.#voices.delete(key);
			const { source, played, time } = voice;
			const left =
				(source.buffer?.duration ?? 0) - (played + this.mixer.context.currentTime - time);
			// One that began late is let finish.
			if (source.loop || left > FORGIVEN) this.#stop(voice);
		}
	}

	#load({ view: { scene, files, ahead } }: Feed, now: number): void {
		const needed = [...scene.clips, ...(scene.loaded ? [scene.loaded] : [])].map(({ file }) =>
			mediaKey(file)
		);
		const kept = new Set<string>();
		let room = MOST_AHEAD;
		for (const key of new Set([...needed, ...ahead])) {
			const file = files[key];
			if (!file?.audioCodec) continue;
			// Opening the sound card now finds out whether sound is blocked before any cue does.
			const { context } = this.mixer;
			if (streams(file) || ((room -= decodedSize(file)) < 0 && !needed.includes(key))) continue;
			const id = idOf(file);
			kept.add(id);
			const known = this.#buffers.get(id);
			if (known && !(now - (known.failedAt ?? Infinity) > RETRY_AFTER)) continue;
			const entry: { buffer?: AudioBuffer; failedAt?: number } = {};
			this.#buffers.set(id, entry);
			this.files
				.blob(file)
				.then((blob) => blob.arrayBuffer())
				.then((bytes) => context.decodeAudioData(bytes).catch(() => void undecodable.add(id)))
				.then(
					(buffer) => (entry.buffer = buffer),
					() => (entry.failedAt = performance.now())
				);
		}
		for (const id of this.#buffers.keys()) if (!kept.has(id)) this.#buffers.delete(id);
	}

	#start(clip: Clip, file: MediaFile, buffer: AudioBuffer, feed: Feed, course: string): Voice {
		const { context } = this.mixer;
		let time = context.currentTime + NOTICE;
		const heard = showTime(feed, this.mixer.heardAt(time));
		let played = playedAt(clip, heard);
		const free = clip.effect && !clip.loop && played - clip.from < FORGIVEN;
		if (free) played = clip.from;
		if (played < 0) [time, played] = [time - played, 0];

		const loopEnd = Math.min(clip.length ?? Infinity, buffer.duration);
		const source = new AudioBufferSourceNode(context, { buffer, loop: clip.loop, loopEnd });
		const gain = this.mixer.channel(file, clip.outputs);
		const level = (gain.gain.value = loudnessAt(feed.view.scene, clip, heard));
		source.connect(gain);
		source.onended = () => gain.disconnect();
		source.start(time, clip.loop ? played % (clip.length ?? loopEnd) : played);
		return { source, gain, course, played, time, rate: 1, error: 0, level, free };
	}

	/** False if it is too far out to be brought back by its speed. */
	#steer(voice: Voice, clip: Clip, feed: Feed): boolean {
		const time = this.mixer.context.currentTime;
		const heard = showTime(feed, this.mixer.heardAt(time));
		const level = loudnessAt(feed.view.scene, clip, heard);
		if (level !== voice.level) voice.gain.gain.setTargetAtTime((voice.level = level), time, 0.01);
		const passed = time - voice.time;
		if (voice.free || passed < 0.1) return true;

		// A file's sound may be a little shorter than its picture, and so comes round sooner.
		const stretch = clip.loop && clip.length ? clip.length / voice.source.loopEnd : 1;
		voice.played += passed * voice.rate * stretch;
		voice.time = time;
		voice.error += (voice.played - playedAt(clip, heard) - voice.error) * 0.3;
		const steady = feed.view.pace.speed / stretch;
		const nudging = Math.abs(voice.error) > (voice.rate === steady ? NUDGE_FROM : NUDGE_UNTIL);
		const rate = steady - (nudging ? Math.sign(voice.error) * MOST_NUDGE : 0);
		if (rate !== voice.rate) voice.source.playbackRate.value = voice.rate = rate;
		// A loop is never cut for a small error, since the cut would be heard and the error is not.
		return Math.abs(voice.error) < (clip.loop && !clip.picture ? FORGIVEN : RESTART_FROM);
	}

	#stop({ source, gain }: Voice): void {
		// A replacement begins then, so that there is no gap.
		const time = this.mixer.context.currentTime + NOTICE;
		gain.gain.setTargetAtTime(0, time, DECLICK);
		source.stop(time + 8 * DECLICK);
	}
}
