<script lang="ts">
	import Lock from '@lucide/svelte/icons/lock';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { attempt, Button, counted } from '$lib/ui/kit';
	import { useLiveStatus } from './status.svelte';
	import { useValues } from './values';

	const controller = useController();
	const status = useLiveStatus();
	const values = useValues();
	const count = $derived(status.now?.forced ?? 0);

	const forcedNames = () =>
		values.all.flatMap(({ name, value, forced }) => (forced ? `${name} = ${value}` : []));
</script>

{#if count > 0}
	<div role="status" title={forcedNames().join('\n')}>
		<Lock size={14} />
		<strong>{counted(count, 'value')} forced</strong>
		<Button onclick={() => attempt(() => controller.call('value.releaseAll', {}))}>
			Release All
		</Button>
	</div>
{/if}

<style>
	div {
		--control: 24px;
		display: flex;
		flex: none;
		align-items: center;
		gap: 6px;
		padding: 2px 2px 2px 8px;
		border-radius: 7px;
		background: var(--warn);
		color: var(--on-fill);
		white-space: nowrap;
	}
	strong {
		font-weight: 600;
	}
</style>
