<script lang="ts">
	import type { DeviceHealth } from '$lib/services/panels/api';
	import { unknown, type WidgetProps } from '../widget-props';

	let { widget, reading }: WidgetProps = $props();

	/** The worst come first, so that a small tile still shows them. */
	const STATES: Record<DeviceHealth['state'], { word: string; color: string; rank: number }> = {
		offline: { word: 'Offline', color: 'red', rank: 0 },
		fault: { word: 'Fault', color: 'red', rank: 0 },
		stale: { word: 'Not answering', color: 'red', rank: 0 },
		failing: { word: 'Failing', color: 'red', rank: 0 },
		unconfirmed: { word: 'Unconfirmed', color: 'amber', rank: 1 },
		connecting: { word: 'Connecting', color: 'amber', rank: 1 },
		simulated: { word: 'Simulated', color: 'blue', rank: 2 },
		online: { word: 'Online', color: 'green', rank: 2 }
	};
	const label = $derived(widget.label || 'Devices');
	const devices = $derived(
		reading?.kind === 'health'
			? [...reading.devices].sort((a, b) => STATES[a.state].rank - STATES[b.state].rank)
			: undefined
	);
</script>

<div class="tile" role="group" aria-label={label}>
	<span class="tile-label truncate">{label}</span>
	{#if devices?.length}
		<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
		<ul tabindex="0">
			{#each devices as { name, state } (name)}
				<li class="tile-line" data-color={STATES[state].color}>
					<span class="truncate">{name}</span>
					<span class="state">{STATES[state].word}</span>
				</li>
			{/each}
		</ul>
	{:else}
		<span>{devices ? 'This show has none.' : unknown(reading)}</span>
	{/if}
</div>

<style>
	.tile {
		justify-content: flex-start;
		padding-top: min(0.7em, 8cqh);
	}
	ul {
		display: grid;
		grid-template-columns: repeat(auto-fill, minmax(min(100%, 13em), 1fr));
		gap: 0 1.5em;
		padding: 0;
		overflow: auto;
	}
	li {
		padding: 0.3em 0;
		border-top: 1px solid var(--border);
	}
	.state {
		color: var(--color);
		font-size: 0.85em;
		font-weight: 600;
	}
</style>
