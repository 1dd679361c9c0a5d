<script lang="ts">
	import { unknown, type WidgetProps } from '../widget-props';

	let { widget, reading, enabled, send }: WidgetProps = $props();

	const WORDS = { running: 'Running', paused: 'Paused', out: 'Time is up' };
	const label = $derived(widget.label || 'Game clock');
	const clock = $derived(reading?.kind === 'clock' ? reading : undefined);
	const running = $derived(clock?.state === 'running');
	const step = $derived(
		widget.step < 1 ? `${Math.round(widget.step * 60)} s` : `${widget.step} min`
	);
	const disabled = $derived(!enabled || !clock);
	const ask = (wanted: string) => () => send('press', undefined, wanted);
</script>

<div class="tile" role="group" aria-label={label}>
	<span class="tile-line">
		<span class="tile-label truncate">{label}</span>
		<span class="tile-label">{clock ? WORDS[clock.state] : ''}</span>
	</span>
	<span class="face" class:long={!clock} role="timer">{clock?.text ?? unknown(reading)}</span>
	<span class="tile-keys">
		<button class="tile-key" {disabled} onclick={ask('less')}>−{step}</button>
		<button
			class="tile-key"
			disabled={disabled || clock?.state === 'out'}
			onclick={ask(running ? 'pause' : 'run')}
		>
			{running ? 'Pause' : 'Run'}
		</button>
		<button class="tile-key" {disabled} onclick={ask('more')}>+{step}</button>
	</span>
</div>

<style>
	.face {
		margin: auto;
		color: var(--color);
		font-size: min(100cqh - 5.6em, 24cqw);
		font-weight: 600;
		line-height: 1;
	}
	.long {
		font-size: 1em;
	}
</style>
