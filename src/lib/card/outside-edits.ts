import { decodeText } from '$lib/text/decode';
import { kindOfFile } from './card';
import { mergeFile, type MergedFile } from './merge';

const MOST_VERSIONS = 50;
const LARGEST_REMEMBERED = 1024 * 1024;

const linesOf = (bytes: Uint8Array) => new Set(decodeText(bytes).split('\n'));

function distance(a: Set<string>, b: Set<string>): number {
	const shared = [...a].filter((line) => b.has(line)).length;
	return a.size + b.size - 2 * shared;
}

/**
 * A text editor saves over a file without looking at it again. This remembers what the controller has
 * written since the last such save, to tell which version the editor had, and what it therefore lacks.
 */
export class OutsideEdits {
	/** Oldest first. The first came from outside. */
	readonly #versions = new Map<string, Uint8Array[]>();

	wrote(path: string, before: Uint8Array | undefined, after: Uint8Array | undefined): void {
		const edited = ['schedule', 'script', 'panel'].includes(kindOfFile(path));
		if (!edited || !before || !after || after.length > LARGEST_REMEMBERED)
			return void this.#versions.delete(path);
		const versions = this.#versions.get(path) ?? [before];
		if (versions.push(after) > MOST_VERSIONS) versions.splice(1, 1);
		this.#versions.set(path, versions);
	}

	/** Nothing, if the save has seen all there was. Where it clashes with what it had not seen, it stands. */
	reconcile(path: string, saved: Uint8Array): MergedFile | undefined {
		const versions = this.#versions.get(path) ?? [];
		this.#versions.delete(path);
		if (versions.length === 0 || saved.length > LARGEST_REMEMBERED) return undefined;
		const lines = linesOf(saved);
		const distances = versions.map((version) => distance(lines, linesOf(version)));
		const nearest = distances.lastIndexOf(Math.min(...distances));
		if (nearest === versions.length - 1) return undefined;
		const [base, theirs] = [versions[nearest], versions.at(-1)];
		// To put back an earlier version exactly is deliberate.
		if (distances[nearest] === 0) return { bytes: saved, clashes: [] };
		return mergeFile(path, { base, mine: saved, theirs }, 'mine');
	}

	forget(): void {
		this.#versions.clear();
	}
}
