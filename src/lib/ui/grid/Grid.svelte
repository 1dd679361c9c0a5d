<script lang="ts">
	import { untrack } from 'svelte';
	import * as v from 'valibot';
	import type { ScriptProblem } from '$lib/engine/program';
	import { blockDepths } from '$lib/engine/refactor/signature';
	import { attempt, Preference } from '$lib/ui/kit';
	import { useSequences } from '$lib/ui/live/sequences.svelte';
	import { RESOURCE_DRAG_TYPE } from '$lib/ui/timeline/rules/resources';
	import { clearSelection, copy, paste } from './clipboard';
	import { columnTracks } from './column-widths';
	import ColumnHeader from './ColumnHeader.svelte';
	import type { GridState } from './grid-state.svelte';
	import GridRow from './GridRow.svelte';
	import { pressKey } from './keys';
	import { GridPointer } from './pointer.svelte';
	import './grid.css';

	const props: { grid: GridState } = $props();
	const grid = untrack(() => props.grid);
	const { doc, viewport } = grid;
	const pointer = new GridPointer(grid);
	const running = useSequences();

	const chosenWidths = new Preference(
		'columnWidths',
		v.record(v.string(), v.optional(v.number())),
		{}
	);
	let room = $state(Infinity);
	const { tracks, least } = $derived(
		columnTracks(grid.rows, grid.columns, chosenWidths.value, room)
	);

	const symbols = $derived(doc.checker.symbols);
	const depths = $derived(blockDepths(grid.rows, symbols));
	const sequenceIndex = $derived(doc.selection.sequence);
	const problems = $derived.by(() => {
		const byRow: ScriptProblem[][] = [];
		for (const problem of doc.checker.problemsOf('sequences', sequenceIndex)) {
			if (problem.row !== undefined) (byRow[problem.row] ??= []).push(problem);
		}
		return byRow;
	});
	const status = $derived(running.byName(doc.sequence?.name ?? ''));
	const lastRun = $derived(status?.state === 'stopped' ? undefined : status?.row);
	// The cursor's row stays in the page wherever it is, so that scrolling never ends an edit.
	const shown = $derived.by(() => {
		const { indexes, first, end } = viewport;
		const row = Math.min(grid.cursor.row, grid.rows.length);
		return row < first ? [row, ...indexes] : row >= end ? [...indexes, row] : indexes;
	});
	const cursorId = $derived(`cell-${grid.cursor.row}-${grid.columns.indexOf(grid.cursor.column)}`);

	$effect.pre(() => {
		const { selection } = doc;
		untrack(() => grid.follow(selection));
	});

	$effect(() => {
		const { wanted } = doc.workspace;
		if (wanted?.section !== 'sequences' || wanted.trigger !== undefined) return;
		doc.workspace.wanted = undefined;
		untrack(() => {
			if (wanted.row !== undefined) {
				grid.moveTo({
					row: wanted.row,
					column:
						typeof wanted.cell === 'number'
							? wanted.cell
							: (grid.columns.find((column) => column === wanted.cell) ?? 'event')
				});
			}
			grid.focus();
		});
	});

	const cursorColumn = $derived(grid.cursor.column);
	let opening = true;
	$effect(() => {
		// The pane has no width yet as the grid opens, so scrolling would hide the row numbers.
		const stays = cursorColumn === 'event' && opening && untrack(() => grid.cursor.row) === 0;
		opening = false;
		if (stays) return;
		untrack(() =>
			grid.element
				?.querySelector('.cursor')
				?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
		);
	});

	function onClipboard(event: ClipboardEvent) {
		const data = event.clipboardData;
		if (!data || document.activeElement !== grid.element) return;
		event.preventDefault();
		if (event.type === 'paste') return void attempt(() => paste(grid, data.getData('text/plain')));
		copy(grid, data);
		if (event.type === 'cut') clearSelection(grid);
	}
</script>

<svelte:document oncopy={onClipboard} oncut={onClipboard} onpaste={onClipboard} />

<div
	bind:this={grid.element}
	bind:clientWidth={room}
	class={['cue-grid', { untimed: doc.sequence?.clock === 'logical' }]}
	role="grid"
	tabindex="0"
	aria-label="Events of {doc.sequence?.name}"
	aria-rowcount={grid.rows.length + 2}
	aria-multiselectable="true"
	aria-readonly={doc.sequence?.locked}
	aria-activedescendant={cursorId}
	style:--columns={tracks}
	style:--least-width="{least}px"
	style:--row-height="{viewport.rowHeight}px"
	onkeydown={(event) =>
		event.target === grid.element && pressKey(grid, event) && event.preventDefault()}
	onpointerdown={pointer.down}
	onclick={pointer.click}
	oncontextmenu={pointer.menu}
	ondragover={(event) =>
		event.dataTransfer?.types.includes(RESOURCE_DRAG_TYPE) && event.preventDefault()}
	ondrop={pointer.drop}
	{@attach viewport.attach}
>
	<div role="rowgroup" style:height="{(grid.rows.length + 2) * viewport.rowHeight}px">
		<div role="row" class="row titles" aria-rowindex={1}>
			<div role="columnheader"><span class="visually-hidden">Row</span></div>
			{#each grid.columns as column (column)}
				<ColumnHeader
					{column}
					parameter={grid.parameterOf(column)}
					onresize={(width) => (chosenWidths.value = { ...chosenWidths.value, [column]: width })}
				/>
			{/each}
		</div>
		{#each shown as index (index)}
			<GridRow
				{grid}
				{index}
				depth={depths[index] ?? 0}
				problems={problems[index]}
				lastRun={index === lastRun}
				waiting={index === lastRun ? status?.waiting : undefined}
			/>
		{/each}
		{#if pointer.dropBefore !== undefined}
			<div class="drop" style:top="{(pointer.dropBefore + 1) * viewport.rowHeight - 1}px"></div>
		{/if}
	</div>
</div>
