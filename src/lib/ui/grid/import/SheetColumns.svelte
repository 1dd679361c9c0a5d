<script lang="ts">
	import { columnsWith, columnTitle } from '$lib/script/edit/cells';
	import { indexesFrom } from '$lib/script/edit/rows';
	import { Select } from '$lib/ui/kit';
	import type { SheetDraft } from './sheet-draft.svelte';

	let { draft }: { draft: SheetDraft } = $props();

	const PREVIEWED = 3;
	const { table } = $derived(draft.sheet);
	const { header, columns } = $derived(draft.layout);
	const width = $derived(table.reduce((widest, cells) => Math.max(widest, cells.length), 0));
	const targets = $derived([
		{ value: '' as const, label: 'Leave out' },
		{ value: 'name' as const, label: 'Name' },
		...columnsWith(Math.min(64, Math.max(4, width))).map((value) => ({
			value,
			label: columnTitle(value)
		})),
		{ value: 'length' as const, label: "The event's length" }
	]);
	const sample = $derived(
		table
			.slice(header + 1, header + 100)
			.filter((cells) => cells.some(Boolean))
			.slice(0, PREVIEWED)
	);
</script>

<div class="sheet">
	<table class="table" aria-label="The sheet">
		<thead>
			<tr>
				{#each indexesFrom(0, width) as index (index)}
					<th>
						<Select
							label={table[header]?.[index]?.slice(0, 40) || `Column ${index + 1}`}
							value={columns[index] ?? ''}
							options={targets}
							onchange={(column) => draft.place(index, column === '' ? undefined : column)}
						/>
					</th>
				{/each}
			</tr>
		</thead>
		<tbody>
			{#each sample as cells, line (line)}
				<tr>
					{#each indexesFrom(0, width) as index (index)}
						<td class={['truncate', { muted: columns[index] === undefined }]}>{cells[index]}</td>
					{/each}
				</tr>
			{/each}
		</tbody>
	</table>
</div>

<style>
	.sheet {
		flex: none;
		overflow-x: auto;
		border: 1px solid var(--border);
		border-radius: var(--radius);
		background: var(--bg);
	}
	th {
		min-width: 116px;
		padding: 8px;
	}
	td {
		max-width: 180px;
		height: 26px;
	}
</style>
