import { createReadStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { ReadEntry, Unpack } from 'tar';
import { InputError, messageOf, quote } from '$lib/text/problem';

export const LARGEST_ARCHIVE = 1024 * 1024 * 1024;
const LARGEST_UNPACKED = 2 * LARGEST_ARCHIVE;
const LARGEST_FILE = 200 * 1024 * 1024;
const MOST_ENTRIES = 100_000;

/** Throws an `InputError`, having written nothing outside `folder`. */
export async function unpack(archive: string, folder: string): Promise<void> {
	await mkdir(folder, { recursive: true });
	const source = createReadStream(archive);
	let [entries, bytes] = [0, 0];
	let refusal = '';

	function faultOf(path: string, { type, size }: ReadEntry): string {
		if (/^[\\/]|:|(^|[\\/])\.\.([\\/]|$)/.test(path))
			return `${quote(path)} lies outside the module's folder.`;
		if (!/File$|^Directory$/.test(type))
			return `${quote(path)} is a link or a device, which could lead outside its folder.`;
		if (size > LARGEST_FILE) return `${quote(path)} is over the limit of 200 MB.`;
		if ((bytes += size) > LARGEST_UNPACKED) return 'It unpacks to over the limit of 2 GB.';
		return ++entries > MOST_ENTRIES ? `It holds over ${MOST_ENTRIES} files.` : '';
	}

	await new Promise<void>((resolve, reject) => {
		const target = new Unpack({
			cwd: folder,
			strict: true,
			preserveOwner: false,
			filter(path, entry) {
				if (entry instanceof ReadEntry) refusal ||= faultOf(path, entry);
				if (refusal) reject(new InputError(`${refusal} Nothing was installed.`));
				return !refusal;
			}
		});
		const fail = (error: unknown) =>
			reject(new InputError(`It is not a whole .tgz archive: ${messageOf(error)}.`));
		target.on('error', fail).on('close', () => resolve());
		source
			.on('error', fail)
			.on('data', (piece) => target.write(piece) || source.pause())
			.on('end', () => target.end());
		target.on('drain', () => source.resume());
	}).finally(() => source.destroy());
}
