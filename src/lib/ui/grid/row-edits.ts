import { shownCell, tidyCell } from '$lib/engine/refactor/lengths';
import { followLabel } from '$lib/engine/refactor/rename';
import { newRow } from '$lib/script/create';
import { withCell, type Column } from '$lib/script/edit/cells';
import {
	changeRows,
	indexesFrom,
	insertRows,
	moveRows,
	pickRows,
	removeRows,
	writeCells
} from '$lib/script/edit/rows';
import { shiftTimes } from '$lib/script/edit/times';
import type { Row } from '$lib/script/model';
import { messageOf, quote } from '$lib/text/problem';
import { asHours, describeTyped, readTypedTime } from '$lib/time/typed';
import type { ShowDocument } from '$lib/ui/document/document.svelte';
import { askForText, counted, toast } from '$lib/ui/kit';

// Edits to the rows of the selected sequence. Each is one undo step.

const rowsOf = (doc: ShowDocument) => doc.sequence?.rows ?? [];

/** Returns false if the sequence is locked. */
export function setRows(
	doc: ShowDocument,
	label: string,
	rows: Row[],
	selected?: readonly number[]
): boolean {
	const { sequence } = doc;
	if (!sequence) return false;
	const same =
		rows.length === sequence.rows.length &&
		rows.every((row, index) => row === sequence.rows[index]);
	return doc.replaceSequence(label, same ? sequence : { ...sequence, rows }, {
		select: { rows: selected }
	});
}

/** An index past the last row adds one. */
export function typeInCell(doc: ShowDocument, index: number, column: Column, typed: string): void {
	const before = rowsOf(doc)[index];
	const symbols = doc.checker.symbols.within(doc.selection.sequence);
	const text = tidyCell(before ?? newRow(), column, typed, symbols);
	if (text === (before ? shownCell(before, column, symbols) : '')) return;
	if (text !== typed.trim() && asHours(typed))
		toast(`${quote(typed)} was read as ${describeTyped(typed, doc.rate)}.`, 'warn');
	const rows = writeCells(rowsOf(doc), index, [column], [[text]]);
	const followed =
		column === 'label' ? followLabel(rows, doc.checker.symbols, before?.label ?? '', text) : rows;
	setRows(doc, before ? 'edit cell' : 'add row', followed, [index]);
}

export function replaceRow(doc: ShowDocument, index: number, row: Row): void {
	const rows = rowsOf(doc);
	const followed = followLabel(
		rows.toSpliced(index, 1, row),
		doc.checker.symbols,
		rows[index]?.label ?? '',
		row.label
	);
	setRows(doc, rows[index] ? 'edit event' : 'add event', followed, [index]);
}

export function addRows(
	doc: ShowDocument,
	label: string,
	at: number,
	added: Row[] = [newRow()]
): boolean {
	return setRows(doc, label, insertRows(rowsOf(doc), at, added), indexesFrom(at, added.length));
}

export function deleteRows(doc: ShowDocument): void {
	const { rows: selected } = doc.selection;
	const rows = removeRows(rowsOf(doc), selected);
	setRows(doc, `delete ${counted(selected.length, 'row')}`, rows, [
		Math.min(selected[0] ?? 0, rows.length - 1)
	]);
}

/** The copies have no labels, since a label may be used only once. */
export function duplicateRows(doc: ShowDocument): void {
	const { rows: selected } = doc.selection;
	const copies = pickRows(rowsOf(doc), selected).map((row) => ({ ...row, label: '' }));
	addRows(doc, 'duplicate rows', (selected.at(-1) ?? 0) + 1, copies);
}

export function toggleDisabled(doc: ShowDocument, indexes = doc.selection.rows): void {
	const disable = pickRows(rowsOf(doc), indexes).some((row) => !row.disabled);
	setRows(
		doc,
		disable ? 'disable rows' : 'enable rows',
		changeRows(rowsOf(doc), indexes, (row) => withCell(row, 'disabled', String(disable)))
	);
}

export function moveRowsTo(doc: ShowDocument, before: number): void {
	const { rows: selected } = doc.selection;
	if (selected.length === 0 || before < 0 || before > rowsOf(doc).length) return;
	const { rows, at } = moveRows(rowsOf(doc), selected, before);
	setRows(doc, 'move rows', rows, indexesFrom(at, selected.length));
}

export function nudgeRows(doc: ShowDocument, direction: -1 | 1): void {
	const { rows } = doc.selection;
	moveRowsTo(doc, direction < 0 ? (rows[0] ?? 0) - 1 : (rows.at(-1) ?? 0) + 2);
}

/** Gives the selected rows' cells in these columns the text that `textFor` says. */
export function fillCells(
	doc: ShowDocument,
	label: string,
	columns: readonly Column[],
	textFor: (column: Column) => string
): void {
	const fill = (row: Row) =>
		columns.reduce<Row>((filled, column) => withCell(filled, column, textFor(column)), row);
	setRows(doc, label, changeRows(rowsOf(doc), doc.selection.rows, fill));
}

export async function askToShiftTimes(doc: ShowDocument): Promise<void> {
	if (!doc.mayEditSequence()) return;
	const shifted = (typed: string) => {
		const frames = readTypedTime(typed.replace(/^[+\-−]/, ''), doc.rate);
		return shiftTimes(
			rowsOf(doc),
			doc.selection.rows,
			/^[-−]/.test(typed) ? -frames : frames,
			doc.rate
		);
	};
	const typed = await askForText({
		title: `Shift the times of ${counted(doc.selection.rows.length, 'row')}`,
		label: 'Shift by',
		hint: 'Later: 00:00:01.15, 2s or 10f. Earlier: -2s. The rows keep their order.',
		reading: (text) => describeTyped(text.replace(/^[+\-−]/, ''), doc.rate),
		action: 'Shift',
		validate(text) {
			try {
				shifted(text);
				return undefined;
			} catch (error) {
				return messageOf(error);
			}
		}
	});
	if (typed !== undefined) setRows(doc, 'shift times', shifted(typed));
}
