import { shownRow } from '$lib/engine/refactor/lengths';
import { cellText, columnsWith } from '$lib/script/edit/cells';
import { indexesFrom, pickRows, writeCells } from '$lib/script/edit/rows';
import { tidyTime } from '$lib/time/typed';
import { MOST_DATA_CELLS } from '$lib/script/read';
import { tableToHtml, tableToText, textToTable, type Table } from '$lib/script/sheet/clipboard';
import { CSV_LIMITS } from '$lib/script/sheet/csv';
import { guessLayout, isHeader, rowsToSheet, sheetToRows } from '$lib/script/sheet/cue-sheet';
import { InputError } from '$lib/text/problem';
import { counted, toast } from '$lib/ui/kit';
import type { GridState } from './grid-state.svelte';
import { addRows, deleteRows, fillCells, setRows } from './row-edits';

/** Whole rows go with a line of titles, by which a paste knows to insert them. */
export function copy(grid: GridState, data: DataTransfer): void {
	const rows = pickRows(grid.rows, grid.doc.selection.rows).map((row) =>
		shownRow(row, grid.scope.symbols)
	);
	if (rows.length === 0) return;
	const table = grid.whole
		? rowsToSheet(rows)
		: rows.map((row) => grid.selectedColumns.map((column) => cellText(row, column)));
	data.setData('text/plain', tableToText(table));
	data.setData('text/html', tableToHtml(table));
}

export function clearSelection(grid: GridState): void {
	if (grid.whole) deleteRows(grid.doc);
	else fillCells(grid.doc, 'clear cells', grid.selectedColumns, () => '');
}

export function paste(grid: GridState, text: string): void {
	if (text === '') return;
	if (text.length > CSV_LIMITS.bytes)
		throw new InputError('That is too much to paste: the limit is 32 MB.');
	const table = textToTable(text);
	if (table.length > CSV_LIMITS.rows)
		throw new InputError(
			`That is too much to paste: the limit is ${counted(CSV_LIMITS.rows, 'row')}.`
		);
	if (table.length > 1 && isHeader(table[0] ?? [])) pasteRows(grid, table);
	else pasteCells(grid, table);
}

function pasteRows(grid: GridState, table: Table): void {
	const layout = guessLayout(table);
	const { rows, faults } = sheetToRows(table, layout, grid.doc.rate);
	const last = grid.doc.selection.rows.at(-1);
	if (
		!addRows(
			grid.doc,
			`paste ${counted(rows.length, 'row')}`,
			last === undefined ? grid.rows.length : last + 1,
			rows
		)
	)
		return;
	grid.whole = true;
	const unknown =
		table[0]?.filter((title, index) => title && layout.columns[index] === undefined) ?? [];
	if (unknown.length > 0)
		toast(
			`These columns were left out: ${unknown.join(', ')}. Import CSV lets you place them.`,
			'warn'
		);
	if (faults[0]) toast(faults[0], 'warn');
}

function pasteCells(grid: GridState, table: Table): void {
	const { doc } = grid;
	const [corner = 'label'] = grid.selectedColumns.filter(
		(column) => !grid.whole || column !== 'disabled'
	);
	const width = table.reduce((widest, cells) => Math.max(widest, cells.length), 0);
	const from = (all: typeof grid.columns) => all.slice(all.indexOf(corner));
	// A block that is wider than the grid has more Data cells than it.
	const extra = Math.max(0, width - from(grid.columns).length);
	const dataCells = Math.min(
		MOST_DATA_CELLS,
		grid.columns.filter((column) => typeof column === 'number').length + extra
	);
	const columns = from(
		columnsWith(dataCells).filter((column) => column !== 'group' || grid.columns.includes(column))
	).slice(0, width);
	if (columns.length < width)
		throw new InputError(
			`The copied cells are ${width} wide, and only ${columns.length} fit from here.`
		);

	const block = table.map((cells) =>
		cells.map((cell, index) => (columns[index] === 'time' ? tidyTime(cell.trim(), doc.rate) : cell))
	);
	if (block.length === 1 && doc.selection.rows.length > 1) {
		return fillCells(doc, 'paste', columns, (column) => block[0]?.[columns.indexOf(column)] ?? '');
	}
	const at = doc.selection.rows[0] ?? grid.cursor.row;
	if (
		!setRows(doc, 'paste', writeCells(grid.rows, at, columns, block), indexesFrom(at, block.length))
	)
		return;
	grid.moveTo({ row: at + block.length - 1, column: columns.at(-1) });
	grid.moveTo({ row: at, column: corner }, { extend: true });
}
