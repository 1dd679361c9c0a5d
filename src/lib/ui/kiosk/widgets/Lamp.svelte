<script lang="ts">
	import { captionOf } from '$lib/panels/widgets';
	import { STATE_WORDS, unknown, type WidgetProps } from '../widget-props';

	let { widget, reading }: WidgetProps = $props();

	const { lit, word } = $derived.by(() => {
		const wanted = widget.value.toLowerCase();
		if (reading?.kind === 'sequence') {
			return { lit: reading.state === (wanted || 'running'), word: STATE_WORDS[reading.state] };
		}
		if (reading?.kind !== 'value') return { lit: false, word: unknown(reading) };
		if (reading.stale) return { lit: false, word: reading.text };
		const lit = wanted === '' ? reading.on : reading.text.toLowerCase() === wanted;
		return { lit, word: lit ? 'On' : 'Off' };
	});
</script>

<div class="tile" role="img" aria-label="{captionOf(widget)}: {word}">
	<span
		class="bulb"
		class:lit
		class:unknown={!reading || (reading.kind === 'value' && reading.stale)}
	></span>
	<span class="words">
		<span>{captionOf(widget)}</span>
		<span class="tile-label">{word}</span>
	</span>
</div>

<style>
	.tile {
		flex-direction: row;
		align-items: center;
		justify-content: flex-start;
		gap: 0.6em;
	}
	.bulb {
		flex: none;
		width: 1.5em;
		height: 1.5em;
		border: 2px solid var(--border-strong);
		border-radius: 50%;
	}
	.unknown {
		border-style: dashed;
	}
	.lit {
		border-color: var(--color);
		background: var(--color);
		box-shadow: 0 0 0.8em -0.1em var(--color);
	}
	.words {
		display: flex;
		flex: 1;
		flex-wrap: wrap;
		align-items: baseline;
		justify-content: space-between;
		gap: 0 0.5em;
		overflow-wrap: anywhere;
	}
	@container (height > 64px) {
		.words {
			flex-direction: column;
		}
	}
</style>
