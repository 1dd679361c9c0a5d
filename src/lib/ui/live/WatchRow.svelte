<script lang="ts">
	import X from '@lucide/svelte/icons/x';
	import type { DeviceStatus } from '$lib/runtime/api';
	import { formatLabel } from '$lib/time/label';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { attempt, Badge, IconButton } from '$lib/ui/kit';
	import { useLimits } from './limits';
	import { useSequences } from './sequences.svelte';
	import StateBadge from './StateBadge.svelte';
	import { useLiveStatus } from './status.svelte';
	import ValueEditor from './ValueEditor.svelte';
	import { useValues } from './values';
	import { useWatchList } from './watch-list';

	let { name, device }: { name: string; device?: DeviceStatus } = $props();

	const controller = useController();
	const values = useValues();
	const sequences = useSequences();
	const status = useLiveStatus();
	const watches = useWatchList();
	const whyNot = useLimits();

	const item = $derived(values.byName(name));
	const sequence = $derived(item ? undefined : sequences.byName(name));

	function toggleForce(event: Event) {
		// The box follows the controller, not the click.
		event.preventDefault();
		if (!item) return;
		const value = item.forced ? null : item.value;
		watches.add(name);
		void attempt(() => controller.call('value.force', { name, value }));
	}
</script>

<tr class={{ forced: item?.forced }}>
	<th scope="row" class="truncate" title={name}>
		{name}
		<span class="muted">
			{item?.kind === 'variable' ? item.type : (item?.kind ?? (sequence ? 'sequence' : ''))}
		</span>
	</th>
	<td>
		{#if item}
			<div class="value">
				<ValueEditor {item} />
				{#if item.stale}
					<Badge tone="warn" title="{item.device} is out of touch. This is the last that it said.">
						Stale
					</Badge>
				{/if}
			</div>
		{:else if sequence}
			<span class="cluster">
				<StateBadge state={sequence.state} />
				<span class="mono">{formatLabel(sequence.frame, status.rate)}</span>
			</span>
		{:else if device}
			{device.state} <span class="muted">{device.reason || device.lastError}</span>
		{:else}
			<span class="muted">Not in the running script</span>
		{/if}
	</td>
	<td>
		{#if item}
			<input
				type="checkbox"
				aria-label="Force {name}"
				title={whyNot('force') ?? 'Hold this value, whatever the script or the wire says'}
				disabled={Boolean(whyNot('force'))}
				checked={item.forced}
				onclick={toggleForce}
			/>
		{/if}
	</td>
	<td>
		<IconButton
			icon={X}
			label="Stop watching {name}"
			disabled={item?.forced}
			onclick={() => watches.remove(name)}
		/>
	</td>
</tr>

<style>
	th .muted {
		margin-left: 4px;
		font-size: var(--text-sm);
		font-weight: 400;
	}
	@container (width < 420px) {
		th .muted {
			display: none;
		}
	}
	.value {
		display: grid;
		grid-auto-flow: column;
		grid-template-columns: minmax(0, 1fr);
		align-items: center;
		gap: 6px;
	}
	td:last-child {
		padding: 0;
	}
	tr.forced {
		background: var(--warn-soft);
	}
	input {
		accent-color: var(--warn);
		vertical-align: middle;
	}
</style>
