<script lang="ts">
	import { formatLabel } from '$lib/time/label';
	import type { Rate } from '$lib/time/rate';
	import { inWords } from '$lib/time/typed';
	import { Checkbox, counted, Notice } from '$lib/ui/kit';
	import type { SheetDraft } from './sheet-draft.svelte';

	let { draft, rate }: { draft: SheetDraft; rate: Rate } = $props();

	const MOST_LISTED = 200;
	const names = (markers: readonly { name: string }[]) =>
		markers
			.slice(0, 8)
			.map(({ name }) => name)
			.join(', ') + (markers.length > 8 ? '…' : '');
</script>

{#if draft.revision}
	{@const { moved, added, missing, followed } = draft.revision}
	<h3 class="caption">
		{moved.length > 0 ? `${counted(moved.length, 'marker')} moved` : 'No marker moved'}
	</h3>
	{#if moved.length > 0}
		<div class="moves">
			<table class="table" aria-label="Markers that moved">
				<thead><tr><th>Marker</th><th>Was</th><th>Is now</th><th>Change</th></tr></thead>
				<tbody>
					{#each moved.slice(0, MOST_LISTED) as { name, from, to }, index (index)}
						<tr>
							<td class="truncate">{name}</td>
							<td class="mono">{formatLabel(from, rate)}</td>
							<td class="mono">{formatLabel(to, rate)}</td>
							<td>{inWords(Math.abs(to - from), rate)} {to > from ? 'later' : 'earlier'}</td>
						</tr>
					{/each}
				</tbody>
			</table>
		</div>
	{/if}
	{#if added.length > 0}<p class="muted">New: {names(added)}</p>{/if}
	{#if followed.moved > 0}
		<Checkbox
			label="Move the {counted(followed.moved, 'row')} that sat on them"
			bind:checked={draft.moveRows}
		/>
	{/if}
	{#if missing.length > 0}
		<Checkbox
			label="Delete the {counted(missing.length, 'marker')} that this list lacks"
			hint={names(missing)}
			bind:checked={draft.removeMissing}
		/>
	{/if}
	{#if followed.outOfOrder && draft.moveRows}
		<Notice tone="warn">
			A row will then be earlier than one above it, and so run late. This sequence's order may
			matter, so put its rows in order yourself.
		</Notice>
	{/if}
{/if}

<style>
	.moves {
		flex: none;
		max-height: 170px;
		overflow-y: auto;
	}
	td {
		max-width: 280px;
		height: 26px;
	}
</style>
