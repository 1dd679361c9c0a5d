import { newRow } from '$lib/script/create';
import { showMenu } from '$lib/ui/kit';
import { parseResource, RESOURCE_DRAG_TYPE, rowFor } from '$lib/ui/timeline/rules/resources';
import { gridMenu } from './commands';
import type { GridState } from './grid-state.svelte';
import { addRows, moveRowsTo, toggleDisabled, typeInCell } from './row-edits';

const DRAG_STARTS_AT = 5;

/** The mouse and the finger on the grid. Dragging across cells selects; dragging a row's number moves it. */
export class GridPointer {
	/** While rows are dragged, the row above which they would land. */
	dropBefore = $state<number>();
	readonly #grid: GridState;
	#wasCursor = false;

	constructor(grid: GridState) {
		this.#grid = grid;
	}

	readonly down = (event: PointerEvent) => {
		const grid = this.#grid;
		const at = this.#cellAt(event.target);
		if (!at || (event.target instanceof Element && event.target.closest('.editor'))) return;
		grid.stopEditing(true);
		grid.focus();
		this.#wasCursor =
			at.row === grid.cursor.row && at.column === grid.cursor.column && grid.selected.size <= 1;
		const onNumber = at.column === undefined;
		const inSelection =
			grid.selected.has(at.row) &&
			(at.column === undefined ? grid.whole : grid.selectedColumns.includes(at.column));
		if (event.button !== 0) return inSelection ? undefined : grid.moveTo(at, { whole: onNumber });
		if (event.ctrlKey || event.metaKey) return grid.toggleRow(at.row);
		if (event.shiftKey) return grid.moveTo(at, { extend: true, whole: onNumber });

		if (!onNumber || !inSelection) grid.moveTo(at, { whole: onNumber });
		if (onNumber) this.#dragRows(event, at.row);
		else if (event.pointerType === 'mouse') this.#dragCells(event);
	};

	readonly click = (event: MouseEvent) => {
		const at = this.#cellAt(event.target);
		if (!at || event.shiftKey || event.ctrlKey || event.metaKey || this.#grid.editing) return;
		if (at.column === 'disabled') return toggleDisabled(this.#grid.doc, [at.row]);
		const listed = at.column !== undefined && this.#grid.parameterOf(at.column)?.choices;
		const touched = 'pointerType' in event && event.pointerType === 'touch';
		const secondTap = this.#wasCursor && (touched || listed);
		if (at.column !== undefined && (event.detail === 2 || secondTap)) this.#grid.startEditing();
	};

	readonly menu = (event: MouseEvent) => {
		if (!this.#grid.editing) showMenu(event, gridMenu(this.#grid));
	};

	/** A resource goes into a Data cell that it is dropped on; anywhere else it makes a new row. */
	readonly drop = (event: DragEvent) => {
		const { doc, rows } = this.#grid;
		const resource = parseResource(event.dataTransfer?.getData(RESOURCE_DRAG_TYPE) ?? '');
		const { row = rows.length, column } = this.#cellAt(event.target) ?? {};
		if (!resource) return;
		event.preventDefault();
		const fits = typeof column === 'number' || (column === 'device' && resource.kind === 'device');
		if (rows[row]?.event && fits) typeInCell(doc, row, column, resource.name);
		else addRows(doc, 'add row', row, [newRow(rowFor(resource, doc.script, []))]);
		this.#grid.focus();
	};

	#dragCells(start: PointerEvent): void {
		const grid = this.#grid;
		this.#track(start, (x, y) => {
			const row = Math.min(Math.floor(grid.viewport.rowAt(y)), grid.rows.length - 1);
			const column = this.#cellAt(document.elementFromPoint(x, y))?.column ?? grid.cursor.column;
			if (row !== grid.cursor.row || column !== grid.cursor.column)
				grid.moveTo({ row, column }, { extend: true });
		});
	}

	#dragRows(start: PointerEvent, row: number): void {
		const grid = this.#grid;
		this.#track(
			start,
			(_, y) =>
				(this.dropBefore = Math.max(
					0,
					Math.min(Math.round(grid.viewport.rowAt(y)), grid.rows.length)
				)),
			(released) => {
				const before = this.dropBefore;
				this.dropBefore = undefined;
				if (released && before !== undefined) moveRowsTo(grid.doc, before);
				else if (released) grid.moveTo({ row }, { whole: true });
			}
		);
	}

	/** Follows a drag, and scrolls while it is past the top or bottom. Escape cancels it. */
	#track(
		start: PointerEvent,
		move: (x: number, y: number) => void,
		end?: (released: boolean) => void
	): void {
		const { element, viewport } = this.#grid;
		const listening = new AbortController();
		const { signal } = listening;
		let last: PointerEvent | undefined;
		const scroll = () => {
			if (signal.aborted || !element) return;
			const { top, bottom } = element.getBoundingClientRect();
			const past =
				last &&
				(Math.min(0, last.clientY - top - viewport.rowHeight) ||
					Math.max(0, last.clientY - bottom));
			if (last && past) {
				element.scrollTop += past / 2;
				move(last.clientX, Math.max(top + viewport.rowHeight, Math.min(last.clientY, bottom - 1)));
			}
			requestAnimationFrame(scroll);
		};
		const finish = (released: boolean) => {
			listening.abort();
			end?.(released);
		};
		const follow = (event: PointerEvent) => {
			if (
				!last &&
				Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < DRAG_STARTS_AT
			)
				return;
			last = event;
			move(event.clientX, event.clientY);
		};
		addEventListener('pointermove', follow, { signal });
		addEventListener('pointerup', () => finish(true), { signal });
		addEventListener('pointercancel', () => finish(false), { signal });
		addEventListener('keydown', ({ key }) => key === 'Escape' && finish(false), { signal });
		scroll();
	}

	/** A row's number has no column. */
	#cellAt(target: EventTarget | null) {
		const cell = target instanceof Element ? target.closest<HTMLElement>('[data-column]') : null;
		const row = cell?.parentElement?.dataset.row;
		return row === undefined
			? undefined
			: { row: Number(row), column: this.#grid.columns[Number(cell?.dataset.column)] };
	}
}
