<script lang="ts">
	import { untrack } from 'svelte';
	import type { LogEntry } from '$lib/runtime/api';
	import type { ControllerLink } from '$lib/ui/controller/link.svelte';
	import { Badge, formatMoment } from '$lib/ui/kit';
	import { appendEntries } from '$lib/ui/live/log-lines';

	let { controller }: { controller: ControllerLink } = $props();

	const SHOWN = 8;
	let faults = $state.raw<LogEntry[]>([]);

	function take(batch: readonly LogEntry[]) {
		const fresh = batch.filter(({ level }) => level !== 'info');
		if (fresh.length > 0) faults = appendEntries(faults, fresh).slice(-SHOWN);
	}
	$effect(() => untrack(() => controller.watch('log', take)));
</script>

{#if faults.length > 0}
	<table class="table" aria-label="Latest warnings and errors">
		<thead>
			<tr><th>When</th><th>Level</th><th class="wide">Latest warnings and errors</th></tr>
		</thead>
		<tbody>
			{#each faults.toReversed() as fault (fault)}
				{@const error = fault.level === 'error'}
				<tr>
					<td>{formatMoment(fault.time)}</td>
					<td><Badge tone={error ? 'danger' : 'warn'}>{error ? 'Error' : 'Warning'}</Badge></td>
					<td><strong>{fault.subject}</strong> {fault.text}</td>
				</tr>
			{/each}
		</tbody>
	</table>
{:else}
	<p class="muted">The log holds no warning or error.</p>
{/if}

<style>
	.wide {
		width: 55%;
	}
</style>
