<script lang="ts">
	import Pause from '@lucide/svelte/icons/pause';
	import Play from '@lucide/svelte/icons/play';
	import Square from '@lucide/svelte/icons/square';
	import type { SequenceAction } from '$lib/runtime/api';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { attempt, IconButton } from '$lib/ui/kit';
	import { useSequences } from './sequences.svelte';
	import StateBadge from './StateBadge.svelte';

	interface Props {
		name: string;
		hideState?: boolean;
	}
	let { name, hideState }: Props = $props();

	const controller = useController();
	const sequences = useSequences();
	const current = $derived(sequences.byName(name)?.state);
	const control = (action: SequenceAction) =>
		attempt(() => controller.call('sequence.control', { sequence: name, action }));
</script>

<div class="controls" data-state={current}>
	<IconButton
		icon={Play}
		label="Start {name}"
		class="start"
		disabled={!current}
		onclick={() => control('start')}
	/>
	<IconButton
		icon={Pause}
		label="Pause {name}"
		class="pause"
		disabled={!current}
		onclick={() => control('pause')}
	/>
	<IconButton
		icon={Square}
		label="Reset {name}"
		disabled={!current}
		onclick={() => control('reset')}
	/>
	{#if !hideState}
		<span class="state">
			{#if current}
				<StateBadge state={current} />
			{:else}
				<span class="muted" title="It is disabled, or newer than the running script">
					Not loaded
				</span>
			{/if}
		</span>
	{/if}
</div>

<style>
	.controls {
		display: flex;
		flex: none;
		align-items: center;
	}
	.state {
		display: flex;
		width: 82px;
		margin-left: 6px;
		font-size: var(--text-sm);
	}
	[data-state='running'] :global(.start svg) {
		color: var(--ok);
		fill: currentColor;
	}
	[data-state='paused'] :global(.pause svg) {
		color: var(--warn);
		fill: currentColor;
	}
</style>
