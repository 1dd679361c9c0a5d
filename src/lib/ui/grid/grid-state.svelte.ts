/* eslint-disable svelte/prefer-svelte-reactivity -- these collections are replaced whole, never watched by key */
import type { RowScope } from '$lib/engine/refactor/completion';
import { shownCell } from '$lib/engine/refactor/lengths';
import { cellsWanted, parameterAt, signatureOf } from '$lib/engine/refactor/signature';
import type { Controller } from '$lib/runtime/controller';
import { newRow, newSequence } from '$lib/script/create';
import { cellText, columnsWith, widestData, type Column } from '$lib/script/edit/cells';
import { indexesFrom } from '$lib/script/edit/rows';
import type { Row } from '$lib/script/model';
import { MOST_DATA_CELLS } from '$lib/script/read';
import { quote } from '$lib/text/problem';
import type { Selection, ShowDocument } from '$lib/ui/document/document.svelte';
import { toast } from '$lib/ui/kit/toast.svelte';
import { Viewport } from '$lib/ui/kit/viewport.svelte';
import type { SheetSource } from './import/sheet-draft.svelte';
import { replaceRow, toggleDisabled, typeInCell } from './row-edits';

export interface Cell {
	/** One past the last row is the empty line on which the next is typed. */
	row: number;
	column: Column;
}

const FEWEST_DATA_CELLS = 2;
const clamp = (value: number, highest: number) => Math.max(0, Math.min(value, highest));

/** The grid's cursor and selection. The selected rows themselves are the document's. */
export class GridState {
	readonly doc: ShowDocument;
	readonly viewport = new Viewport(() => this.rows.length + 1, { headings: 1 });
	element: HTMLElement | undefined;
	cursor = $state.raw<Cell>({ row: 0, column: 'event' });
	/** The corner of the selection opposite the cursor. */
	anchor = $state.raw<Cell>(this.cursor);
	/** Whether rows are selected whole, and not a block of their cells. */
	whole = $state(false);
	/** `typed` when editing began with a key, which then replaces the cell's text. */
	editing = $state<{ text: string; typed: boolean; device?: string }>();
	dialog = $state<'event' | 'display'>();
	importing = $state.raw<SheetSource>();
	/** Enter returns to the column in which a run of Tabs began. */
	#tabbedFrom: Column | undefined;
	#known: Selection | undefined;
	/** The row whose cell is open. Another tab may move it meanwhile. */
	#editedRow: Row | undefined;

	constructor(
		doc: ShowDocument,
		readonly controller: Controller
	) {
		this.doc = doc;
	}

