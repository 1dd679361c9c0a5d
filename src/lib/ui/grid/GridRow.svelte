<script lang="ts">
	import type { ScriptProblem } from '$lib/engine/program';
	import { shownCell } from '$lib/engine/refactor/lengths';
	import type { Column } from '$lib/script/edit/cells';
	import CellEditor from './CellEditor.svelte';
	import type { GridState } from './grid-state.svelte';

	interface Props {
		grid: GridState;
		index: number;
		depth: number;
		problems: readonly ScriptProblem[] | undefined;
		lastRun: boolean;
		/** What holds the sequence at this row. */
		waiting: string | undefined;
	}
	let { grid, index, depth, problems, lastRun, waiting }: Props = $props();

	const DEEPEST_SHOWN = 6;
	const row = $derived(grid.rows[index]);
	const selected = $derived(grid.selected.has(index));
	const cursor = $derived(grid.cursor.row === index ? grid.cursor.column : undefined);
	const isNote = $derived(
		row !== undefined && row.comment !== '' && row.event === '' && row.data.length === 0
	);

	/** What an empty cell is for. */
	function hintFor(column: Column): string | undefined {
		if (!row) return column === 'event' ? 'Add an event…' : undefined;
		if (cursor === undefined || typeof column !== 'number') return undefined;
		return grid.parameterOf(column)?.name;
	}
</script>

<div
	role="row"
	class={['row', { selected, lastRun, off: row?.disabled, note: isNote && cursor === undefined }]}
	aria-rowindex={index + 2}
	aria-selected={selected}
	data-row={index}
	style:top="{(index + 1) * grid.viewport.rowHeight}px"
	style:--depth={depth ? Math.min(depth, DEEPEST_SHOWN) : undefined}
>
	<div
		role="rowheader"
		class={problems?.[0]?.severity}
		data-column="-1"
		title={lastRun ? 'The row last run' : undefined}
	>
		{row ? index + 1 : '+'}
	</div>
	{#each grid.columns as column, position (column)}
		{@const problem = problems?.find(({ cell = 'event' }) => cell === column)}
		{@const text = row && column !== 'disabled' ? shownCell(row, column, grid.scope.symbols) : ''}
		<div
			role="gridcell"
			id={cursor === column ? `cell-${index}-${position}` : undefined}
			class={[
				typeof column === 'number' ? 'data' : column,
				problem?.severity,
				cursor === column && 'cursor',
				cursor === column && grid.parameterOf(column)?.choices && 'listed',
				selected && grid.selectedColumns.includes(column) && 'chosen',
				text.startsWith('"') && 'literal'
			]}
			data-column={position}
			data-hint={text ? undefined : hintFor(column)}
			title={problem?.message ?? (text.length > 14 ? text : undefined)}
			aria-invalid={problem?.severity === 'error' || undefined}
			aria-label={column === 'disabled' && row
				? row.disabled
					? 'Disabled'
					: 'Enabled'
				: undefined}
		>
			{#if cursor === column && grid.editing}<CellEditor
					{grid}
					editing={grid.editing}
				/>{:else if waiting && column === 'comment'}<span class="waiting" title={waiting}>
					{waiting}
				</span>{:else}{text}{/if}
		</div>
	{/each}
	{#if isNote && cursor === undefined}<span class="truncate" aria-hidden="true">
			{row?.comment}
		</span>{/if}
</div>
