<script lang="ts">
	import { captionOf } from '$lib/panels/widgets';
	import { unknown, type WidgetProps } from '../widget-props';

	let { widget, reading, controller }: WidgetProps = $props();

	const device = $derived(reading?.kind === 'health' ? reading.devices[0] : undefined);
</script>

<div class="tile" role="group" aria-label={captionOf(widget)}>
	<span class="tile-line">
		<span class="tile-label truncate">{captionOf(widget)}</span>
		{#if device?.state === 'offline'}<span class="tile-label offline">Offline</span>{/if}
	</span>
	<div class="view">
		{#if !device}
			{unknown(reading)}
		{:else}
			<!-- A panel with no screen on it never loads the player. -->
			{#await import('$lib/ui/playback/Preview.svelte') then { default: Preview }}
				<Preview {controller} name={widget.target} />
			{/await}
		{/if}
	</div>
</div>

<style>
	.view {
		position: relative;
		flex: 1;
		border-radius: 0.25em;
		overflow: hidden;
	}
	.offline {
		color: var(--danger);
	}
</style>
