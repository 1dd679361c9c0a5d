<script lang="ts">
	import { captionOf } from '$lib/panels/widgets';
	import { unknown, type WidgetProps } from '../widget-props';

	let { widget, reading }: WidgetProps = $props();

	const done = $derived.by(() => {
		if (reading?.kind !== 'value' || reading.stale) return undefined;
		const wanted = widget.value.toLowerCase() || 'on';
		if (/^(on|true|off|false)$/.test(wanted)) return reading.on === /^(on|true)$/.test(wanted);
		return reading.text.toLowerCase() === wanted;
	});
	const word = $derived(done === undefined ? unknown(reading) : done ? 'Done' : 'To do');
</script>

<div
	class="tile"
	class:done
	class:due={done === false}
	role="img"
	aria-label="{captionOf(widget)}: {word}"
>
	<span class="box">{done ? '✓' : ''}</span>
	<span class="caption">{captionOf(widget)}</span>
	<span class="tile-label">{word}</span>
</div>

<style>
	.tile {
		flex-direction: row;
		align-items: center;
		gap: 0.6em;
	}
	.box {
		display: grid;
		flex: none;
		place-content: center;
		width: 1.4em;
		height: 1.4em;
		border: 2px solid var(--border-strong);
		border-radius: 0.25em;
		font-weight: 700;
	}
	.caption {
		flex: 1;
		overflow-wrap: anywhere;
	}
	.done .box {
		border-color: var(--ok);
		background: var(--ok);
		color: var(--on-fill);
	}
	.due .tile-label {
		color: var(--warn);
	}
</style>
