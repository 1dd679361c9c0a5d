import { checkCardPath, type Card } from '$lib/card/card';
import { CardAllowance } from '$lib/card/gather';
import { joinBytes } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';
import { fileChecksum } from './checksum';

interface IncomingFile {
	path: string;
	size: number;
	checksum: string;
	pieces: Uint8Array[];
	received: number;
}

/** A card on its way in. It is held in memory, and touches nothing until it is whole. */
export class Upload {
	readonly #files = new Map<string, IncomingFile>();
	readonly #allowance = new CardAllowance();
	#current: IncomingFile | undefined;

	/** Gives how many bytes are there already: all of them if `held` is the same file. */
	async put(path: string, size: number, checksum: string, held?: Uint8Array): Promise<number> {
		checkCardPath(path);
		const twin = this.#files.get(path.toLowerCase());
		if (twin?.path === path && twin.checksum === checksum) return (this.#current = twin).received;
		if (twin) throw new InputError(`${quote(path)} is sent twice. A card ignores letter case.`);

		this.#allowance.take(size);
		const same = held?.length === size && (await fileChecksum(held)) === checksum;
		this.#current = { path, size, checksum, pieces: same ? [held] : [], received: same ? size : 0 };
		this.#files.set(path.toLowerCase(), this.#current);
		return this.#current.received;
	}

	add(offset: number, piece: Uint8Array): void {
		const file = this.#current;
		if (!file) throw new InputError('No file has been named.');
		// The reply to it was lost, so it comes again.
		if (offset + piece.length <= file.received) return;
		if (offset !== file.received || offset + piece.length > file.size) {
			throw new InputError(
				`${quote(file.path)} continues at byte ${file.received} of ${file.size}.`
			);
		}
		file.pieces.push(piece);
		file.received += piece.length;
	}

	async finish(count: number): Promise<Card> {
		if (count !== this.#files.size) {
			throw new InputError(`${this.#files.size} of the card's ${count} files have arrived.`);
		}
		const card = new Map<string, Uint8Array>();
		for (const { path, checksum, pieces } of this.#files.values()) {
			const bytes = joinBytes(pieces);
			if ((await fileChecksum(bytes)) !== checksum) {
				throw new InputError(`${quote(path)} is incomplete, or was damaged on the way.`);
			}
			card.set(path, bytes);
		}
		return card;
	}
}
