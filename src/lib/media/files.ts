import { InputError, quote } from '$lib/text/problem';
import { millisecondsToFrames, type Rate } from '$lib/time/rate';

export const MEDIA_FOLDER = 'media';
const LONGEST_NAME = 190;

export type MediaKind = 'video' | 'sound' | 'picture' | 'subtitles';

const TYPES: Record<MediaKind, Record<string, string>> = {
	video: {
		mp4: 'video/mp4',
		m4v: 'video/mp4',
		mov: 'video/quicktime',
		webm: 'video/webm',
		mkv: 'video/x-matroska',
		ogv: 'video/ogg',
		// No browser plays these. They are known so that they can be refused with a cure.
		...Object.fromEntries(
			['avi', 'wmv', 'mpg', 'mpeg', 'm2v', 'mts', 'm2ts', 'mxf'].map((ending) => [ending, ''])
		)
	},
	sound: {
		wav: 'audio/wav',
		mp3: 'audio/mpeg',
		m4a: 'audio/mp4',
		aac: 'audio/aac',
		flac: 'audio/flac',
		ogg: 'audio/ogg',
		oga: 'audio/ogg',
		opus: 'audio/ogg',
		weba: 'audio/webm',
		...Object.fromEntries(['aif', 'aiff', 'wma', 'ac3'].map((ending) => [ending, '']))
	},
	picture: {
		png: 'image/png',
		jpg: 'image/jpeg',
		jpeg: 'image/jpeg',
		gif: 'image/gif',
		webp: 'image/webp',
		avif: 'image/avif',
		bmp: 'image/bmp',
		svg: 'image/svg+xml'
	},
	subtitles: { vtt: 'text/vtt', srt: 'text/plain' }
};

const BY_ENDING = new Map(
	Object.entries(TYPES).flatMap(([kind, types]) =>
		Object.entries(types).map(([ending, type]) => [ending, { kind: kind as MediaKind, type }])
	)
);

const entryOf = (name: string) => BY_ENDING.get(/\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? '');

export const mediaKind = (name: string): MediaKind | undefined => entryOf(name)?.kind;

/** '' for a kind of file that browsers do not open. */
export const mediaType = (name: string): string => entryOf(name)?.type ?? '';

/** What reading a file's headers tells. */
export interface MediaFacts {
	/** Of a video or a sound. */
	seconds?: number;
	width?: number;
	height?: number;
	framesPerSecond?: number;
	videoCodec?: string;
	audioCodec?: string;
	channels?: number;
	/** Why it will not play, and the cure. */
	fault?: string;
	/** Why it may not play on every machine. */
	doubt?: string;
}

export interface MediaFile extends MediaFacts {
	/** Its path within the media folder. */
	name: string;
	size: number;
	/** Changes whenever the file does. */
	stamp: string;
}

/** Where a controller keeps files that are too large to hold in memory. */
export interface MediaStore {
	list(): Promise<MediaFile[]>;
	/** Calls back whenever the list may have changed. Returns a function that stops it. */
	watch?(changed: () => void): () => void;
}

/** For one file on its way. */
export interface Transfer {
	/** Hears how many bytes are done. */
	progress?(bytes: number): void;
	signal?: AbortSignal;
}

/** The frames from a clip's start to its `Ended`. */
export const framesOf = (seconds: number, rate: Rate) =>
	Math.ceil(millisecondsToFrames(seconds * 1000 - 0.1, rate));

/** Names ignore letter case and the direction of slashes, and may begin with `media/`. */
export function mediaKey(name: string): string {
	return name
		.trim()
		.normalize()
		.toLowerCase()
		.replaceAll('\\', '/')
		.replace(/^media\//, '');
}

/** The name of the media file at this path of a card; nothing for any other file. */
export function mediaNameOf(cardPath: string): string | undefined {
	const name = /^media\/(.+)$/i.exec(cardPath)?.[1];
	return name && mediaKind(name) ? name : undefined;
}

export function isMediaName(name: string): boolean {
	const badPart = (part: string) => part === '' || /^\.|[. ]$|[\\:*?"<>|\p{Cc}]/u.test(part);
	return name.length <= LONGEST_NAME && !name.split('/').some(badPart) && !!mediaKind(name);
}

export function checkMediaName(name: string): void {
	if (isMediaName(name)) return;
	throw new InputError(
		mediaKind(name)
			? `${quote(name)} cannot be a file's name on a card. Use up to ${LONGEST_NAME} characters, none of \\ : * ? " < > |, and no dot first.`
			: `${quote(name)} is not a video, a sound, a picture or subtitles. Use a file such as .mp4, .wav, .png or .srt.`
	);
}

/** `1.4 GB` */
export function describeSize(bytes: number): string {
	const units = ['bytes', 'kB', 'MB', 'GB', 'TB'];
	const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
	const count = bytes / 1000 ** power;
	return `${count.toFixed(power > 0 && count < 10 ? 1 : 0)} ${units[power]}`;
}
