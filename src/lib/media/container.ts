import {
	ADTS,
	CustomSource,
	FLAC,
	Input,
	MATROSKA,
	MP3,
	MP4,
	OGG,
	QTFF,
	WAVE,
	WEBM
} from 'mediabunny';

// In a file of its own, so that a show with no media never loads the library.

/** Playlists are left out, since they name other files. */
const FORMATS = [MP4, QTFF, WEBM, MATROSKA, WAVE, OGG, FLAC, MP3, ADTS];

export function openContainer(
	size: number,
	read: (start: number, end: number) => Promise<Uint8Array>
): Input {
	const source = new CustomSource({ getSize: () => size, read, prefetchProfile: 'fileSystem' });
	return new Input({ formats: FORMATS, source });
}