	readonly rows: Row[] = $derived.by(() => this.doc.sequence?.rows ?? []);
	readonly selected = $derived.by(() => new Set(this.doc.selection.rows));
	readonly #sequenceIndex = $derived.by(() => this.doc.selection.sequence);
	readonly scope: RowScope = $derived.by(() => {
		const { script, sequence = newSequence(), checker } = this.doc;
		return {
			script,
			sequence,
			symbols: checker.symbols.within(this.#sequenceIndex),
			files: checker.media?.files
		};
	});
	readonly cursorRow: Row = $derived(this.rows[this.cursor.row] ?? newRow());

	/** The parameter that each Data cell of the cursor's row holds. */
	readonly parameterOf = $derived.by(() => {
		const signature = signatureOf(this.cursorRow, this.scope.symbols);
		return (column: Column) =>
			typeof column === 'number' ? parameterAt(signature, column) : undefined;
	});

	readonly #widest = $derived(widestData(this.rows));
	readonly #dataCells = $derived.by(() => {
		const { cursorRow: row, cursor } = this;
		const signature = signatureOf(row, this.scope.symbols);
		// The spare cell of a repeating parameter appears only once the cursor is beside it.
		const inData = typeof cursor.column === 'number' ? cursor.column : -1;
		const wanted = Math.min(
			cellsWanted(signature, row.data),
			Math.max(inData + 2, signature?.parameters.length ?? 0)
		);
		return Math.min(MOST_DATA_CELLS, Math.max(FEWEST_DATA_CELLS, this.#widest, wanted, inData + 1));
	});
	readonly #grouped = $derived.by(
		() => this.doc.script.groups.length > 0 || this.rows.some(({ group }) => group)
	);
	readonly columns: Column[] = $derived(
		columnsWith(this.#dataCells).filter((column) => column !== 'group' || this.#grouped)
	);

	readonly selectedColumns: Column[] = $derived.by(() => {
		const [one, other] = [
			this.columns.indexOf(this.anchor.column),
			this.columns.indexOf(this.cursor.column)
		];
		return this.whole
			? this.columns
			: this.columns.slice(Math.max(0, Math.min(one, other)), Math.max(one, other) + 1);
	});

	/** Puts the cursor in a selection that was made elsewhere: by undo, an edit, a search or the timeline. */
	follow(selection: Selection): void {
		const known = this.#known;
		if (selection === known) return;
		this.#known = selection;
		const moved = selection.sequence !== known?.sequence;
		const [first, last] = [selection.rows[0], selection.rows.at(-1)];
		const kept = this.selected.has(this.cursor.row) && this.selected.has(this.anchor.row);
		if (moved) this.whole = false;
		if (moved || !kept) {
			this.editing = undefined;
			const row = first ?? (moved ? 0 : clamp(this.cursor.row, this.rows.length));
			this.cursor = {
				row,
				column: this.columns.includes(this.cursor.column) ? this.cursor.column : 'event'
			};
			this.anchor = { ...this.cursor, row: last ?? row };
			if (selection.rows.length > 1) this.whole = true;
			requestAnimationFrame(() => this.viewport.reveal(this.cursor.row));
		}
	}

	/** With `extend`, selects from the anchor to there. */
	moveTo(to: Partial<Cell>, { extend, whole }: { extend?: boolean; whole?: boolean } = {}): void {
		const row = clamp(to.row ?? this.cursor.row, this.rows.length);
		this.cursor = { row, column: to.column ?? this.cursor.column };
		if (!extend) this.anchor = this.cursor;
		this.whole = whole ?? (extend === true && this.whole);
		this.#tabbedFrom = undefined;
		this.#select(indexesFrom(Math.min(row, this.anchor.row), Math.abs(row - this.anchor.row) + 1));
		this.viewport.reveal(row);
	}

	moveBy(rows: number, columns: number, extend = false): void {
		const column =
			this.columns[
				clamp(this.columns.indexOf(this.cursor.column) + columns, this.columns.length - 1)
			];
		this.moveTo({ row: this.cursor.row + rows, column }, { extend });
	}

	/** Returns false at the end of the row. */
	tab(direction: -1 | 1): boolean {
		const from = this.cursor.column;
		const began = this.#tabbedFrom ?? from;
		this.moveBy(0, direction);
		this.#tabbedFrom = began;
		return this.cursor.column !== from;
	}

	enter(direction: -1 | 1): void {
		this.moveTo({ row: this.cursor.row + direction, column: this.#tabbedFrom });
	}

	toggleRow(row: number): void {
		const others = this.doc.selection.rows.filter((index) => index !== row);
		this.anchor = this.cursor = { ...this.cursor, row };
		this.whole = true;
		this.#select(this.selected.has(row) ? others : [...others, row]);
	}

	selectAll(): void {
		this.whole = true;
		this.#select(indexesFrom(0, this.rows.length));
	}

	startEditing(typed?: string): void {
		const { row, column } = this.cursor;
		if (column === 'disabled')
			return typed === undefined || typed === ' ' ? toggleDisabled(this.doc) : undefined;
		if (!this.doc.mayEditSequence()) return;
		const tabbedFrom = this.#tabbedFrom;
		this.moveTo({ row });
		this.#tabbedFrom = tabbedFrom;
		this.#editedRow = this.rows[row];
		this.editing = {
			text: typed?.trimStart() ?? shownCell(this.cursorRow, column, this.scope.symbols),
			typed: typed !== undefined
		};
	}

	/** `device` comes with an event that was picked from another device's. */
	type(text: string, device?: string): void {
		if (this.editing) Object.assign(this.editing, { text, device });
	}

	stopEditing(keep: boolean): void {
		const { editing, cursor } = this;
		this.editing = undefined;
		if (editing && keep) this.#keep(cursor, editing.text, editing.device);
		this.#known = this.doc.selection;
	}

	/** Opens the preview of an import, or closes it. */
	preview(source: SheetSource | undefined): void {
		this.importing = source;
	}

	openWizard(dialog: 'event' | 'display'): void {
		if (this.doc.mayEditSequence()) this.dialog = dialog;
	}

	focus(): void {
		this.element?.focus({ preventScroll: true });
	}

	#keep({ row, column }: Cell, text: string, device?: string): void {
		const cellsOf = (of?: Row) => of && this.columns.map((each) => cellText(of, each)).join('\t');
		const edited = cellsOf(this.#editedRow);
		const isEdited = (other: Row | undefined) => cellsOf(other) === edited;
		// The empty line after the last row can be edited too.
		const at = isEdited(this.rows[row]) ? row : [...this.rows, undefined].findIndex(isEdited);
		if (at < 0)
			return void toast(`That row has just changed, so ${quote(text)} was not entered.`, 'warn');
		if (at !== row) this.moveTo({ row: at });
		if (device === undefined) typeInCell(this.doc, at, column, text);
		else replaceRow(this.doc, at, { ...(this.rows[at] ?? newRow()), device, event: text });
	}

	#select(rows: number[]): void {
		this.doc.selectRows(rows);
		this.#known = this.doc.selection;
	}
}
