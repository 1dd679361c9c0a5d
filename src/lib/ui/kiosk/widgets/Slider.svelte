<script lang="ts">
	import { captionOf } from '$lib/panels/widgets';
	import { valueText, type WidgetProps } from '../widget-props';

	let { widget, reading, enabled, send }: WidgetProps = $props();

	const SETTLES_IN = 400;
	/** The thumb follows the finger. The figure and the fill are always the controller's. */
	let wanted = $state<number>();
	let sending = false;
	let settling: ReturnType<typeof setTimeout> | undefined;

	const { min, max, step } = $derived(widget);
	const actual = $derived(reading?.kind === 'value' ? parseFloat(reading.text) : min);
	const share = $derived(Math.max(0, Math.min(1, (actual - min) / (max - min))));

	/** One value is in flight at a time, and only the newest waits. */
	async function move(to: number) {
		wanted = to;
		clearTimeout(settling);
		if (sending) return;
		sending = true;
		let sent: number | undefined;
		while (sent !== wanted && (await send('press', (sent = wanted))));
		sending = false;
		settling = setTimeout(() => (wanted = undefined), SETTLES_IN);
	}
</script>

<div class="tile">
	<div class="tile-line">
		<span class="tile-label truncate">{captionOf(widget)}</span>
		<strong>{valueText(widget, reading)}</strong>
	</div>
	<input
		type="range"
		aria-label={captionOf(widget)}
		aria-valuetext={valueText(widget, reading)}
		disabled={!enabled || !reading}
		class:unknown={!reading}
		{min}
		{max}
		{step}
		value={wanted ?? actual}
		style:--share={share}
		oninput={(event) => move(event.currentTarget.valueAsNumber)}
	/>
</div>

<style>
	.tile {
		gap: 0;
	}
	@supports not (height: 1cqh) {
		input[type='range'] {
			--thumb: 2em;
			height: 44px;
		}
	}
	input {
		--thumb: min(2.1em, 48cqh);
		--fill: calc(var(--thumb) / 2 + var(--share) * (100% - var(--thumb)));
		flex: none;
		width: 100%;
		height: max(var(--thumb), min(44px, 56cqh));
		border-radius: 1em;
		background: linear-gradient(to right, var(--color) var(--fill), var(--hover) var(--fill))
			center / 100% 0.55em no-repeat;
		appearance: none;
		touch-action: pan-y;
		cursor: pointer;
	}
	input:disabled {
		opacity: 0.45;
	}
	input::-webkit-slider-thumb {
		width: var(--thumb);
		height: var(--thumb);
		border: 0.2em solid var(--surface);
		border-radius: 50%;
		background: var(--text);
		appearance: none;
	}
	input::-moz-range-thumb {
		width: var(--thumb);
		height: var(--thumb);
		border: 0;
		border-radius: 50%;
		background: var(--text);
	}
	.unknown {
		--fill: 0%;
	}
	.unknown::-webkit-slider-thumb {
		visibility: hidden;
	}
	.unknown::-moz-range-thumb {
		visibility: hidden;
	}
</style>
