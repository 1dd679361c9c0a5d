import { isTimeCell, shownRow, timeCellsOf } from '$lib/engine/refactor/lengths';
import { cellText, columnsWith, withCell, type Column } from '$lib/script/edit/cells';
import { changeRows, indexesFrom, pickRows, writeCells } from '$lib/script/edit/rows';
import type { Row } from '$lib/script/model';
import { MOST_DATA_CELLS } from '$lib/script/read';
import { fromSheetLabel, unguarded } from '$lib/script/sheet/cell-text';
import { tableToHtml, tableToText, textToTable, type Table } from '$lib/script/sheet/clipboard';
import { CSV_LIMITS } from '$lib/script/sheet/csv';
import { guessLayout, rowsToSheet, sheetToRows } from '$lib/script/sheet/cue-sheet';
import {
	columnsLeftOut,
	describeLengths,
	describeTimes,
	readingsInDoubt
} from '$lib/script/sheet/describe';
import type { SheetLayout } from '$lib/script/sheet/layout';
import { pastedTimes } from '$lib/script/sheet/pasted';
import { recognise } from '$lib/script/sheet/sources/programs';
import { TIME_FORMS } from '$lib/script/sheet/time-forms';
import { isHeader, isOwnExport } from '$lib/script/sheet/titles';
import { InputError, quote } from '$lib/text/problem';
import { counted, toast } from '$lib/ui/kit';
import { menus } from '$lib/ui/kit/open-menu.svelte';
import type { GridState } from './grid-state.svelte';
import { addRows, deleteRows, fillCells, setRows } from './row-edits';

const PASTED = 'pasted cells';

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
	const table = textToTable(text, (cell) => unguarded(cell.trim()));
	if (table.length > CSV_LIMITS.rows)
		throw new InputError(
			`That is too much to paste: the limit is ${counted(CSV_LIMITS.rows, 'row')}.`
		);
	// A title may stand above the line of titles.
	if (table.slice(0, -1).slice(0, 5).some(isHeader)) pasteRows(grid, table);
	else pasteCells(grid, table);
}

/** The preview opens where there is something to ask or to choose. */
function pasteRows(grid: GridState, table: Table): void {
	const { doc, scope } = grid;
	const sheet = recognise({ name: '', table });
	const layout = guessLayout(table, doc.rate);
	const at = (doc.selection.rows.at(-1) ?? grid.rows.length - 1) + 1;
	if (layout.doubt || sheet.table !== table || !layout.columns.includes('event'))
		return grid.preview({ name: PASTED, sheets: [sheet], at });

	const { rows, faults } = sheetToRows(table, layout, doc.rate, (row) =>
		timeCellsOf(row, scope.symbols)
	);
	if (!addRows(doc, `paste ${counted(rows.length, 'row')}`, at, rows)) return;
	grid.whole = true;
	if (layout.columns.includes('time') && !isOwnExport(table[layout.header] ?? []))
		toast(`${describeTimes(layout, doc.rate)} ${describeLengths(table, layout)}`);
	const unknown = columnsLeftOut(table, layout);
	if (unknown.length > 0)
		toast(
			`These columns were left out: ${unknown.join(', ')}. Import lets you place them.`,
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

	const at = doc.selection.rows[0] ?? grid.cursor.row;
	const { layout, read } = pastedTimes(table, columns, doc.rate);
	if (layout?.doubt) return askWhichForm(grid, table, columns, layout, at);
	writeBlock(grid, table, columns, at, read);
	if (layout && layout.times !== 'timecode') toast(describeTimes(layout, doc.rate));
}

function askWhichForm(
	grid: GridState,
	table: Table,
	columns: Column[],
	layout: SheetLayout,
	at: number
): void {
	const { rate } = grid.doc;
	const cell = quote(layout.doubt?.cell ?? '');
	const items = readingsInDoubt(table, layout, rate).map(({ form, result }) => ({
		label: `Paste as ${TIME_FORMS[form][0]}: ${cell} is ${result}`,
		run: () => writeBlock(grid, table, columns, at, pastedTimes(table, columns, rate, form).read)
	}));
	const box = (grid.element?.querySelector('.cursor') ?? grid.element)?.getBoundingClientRect();
	menus.open = { x: box?.left ?? 0, y: box?.bottom ?? 0, items };
}

/** `read` gives the label for each cell that lands where a time or a length goes. */
function writeBlock(
	grid: GridState,
	table: Table,
	columns: Column[],
	at: number,
	read: (text: string) => string
): void {
	const { doc, scope } = grid;
	const block = table.map((cells) => cells.map(fromSheetLabel));
	const withLabels = (row: Row, cells: readonly string[] = []) =>
		columns.reduce<Row>((changed, column, index) => {
			const text = cells[index];
			return text && isTimeCell(row, column, text, scope.symbols)
				? withCell(changed, column, read(text))
				: changed;
		}, row);
	if (block.length === 1 && doc.selection.rows.length > 1) {
		const fill = (row: Row) => withLabels(writeCells([row], 0, columns, block)[0] ?? row, table[0]);
		return void setRows(doc, 'paste', changeRows(grid.rows, doc.selection.rows, fill));
	}
	const indexes = indexesFrom(at, block.length);
	const written = writeCells(grid.rows, at, columns, block);
	const rows = changeRows(written, indexes, (row, index) => withLabels(row, table[index - at]));
	if (!setRows(doc, 'paste', rows, indexes)) return;
	grid.moveTo({ row: at + block.length - 1, column: columns.at(-1) });
	grid.moveTo({ row: at, column: columns[0] }, { extend: true });
}
