<script lang="ts">
	import { captionOf } from '$lib/panels/widgets';
	import Button from '$lib/ui/kit/Button.svelte';
	import Dialog from '$lib/ui/kit/Dialog.svelte';
	import { unknown, type WidgetProps } from '../widget-props';

	let { widget, reading, enabled, send }: WidgetProps = $props();

	const caption = $derived(captionOf(widget));
	const solved = $derived(reading?.kind === 'value' && !reading.stale ? reading.on : undefined);
	// A dead sensor is just when the override is needed.
	const usable = $derived(enabled && Boolean(reading));
	/** The state that was asked for, while the question is open. */
	let asking = $state<number>();
	$effect(() => {
		if (!usable) asking = undefined;
	});

	function onclick() {
		if (widget.confirm) asking = solved ? 0 : 1;
		else void send('press', solved ? 0 : 1);
	}

	function agree() {
		void send('press', asking);
		asking = undefined;
	}
</script>

<div class="tile" class:solved role="group" aria-label={caption}>
	<span class="words">
		<span class="truncate">{caption}</span>
		<span class="tile-label">
			{solved === undefined ? unknown(reading) : solved ? '✓ Solved' : 'Not solved'}
		</span>
	</span>
	<button class="tile-key" disabled={!usable} {onclick}>{solved ? 'Undo' : 'Solve'}</button>
</div>

{#if asking !== undefined}
	<Dialog
		title="Override the puzzle?"
		width={420}
		onclose={() => (asking = undefined)}
		onsubmit={agree}
	>
		<p>This marks <strong>{caption}</strong> as {asking ? 'solved' : 'not solved'}.</p>
		{#snippet footer()}
			<Button onclick={() => (asking = undefined)}>Cancel</Button>
			<Button type="submit" variant="primary">Yes, go ahead</Button>
		{/snippet}
	</Dialog>
{/if}

<style>
	.tile {
		flex-direction: row;
		align-items: center;
		gap: 0.6em;
	}
	.solved {
		border-color: var(--ok);
	}
	.solved .tile-label {
		color: var(--ok);
	}
	.words {
		display: grid;
		flex: 1;
		min-width: 0;
	}
	button.tile-key {
		flex: none;
	}
</style>
