import { levelAt, positionAt, type Still } from '$lib/devices/drivers/screen/scene';
import { mediaKey, mediaKind, type MediaFile } from '$lib/media/files';
import { readSubtitles, subtitleAt, type Subtitle } from '$lib/media/subtitles';
import { showTime, type Feed } from './feed';
import { idOf, type Files } from './files';

const MOST_AHEAD = 8;
/** Milliseconds for which an old picture waits for a new one that is late. */
const LONGEST_WAIT = 3000;
/** Longer text is set smaller, so that it fits. */
const ROOMY = 120;

function setText(element: HTMLElement, text: string): void {
	if (element.textContent === text) return;
	element.textContent = text;
	const weight = text.length + 30 * (text.split('\n').length - 1);
	element.style.setProperty(
		'--squeeze',
		String(Math.min(1, Math.sqrt(ROOMY / Math.max(1, weight))))
	);
}

/** A screen's pictures, text and subtitles. */
export class Stills {
	readonly #shown = new Map<string, { element: HTMLElement; leftAt?: number }>();
	/** Decoded, or on their way. */
	readonly #pictures = new Map<
		string,
		{ image: HTMLImageElement; state: 'coming' | 'ready' | 'bad' }
	>();
	readonly #subtitles = new Map<string, Subtitle[]>();
	readonly #caption = Object.assign(document.createElement('p'), { className: 'subtitles' });

	constructor(
		private readonly pictures: HTMLElement,
		private readonly front: HTMLElement,
		private readonly files: Files
	) {
		front.append(this.#caption);
	}

	update(feed: Feed, now: number): void {
		const { scene, files, live, ahead } = feed.view;
		const time = showTime(feed, now);
		const used = new Set<string>();
		const present = new Set<string>();
		let waiting = false;
		for (const still of scene.stills) {
			const isPicture = still.place === 'image' || still.place === 'overlay';
			const file = isPicture ? files[mediaKey(still.content)] : undefined;
			const picture = file && this.#picture(file, used);
			waiting ||= !!file && (picture?.state ?? 'coming') === 'coming';
			if (isPicture && picture?.state !== 'ready') continue;
			const key = `${still.id}\n${still.place}\n${file ? idOf(file) : ''}`;
			const element = this.#shown.get(key)?.element ?? this.#add(still, picture?.image);
			this.#shown.set(key, { element });
			present.add(key);
			element.style.opacity = String(levelAt(still.opacity, time));
			if (!isPicture) setText(element, still.content + (live[still.live ?? ''] ?? ''));
		}
		for (const [key, shown] of this.#shown) {
			if (present.has(key)) continue;
			shown.leftAt ??= now;
			if (waiting && shown.element.tagName === 'IMG' && now - shown.leftAt < LONGEST_WAIT) continue;
			shown.element.remove();
			this.#shown.delete(key);
		}

		const coming = ahead.filter((key) => mediaKind(key) === 'picture').slice(0, MOST_AHEAD);
		for (const file of coming.flatMap((key) => files[key] ?? [])) this.#picture(file, used);
		this.#subtitle(feed, time, used);
		for (const cache of [this.#pictures, this.#subtitles])
			for (const id of cache.keys()) if (!used.has(id)) cache.delete(id);
	}

	#add({ id, place }: Still, image: HTMLImageElement | undefined): HTMLElement {
		const element = image
			? Object.assign(new Image(), { src: image.src, alt: '', decoding: 'sync' })
			: Object.assign(document.createElement('p'), { dir: 'auto' });
		element.className = place.toLowerCase();
		if (place === 'image') element.style.zIndex = String(2 * id + 1);
		(place === 'image' ? this.pictures : this.front).append(element);
		return element;
	}

	#picture(file: MediaFile, used: Set<string>) {
		const id = idOf(file);
		used.add(id);
		const url = this.#pictures.has(id) ? undefined : this.files.url(file, false);
		if (url !== undefined) {
			const image = Object.assign(new Image(), { src: url });
			this.#pictures.set(id, { image, state: 'coming' });
			// `decode` also rejects for a good picture that is too large to keep decoded.
			void image
				.decode()
				.catch(() => {})
				.then(() => {
					const good = image.naturalWidth > 0;
					this.#pictures.set(id, { image, state: good ? 'ready' : 'bad' });
					if (!good)
						this.files.blame(file, 'The picture is damaged. Save it again as PNG or JPEG.', true);
				});
		}
		return this.#pictures.get(id);
	}

	#subtitle({ view: { scene, files, subtitles } }: Feed, time: number, used: Set<string>): void {
		for (const file of Object.values(subtitles).flatMap((key) => files[key] ?? [])) {
			const id = idOf(file);
			used.add(id);
			if (this.#subtitles.has(id) || this.files.url(file, false) === undefined) continue;
			this.#subtitles.set(id, []);
			this.files
				.blob(file)
				.then((blob) => blob.arrayBuffer())
				.then(
					(bytes) => this.#subtitles.set(id, readSubtitles(new Uint8Array(bytes))),
					() => this.#subtitles.delete(id)
				);
		}
		const lines = scene.clips.flatMap((clip) => {
			const file = files[subtitles[mediaKey(clip.file)] ?? ''];
			const cues = file && clip.until === null && !clip.ended && this.#subtitles.get(idOf(file));
			return (cues && subtitleAt(cues, positionAt(clip, time))) || [];
		});
		setText(this.#caption, lines.join('\n'));
	}
}
