import { toByteString } from '$lib/text/bytes';
import { decodeText } from '$lib/text/decode';
import { InputError } from '$lib/text/problem';
import type { Sheet } from '../layout';
import { SHEET_LIMITS } from '../table';
import { markerList, secondsCell } from './marker-list';

const CHUNK_HEADER = 8;
const CUE_POINT = 24;
const MOST_CHUNKS = 1000;
const WANTED = ['fmt ', 'ds64', 'cue ', 'LIST'];

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const idAt = (bytes: Uint8Array, at: number) => toByteString(bytes.subarray(at, at + 4));

/** The cue points of a WAV file of any size: its audio is never read. */
export async function readWavCues(file: Blob): Promise<Sheet> {
	const chunks = await readChunks(file);
	const [format, cues] = ['fmt ', 'cue '].map(
		(id) => chunks.find((chunk) => chunk.id === id)?.body
	);
	const sampleRate = format && format.length >= 8 ? viewOf(format).getUint32(4, true) : 0;
	if (sampleRate === 0) throw new InputError('This WAV file is damaged: it gives no sample rate.');

	const texts = new Map<string, string>();
	for (const { id, body } of chunks)
		if (id === 'LIST' && idAt(body, 0) === 'adtl') readTexts(body, texts);
	const markers = [];
	for (let at = 4; cues && at + CUE_POINT <= cues.length; at += CUE_POINT) {
		const field = (index: number) => viewOf(cues).getUint32(at + 4 * index, true);
		// Programs fill in the offset in the audio, or the place in the playing order, or both.
		const [id, sample] = [field(0), field(5) || field(1)];
		markers.push({
			time: secondsCell(sample / sampleRate),
			name: texts.get(`labl ${id}`) ?? `Cue ${id}`,
			comment: texts.get(`note ${id}`)
		});
	}
	return markerList('a WAV file', markers, { times: 'seconds' });
}

async function readChunks(file: Blob): Promise<{ id: string; body: Uint8Array }[]> {
	const read = async (from: number, size: number) =>
		new Uint8Array(await file.slice(from, from + size).arrayBuffer());
	const chunks = [];
	let [at, room, longAudio] = [12, SHEET_LIMITS.bytes, 0];
	for (let count = 0; count < MOST_CHUNKS && at + CHUNK_HEADER <= file.size; count++) {
		const header = await read(at, CHUNK_HEADER);
		const id = idAt(header, 0);
		const size = (id === 'data' && longAudio) || viewOf(header).getUint32(4, true);
		if (WANTED.includes(id)) {
			if (at + CHUNK_HEADER + size > file.size || (room -= size) < 0)
				throw new InputError(`This WAV file is damaged or cut short, in its "${id.trim()}" chunk.`);
			const body = await read(at + CHUNK_HEADER, size);
			// A file of over 4 GB gives its audio's size here.
			if (id === 'ds64' && size >= 16) longAudio = Number(viewOf(body).getBigUint64(8, true));
			chunks.push({ id, body });
		}
		at += CHUNK_HEADER + size + (size % 2);
	}
	return chunks;
}

/** Keeps each label and note by its kind and its cue point. */
function readTexts(list: Uint8Array, texts: Map<string, string>): void {
	const view = viewOf(list);
	for (let at = 4; at + CHUNK_HEADER + 4 <= list.length;) {
		const size = view.getUint32(at + 4, true);
		const text = list.subarray(at + CHUNK_HEADER + 4, at + CHUNK_HEADER + size);
		const end = text.indexOf(0);
		const key = `${idAt(list, at)} ${view.getUint32(at + CHUNK_HEADER, true)}`;
		texts.set(key, decodeText(end < 0 ? text : text.subarray(0, end)));
		at += CHUNK_HEADER + size + (size % 2);
	}
}
