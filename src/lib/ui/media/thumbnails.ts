import { mediaKind, type MediaFile } from '$lib/media/files';
import { TaskQueue } from '$lib/runtime/task-queue';
import { idOf } from '$lib/ui/playback/files';
import type { MediaSource } from '$lib/ui/playback/sources';

const WIDTH = 192;
const PATIENCE = 20_000;

const made = new Map<string, Promise<string>>();
/** One at a time, since each takes a decoder. */
const queue = new TaskQueue();

async function draw(file: MediaFile, source: MediaSource): Promise<string> {
	const place = await source(file);
	const url = typeof place === 'string' ? place : URL.createObjectURL(place);
	const element = mediaKind(file.name) === 'video' ? document.createElement('video') : new Image();
	try {
		await new Promise((resolve, reject) => {
			element.onload = element.onseeked = resolve;
			element.onerror = reject;
			setTimeout(reject, PATIENCE);
			// Many films begin in black.
			element.src =
				element instanceof Image ? url : `${url}#t=${Math.min(10, (file.seconds ?? 1) / 4)}`;
		});
		const [width, height] =
			element instanceof HTMLVideoElement
				? [element.videoWidth, element.videoHeight]
				: [element.naturalWidth, element.naturalHeight];
		const canvas = Object.assign(document.createElement('canvas'), {
			width: WIDTH,
			height: Math.min(4 * WIDTH, (WIDTH * height) / width)
		});
		canvas.getContext('2d')?.drawImage(element, 0, 0, canvas.width, canvas.height);
		return width > 0 ? canvas.toDataURL('image/webp') : '';
	} finally {
		element.removeAttribute('src');
		if (element instanceof HTMLVideoElement) element.load();
		if (url !== place) URL.revokeObjectURL(url);
	}
}

/** A data URL; '' if this browser cannot draw the file. */
export function thumbnailOf(file: MediaFile, source: MediaSource): Promise<string> {
	const thumbnail = made.get(idOf(file)) ?? queue.run(() => draw(file, source)).catch(() => '');
	made.set(idOf(file), thumbnail);
	return thumbnail;
}
