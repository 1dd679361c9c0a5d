<script lang="ts">
	import { describeSize } from '$lib/media/files';
	import { Button } from '$lib/ui/kit';
	import { runningTransfers } from './transfer-list.svelte';

	const transfers = $derived(runningTransfers());
</script>

<svelte:window onbeforeunload={(event) => transfers.length > 0 && event.preventDefault()} />

{#each transfers as transfer (transfer)}
	{@const { verb, file, done, total, stopper } = transfer}
	<div class="transfer">
		<span class="truncate" role="status">{verb} {file}</span>
		<progress value={done} max={total} aria-label="{verb} media"></progress>
		<span class="muted">{describeSize(done)} of {describeSize(total)}</span>
		<Button onclick={() => stopper.abort(new Error(`${verb} was cancelled.`))}>Cancel</Button>
	</div>
{/each}

<style>
	.transfer {
		display: flex;
		flex: none;
		align-items: center;
		gap: 12px;
		padding: 6px 12px;
		background: var(--accent-soft);
	}
	progress {
		flex: 1;
		min-width: 80px;
		accent-color: var(--accent);
	}
	.muted {
		white-space: nowrap;
	}
</style>
