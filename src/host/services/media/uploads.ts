import { open, readdir, rm, stat, statfs } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { digestOf, PIECE } from '$lib/media/digest';
import { checkMediaName, describeSize } from '$lib/media/files';
import type { MediaOffer } from '$lib/remote/host/host-calls';
import { InputError, quote } from '$lib/text/problem';
import { codeOf } from '../../network';
import { HttpError } from '../../server/http';
import { isInside } from '../../store/card-folder';
import { inTurn, makeFolder, renamePatiently, syncFolder } from '../../store/durable';
import { realPlace } from '../../store/folder-store';
import { withFile, type FoundFile, type MediaFolder } from './folder';

/** Left free, so that a full disk never stops the show from saving its state. */
const RESERVE = 100e6;
const KEEP_PARTS_FOR = 7 * 24 * 60 * 60_000;
const PART = /^\.[\da-f]{64}\.part$/;

const sizeOf = (path: string) =>
	stat(path).then(
		({ size }) => size,
		() => 0
	);

async function freeBytes(folder: string): Promise<number> {
	const { bavail, bsize } = await statfs(folder);
	return bavail * bsize;
}

/**
 * Takes files in pieces. What has come waits in a hidden file named by the digest, so a broken
 * transfer goes on where it stopped, and a file appears only once it is whole and checked.
 */
export class Uploads {
	readonly #digests = new Map<string, Promise<string>>();
	readonly #queue = inTurn();

	constructor(
		private readonly folder: MediaFolder,
		private readonly free = freeBytes
	) {}

	/** Only if it has been worked out already. */
	knownDigest({ path, stamp }: FoundFile): Promise<string> | undefined {
		return this.#digests.get(`${path}:${stamp}`);
	}

	/** The offset from which to send the file; `null` if it is here already. */
	async offer({ name, size, digest }: MediaOffer): Promise<number | null> {
		checkMediaName(name);
		await this.folder.look();
		const have = await this.folder.find(name);
		if (have?.size === size && (await this.#digestOf(have)) === digest) return null;
		return this.#queue(async () => {
			await makeFolder(this.folder.own);
			await this.#sweep();
			const come = await sizeOf(this.#part(digest));
			// The last piece may have been cut short, and at least one must follow to finish the file.
			const offset = Math.floor(Math.min(come, size - 1) / PIECE) * PIECE;
			const room = (await this.free(this.folder.own).catch(() => Infinity)) - RESERVE;
			if (size - offset <= room) return offset;
			throw new InputError(
				`The controller's disk has room for ${describeSize(Math.max(0, room))}, but ${quote(name)} needs ${describeSize(size - offset)}. Remove some files there, and send again.`
			);
		});
	}

	/** Stores one piece. The last puts the file in its place. */
	take(offer: MediaOffer, offset: number, piece: AsyncIterable<Uint8Array>): Promise<void> {
		checkMediaName(offer.name);
		const part = this.#part(offer.digest);
		return this.#queue(async () => {
			if (offset > (await sizeOf(part)))
				throw new HttpError(409, 'An earlier piece is missing. Send the file again.');
			await makeFolder(this.folder.own);
			const handle = await open(part, offset === 0 ? 'w' : 'r+');
			let end = offset;
			try {
				for await (const bytes of piece) {
					if (end + bytes.length > Math.min(offset + PIECE, offer.size))
						throw new HttpError(413, `A piece has at most ${PIECE} bytes, and ends with its file.`);
					end += (await handle.write(bytes, 0, bytes.length, end)).bytesWritten;
				}
				await handle.truncate(end);
				// Little and often: one great flush would hold up the show's own saves.
				await handle.datasync();
			} catch (error) {
				if (codeOf(error) !== 'ENOSPC') throw error;
				throw new HttpError(
					507,
					"The controller's disk is full. Remove some files there, and send again."
				);
			} finally {
				await handle.close();
			}
			if (end === offer.size) await this.#finish(offer, part);
		});
	}

	async remove(name: string): Promise<void> {
		const file = await this.folder.find(name);
		if (!file) return;
		if (!this.#isOwn(file.path))
			throw new InputError(
				`${quote(name)} lies beside the script, where the host changes nothing. Delete it there.`
			);
		await rm(file.path, { force: true });
		await this.folder.look();
	}

	async #finish({ name, digest }: MediaOffer, part: string): Promise<void> {
		if ((await withFile(part, digestOf)) !== digest) {
			await rm(part);
			throw new HttpError(409, `${quote(name)} was damaged on the way. Send it again.`);
		}
		const old = await this.folder.find(name);
		const path = old && this.#isOwn(old.path) ? old.path : join(this.folder.own, name);
		if (!this.#isOwn(path)) throw new InputError(`${quote(name)} leads outside the media folder.`);
		await makeFolder(dirname(path));
		await renamePatiently(part, path);
		await syncFolder(dirname(path));
		await this.folder.look();
		const file = await this.folder.find(name);
		if (file) this.#digests.set(`${file.path}:${file.stamp}`, Promise.resolve(digest));
	}

	#digestOf(file: FoundFile): Promise<string> {
		const digest = this.knownDigest(file) ?? withFile(file.path, digestOf).catch(() => '');
		this.#digests.set(`${file.path}:${file.stamp}`, digest);
		return digest;
	}

	#isOwn(path: string): boolean {
		return isInside(realPlace(this.folder.own), realPlace(path));
	}

	#part(digest: string): string {
		return join(this.folder.own, `.${digest}.part`);
	}

	async #sweep(): Promise<void> {
		for (const name of (await readdir(this.folder.own)).filter((each) => PART.test(each))) {
			const path = join(this.folder.own, name);
			if (Date.now() - (await stat(path)).mtimeMs > KEEP_PARTS_FOR) await rm(path);
		}
	}
}
