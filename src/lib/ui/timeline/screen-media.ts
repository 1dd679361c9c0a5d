import { fileOfRow } from '$lib/card/media';
import type { Catalogue } from '$lib/media/catalogue';
import { framesOf, mediaKind, type MediaFile } from '$lib/media/files';
import { blobReader } from '$lib/media/probe';
import { hostReader } from '$lib/remote/host/media';
import { TaskQueue } from '$lib/runtime/task-queue';
import type { Media, Row } from '$lib/script/model';
import { nameKey, wordKey } from '$lib/text/names';
import { formatLabel } from '$lib/time/label';
import { framesToMilliseconds, type Rate } from '$lib/time/rate';
import type { ShowDocument } from '$lib/ui/document/document.svelte';
import { idOf } from '$lib/ui/playback/files';
import type { MediaSource } from '$lib/ui/playback/sources';
import type { Clip } from './rules/clips';
import { measurePeaks, PEAKS_A_SECOND, type Peaks } from './rules/peaks';

/** A film's sound is spread through it, so a waveform takes the whole file across the network. */
const LARGEST_FROM_HOST = 500e6;

/** The show's files, as a screen's media items. */
export function asMediaItems(catalogue: Catalogue | undefined, rate: Rate): Media[] {
	return (catalogue?.files ?? [])
		.filter(({ name }) => mediaKind(name) !== 'subtitles')
		.map(({ name, seconds }) => ({
			id: name,
			title: '',
			path: '',
			length: seconds ? formatLabel(framesOf(seconds, rate), rate) : ''
		}));
}

export function mediaOfRow(row: Row, { checker }: ShowDocument): MediaFile | undefined {
	return checker.media?.find(fileOfRow(row, checker) ?? '');
}

/** The film that a sequence's own rows have playing on a screen at a frame, going by their times alone. */
export function filmAt(clips: readonly Clip[], frame: number, screen: string, doc: ShowDocument) {
	const isFilm = (row: Row) =>
		/^(play|loop)$/.test(wordKey(row.event)) && mediaOfRow(row, doc)?.width;
	const last = clips.findLast(
		({ row, start }) =>
			start <= frame &&
			!row.disabled &&
			nameKey(row.device) === nameKey(screen) &&
			(isFilm(row) || wordKey(row.event) === 'clear')
	);
	const file = last && mediaOfRow(last.row, doc);
	if (!last || !file?.seconds) return undefined;
	const played = framesToMilliseconds(frame - last.start, doc.rate) / 1000;
	const seconds = wordKey(last.row.event) === 'loop' ? played % file.seconds : played;
	return seconds < file.seconds ? { file, seconds } : undefined;
}

const measured = new Map<string, Promise<Peaks | undefined>>();
const queue = new TaskQueue();

async function measure(file: MediaFile, source: MediaSource): Promise<Peaks | undefined> {
	const place = await source(file);
	if (typeof place === 'string' && file.size > LARGEST_FROM_HOST) return undefined;
	const { envelopeOf } = await import('./envelope');
	const reader = typeof place === 'string' ? hostReader(file) : blobReader(place);
	return measurePeaks(
		[await envelopeOf(reader, file.seconds ?? 0, PEAKS_A_SECOND)],
		PEAKS_A_SECOND
	);
}

/** Nothing if this browser cannot decode it, as on a plain `http://` page. */
export function peaksOf(file: MediaFile, source: MediaSource): Promise<Peaks | undefined> {
	const peaks =
		measured.get(idOf(file)) ?? queue.run(() => measure(file, source)).catch(() => undefined);
	measured.set(idOf(file), peaks);
	return peaks;
}
