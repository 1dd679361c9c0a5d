import { mediaKey, mediaNameOf, type MediaFile } from './files';
import { bytesReader, probeMedia } from './probe';

/** A show's media files, by name. Of two with one name, the later counts. */
export class Catalogue {
	readonly files: readonly MediaFile[];
	readonly #byKey: Map<string, MediaFile>;

	constructor(files: readonly MediaFile[] = []) {
		this.#byKey = new Map(files.map((file) => [mediaKey(file.name), file]));
		this.files = [...this.#byKey.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
	}

	find(name: string): MediaFile | undefined {
		return this.#byKey.get(mediaKey(name));
	}
}

const described = new WeakMap<Uint8Array, Promise<Omit<MediaFile, 'name'>>>();
const SAMPLES = 65_536;

/** Quick enough for a frame's spare time, however large the file. */
function stampOf(bytes: Uint8Array): string {
	let hash = 0;
	for (let at = 0; at < bytes.length; at += Math.ceil(bytes.length / SAMPLES))
		hash = (Math.imul(hash, 31) + (bytes[at] ?? 0)) >>> 0;
	return `card-${bytes.length}-${hash}`;
}

/** Small media may travel inside a card, as a starter's and a zip's do. */
export function mediaInCard(card: ReadonlyMap<string, Uint8Array>): Promise<MediaFile[]> {
	const files = [...card].flatMap(([path, bytes]) => {
		const name = mediaNameOf(path);
		if (!name) return [];
		const facts =
			described.get(bytes) ??
			probeMedia(name, bytesReader(bytes)).then((found) => ({
				...found,
				size: bytes.length,
				stamp: stampOf(bytes)
			}));
		described.set(bytes, facts);
		return facts.then((found) => ({ ...found, name }));
	});
	return Promise.all(files);
}
