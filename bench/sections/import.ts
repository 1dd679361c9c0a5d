import { compile } from '$lib/engine/compile/compile';
import { timeCellsOf } from '$lib/engine/refactor/lengths';
import { newScript, newSequence } from '$lib/script/create';
import { guessLayout, readCues } from '$lib/script/sheet/cue-sheet';
import { openSheetFile } from '$lib/script/sheet/open';
import { writeScript } from '$lib/script/write';
import { RATES } from '$lib/time/rate';
import { workbookOf } from '../../tests/support/sheets';
import type { Section } from '../section';

const ROWS = Number(process.env.BENCH_ROWS ?? 50_000);
const RUNS = 3;
const { symbols } = compile(newScript()).program;

function tableOf(rows: number): string[][] {
	const cue = (_: unknown, index: number) => {
		const time = `${Math.floor(index / 600)}:${((index % 600) / 10).toFixed(3).padStart(6, '0')}`;
		return [time, 'Pulse', `output${(index % 16) + 1}`, '1.5', `Cue ${index}`];
	};
	return [['Time', 'Event', 'Data1', 'Data2', 'Notes'], ...Array.from({ length: rows }, cue)];
}

const cell = (text: string, column: number, row: number) =>
	`<c r="${'ABCDE'[column]}${row}" t="inlineStr"><is><t>${text}</t></is></c>`;

const FILES: Record<string, (table: string[][]) => Uint8Array> = {
	CSV: (table) => Buffer.from(table.map((cells) => cells.join()).join('\r\n')),
	'.xlsx': (table) =>
		workbookOf(
			table
				.map(
					(cells, at) =>
						`<row r="${at + 1}">${cells.map((text, column) => cell(text, column, at + 1)).join('')}</row>`
				)
				.join('')
		)
};

async function seconds(bytes: Uint8Array, expected: number): Promise<number> {
	const times: number[] = [];
	for (let run = 0; run < RUNS; run++) {
		const start = performance.now();
		const [sheet] = (await openSheetFile(new Blob([bytes]))).sheets;
		const rate = RATES['30'];
		const { rows, problems } = readCues(sheet, guessLayout(sheet.table, rate, sheet), rate, {
			timeCells: (row) => timeCellsOf(row, symbols)
		});
		writeScript(newScript({ sequences: [newSequence({ name: 'Cues', rows })] }));
		times.push((performance.now() - start) / 1000);
		if (rows.length !== expected || problems.length > 0) throw new Error('The sheet was misread.');
	}
	return times.sort((a, b) => a - b)[Math.floor(RUNS / 2)];
}

export const section: Section = {
	title: 'Importing a cue sheet',
	order: 45,
	method:
		"From a file's bytes to the script's text, in Node. Each row has five cells, with a time and a length to read. " +
		`The median of ${RUNS} runs.`,
	async run() {
		const results = [];
		for (const [kind, make] of Object.entries(FILES)) {
			const large = await seconds(make(tableOf(ROWS)), ROWS);
			results.push({ kind, large, small: await seconds(make(tableOf(ROWS / 10)), ROWS / 10) });
		}
		const count = (rows: number) => `${rows.toLocaleString('en')} rows`;
		return {
			tables: [
				{
					columns: ['File', count(ROWS / 10), count(ROWS), 'Ratio'],
					rows: results.map(({ kind, small, large }) => [
						kind,
						`${small.toFixed(2)} s`,
						`${large.toFixed(2)} s`,
						(large / small).toFixed(1)
					])
				}
			],
			targets: [
				{ target: `${count(ROWS)} within 3 s`, met: results.every(({ large }) => large <= 3) },
				{
					target: 'ten times the rows cost at most twelve times as much',
					met: results.every(({ small, large }) => large <= 12 * small)
				}
			]
		};
	}
};
