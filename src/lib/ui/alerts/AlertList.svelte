<script lang="ts">
	import Check from '@lucide/svelte/icons/check';
	import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
	import type { Controller } from '$lib/runtime/controller';
	import type { ShownAlert } from '$lib/services/alerts/api';
	import { messageOf } from '$lib/text/problem';
	import Button from '$lib/ui/kit/Button.svelte';
	import { formatMoment } from '$lib/ui/kit/words';

	let { controller, alerts }: { controller: Controller; alerts: ShownAlert[] } = $props();

	let refusal = $state('');

	function acknowledge(id: number) {
		refusal = '';
		controller.call('alerts.acknowledge', { id }).catch((error) => (refusal = messageOf(error)));
	}
</script>

<ul>
	{#each alerts as { id, text, start, end, acknowledged, simulated } (id)}
		<li class={{ ended: end !== null, seen: acknowledged }}>
			<span class="icon">
				{#if end === null}<TriangleAlert size="1.2em" />{:else}<Check size="1.2em" />{/if}
			</span>
			<div>
				<p>{text}</p>
				<small>
					{end === null ? 'Since' : 'From'}
					{formatMoment(start)}{end === null ? '' : ` to ${formatMoment(end)}`}
					{#if acknowledged}· Acknowledged by {acknowledged.by}{/if}
					{#if simulated}· Simulated{/if}
				</small>
			</div>
			{#if end === null && !acknowledged}
				<Button onclick={() => acknowledge(id)}>Acknowledge</Button>
			{/if}
		</li>
	{/each}
</ul>
{#if refusal}<p role="alert">{refusal}</p>{/if}

<style>
	ul {
		margin: 0;
		padding: 0;
		list-style: none;
	}
	li {
		display: flex;
		align-items: center;
		gap: 0.8em;
		padding: 0.6em 0;
	}
	li + li {
		border-top: 1px solid var(--border);
	}
	div {
		flex: 1;
		min-width: 0;
		overflow-wrap: anywhere;
	}
	.icon {
		display: flex;
		color: var(--danger);
	}
	.seen .icon {
		color: var(--warn);
	}
	small,
	.ended,
	.ended .icon {
		color: var(--muted);
	}
</style>
