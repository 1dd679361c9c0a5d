import { InputError } from '$lib/text/problem';

export const SHEET_LIMITS = {
	bytes: 32 * 1024 * 1024,
	rows: 500_000,
	/** These two count only what holds something. */
	columns: 256,
	cells: 4_000_000,
	/** Empty ones included. */
	allCells: 20_000_000,
	unpackedBytes: 128 * 1024 * 1024
};

export function tooLarge(): InputError {
	const [rows, cells] = [SHEET_LIMITS.rows, SHEET_LIMITS.cells].map((n) => n.toLocaleString('en'));
	return new InputError(
		`The sheet is too large: the limit is ${rows} rows, ${SHEET_LIMITS.columns} columns and ${cells} cells. Split it.`
	);
}

/** Gathers a sheet's lines, and refuses it as soon as there is too much. */
export class TableBuilder {
	readonly #table: string[][] = [];
	readonly #used = new Set<number>();
	#emptyLines = 0;
	#cells = 0;

	/** Empty cells at the end of a line, and empty lines at the end of the sheet, are dropped. */
	add(cells: readonly string[]): void {
		const line = cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
		if (line.length === 0) return void this.#emptyLines++;
		if (this.#table.length + this.#emptyLines > SHEET_LIMITS.rows) throw tooLarge();
		for (; this.#emptyLines > 0; this.#emptyLines--) this.#table.push([]);
		line.forEach((cell, index) => {
			if (cell === '') return;
			this.#cells++;
			if (this.#used.add(index).size > SHEET_LIMITS.columns) throw tooLarge();
		});
		if (this.#cells > SHEET_LIMITS.cells) throw tooLarge();
		this.#table.push(line);
	}

	/** A sheet that is wide only for its empty columns loses them. */
	finish(): string[][] {
		const used = [...this.#used].sort((a, b) => a - b);
		if ((used.at(-1) ?? 0) < SHEET_LIMITS.columns) return this.#table;
		return this.#table.map((cells) => used.map((index) => cells[index] ?? ''));
	}
}
