export interface Table {
	columns: string[];
	rows: (string | number)[][];
}

export interface Result {
	tables: Table[];
	/** What the product aims for, and whether this run reached it. */
	targets: { target: string; met: boolean }[];
}

/** One part of docs/performance.md. Each file in sections/ exports one as `section`. */
export interface Section {
	title: string;
	/** Its place on the page, lowest first. */
	order: number;
	/** What is measured and how, in a few sentences of Markdown. */
	method: string;
	run(): Promise<Result>;
}

/** With `--quick`, a section takes fewer samples, and its method says how many. */
export function sized(full: number, quick: number): number {
	return process.argv.includes('--quick') ? quick : full;
}
