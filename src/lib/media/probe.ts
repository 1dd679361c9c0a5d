import type { InputTrack } from 'mediabunny';
import { mediaKind, mediaType, type MediaFacts } from './files';

/** A file that is read in pieces. */
export interface Readable {
	size: number;
	read(start: number, end: number): Promise<Uint8Array<ArrayBuffer>>;
}

export const blobReader = (blob: Blob): Readable => ({
	size: blob.size,
	read: async (start, end) => new Uint8Array(await blob.slice(start, end).arrayBuffer())
});

export const bytesReader = (bytes: Uint8Array): Readable => ({
	size: bytes.length,
	read: async (start, end) => new Uint8Array(bytes.subarray(start, end))
});

const CURES = {
	video: 'Export it again as an MP4 with H.264 video and AAC sound.',
	sound: 'Export it again as WAV, FLAC or MP3.'
};
const CODEC_NAMES: Record<string, string> = {
	avc: 'H.264',
	hevc: 'HEVC',
	prores: 'ProRes',
	opus: 'Opus',
	vorbis: 'Vorbis',
	ac3: 'AC-3',
	eac3: 'E-AC-3'
};
const PLAYS = /^(H\.264|VP8|VP9|AV1|AAC|Opus|MP3|Vorbis|FLAC|PCM|ULAW|ALAW)$/;
/** An encoder pads the sound a little, which must not lengthen a loop. */
const PADDING = 0.15;
const MOST_BOXES = 16;
const PACKETS_FOR_RATE = 120;

/** Reads a file's headers. It never throws: what is wrong is in `fault`. */
export async function probeMedia(name: string, file: Readable): Promise<MediaFacts> {
	const kind = mediaKind(name);
	if (file.size === 0) return { fault: 'The file is empty. Copy it again.' };
	if (kind !== 'video' && kind !== 'sound') return {};
	if (!mediaType(name)) return { fault: `Browsers do not play this kind of file. ${CURES[kind]}` };
	try {
		if (await isCutShort(file))
			return { fault: 'The file is cut short. Copy it again, to its end.' };
		const facts = await readTracks(file);
		return { ...facts, ...judge(facts, CURES[kind]) };
	} catch {
		return { fault: `The file is damaged, or is not what its name says. ${CURES[kind]}` };
	}
}

/** An MP4's headers may be whole, and promise more than the file holds. */
async function isCutShort({ size, read }: Readable): Promise<boolean> {
	for (let at = 0, boxes = 0; at + 16 <= size && boxes < MOST_BOXES; boxes++) {
		const head = await read(at, at + 16);
		const view = new DataView(head.buffer);
		const type = String.fromCharCode(...head.subarray(4, 8));
		const length = view.getUint32(0) === 1 ? Number(view.getBigUint64(8)) : view.getUint32(0);
		if ((at === 0 && type !== 'ftyp') || length < 8) return false;
		at += length;
		if (type === 'mdat') return at > size;
	}
	return false;
}

async function readTracks({ size, read }: Readable): Promise<MediaFacts> {
	const input = (await import('./container')).openContainer(size, read);
	try {
		const video = await input.getPrimaryVideoTrack();
		const audio = await input.getPrimaryAudioTrack();
		const [picture, sound] = [await lengthOf(video), await lengthOf(audio)];
		const seconds = picture > 0 && sound < picture + PADDING ? picture : sound;
		if (!(seconds > 0)) throw new Error('It has no tracks.');
		const rate = (await video?.computePacketStats(PACKETS_FOR_RATE))?.averagePacketRate ?? 0;
		return {
			seconds: Math.round(seconds * 1e6) / 1e6,
			...(video && {
				width: await video.getDisplayWidth(),
				height: await video.getDisplayHeight(),
				framesPerSecond: Math.round(rate * 1000) / 1000,
				videoCodec: await codecOf(video)
			}),
			...(audio && {
				audioCodec: await codecOf(audio),
				channels: await audio.getNumberOfChannels()
			})
		};
	} finally {
		input.dispose();
	}
}

const lengthOf = async (track: InputTrack | null) => (await track?.computeDuration()) ?? 0;

async function codecOf(track: InputTrack): Promise<string> {
	const codec = await track.getCodec();
	if (codec?.startsWith('pcm')) return 'PCM';
	if (codec) return CODEC_NAMES[codec] ?? codec.toUpperCase();
	const id = await track.getInternalCodecId();
	return typeof id === 'string' ? id.trim() : 'an unknown codec';
}

function judge({ videoCodec, audioCodec }: MediaFacts, cure: string): MediaFacts {
	const refused = (codec?: string) => codec !== undefined && !PLAYS.test(codec);
	if (videoCodec !== 'HEVC' && refused(videoCodec))
		return { fault: `Its video is ${videoCodec}, which browsers do not play. ${cure}` };
	if (refused(audioCodec))
		return { fault: `Its sound is ${audioCodec}, which browsers do not play. ${cure}` };
	return videoCodec === 'HEVC'
		? { doubt: `Its video is HEVC, which plays only where the graphics card decodes it. ${cure}` }
		: {};
}
