<script lang="ts">
	import { untrack } from 'svelte';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import type { ControllerLink } from '$lib/ui/controller/link.svelte';
	import HealthBadge from '$lib/ui/devices/HealthBadge.svelte';

	let { controller }: { controller: ControllerLink } = $props();

	const statuses = useTopic(
		'devices',
		untrack(() => controller)
	);
	const devices = $derived(
		(statuses.value ?? [])
			.map((status) => ({
				status,
				trouble: status.reason || (status.failing ? status.lastError : '')
			}))
			.sort((a, b) => Number(b.trouble !== '') - Number(a.trouble !== ''))
	);
</script>

{#if controller.state === 'connected' && devices.length > 0}
	<table class="table" aria-label="Devices">
		<thead>
			<tr><th>Device</th><th>State</th><th>Reply time</th><th class="wide">Trouble</th></tr>
		</thead>
		<tbody>
			{#each devices as { status, trouble } (status.name)}
				<tr>
					<th scope="row">{status.name}</th>
					<td><HealthBadge {status} /></td>
					<td>{status.replyTime === null ? '–' : `${status.replyTime} ms`}</td>
					<td class:muted={!trouble}>{trouble || 'None'}</td>
				</tr>
			{/each}
		</tbody>
	</table>
{/if}

<style>
	.wide {
		width: 55%;
	}
</style>
