<script lang="ts">
	import { hintsOf } from '$lib/panels/widgets';
	import { LONGEST_HINT } from '$lib/services/panels/api';
	import { unknown, type WidgetProps } from '../widget-props';

	let { widget, reading, enabled, send }: WidgetProps = $props();

	let typed = $state('');
	const label = $derived(widget.label || 'Hints');
	const showing = $derived(reading?.kind === 'hint' ? reading.text : undefined);
	const disabled = $derived(!enabled || showing === undefined);
	const give = (hint: string) => send('press', undefined, hint);

	async function onsubmit(event: SubmitEvent) {
		event.preventDefault();
		const hint = typed;
		// What was typed stays until the controller has it.
		if (hint.trim() && (await give(hint)) && typed === hint) typed = '';
	}
</script>

<div class="tile" role="group" aria-label={label}>
	<span class="tile-line">
		<span class="tile-label">{label}</span>
		<span class="tile-label truncate" role="status">
			{showing === undefined ? unknown(reading) : showing ? `Showing: ${showing}` : 'None showing'}
		</span>
	</span>
	<div class="ready">
		{#each hintsOf(widget) as hint, index (index)}
			<button
				class="tile-key"
				{disabled}
				aria-pressed={hint === showing}
				onclick={() => give(hint)}
			>
				{hint}
			</button>
		{/each}
	</div>
	<form class="tile-keys" {onsubmit}>
		<input
			class="tile-key"
			aria-label="Type a hint"
			placeholder="Type a hint"
			autocomplete="off"
			enterkeyhint="send"
			maxlength={LONGEST_HINT}
			bind:value={typed}
		/>
		<button class="tile-key" disabled={disabled || !typed.trim()}>Send</button>
		<button class="tile-key" type="button" disabled={disabled || !showing} onclick={() => give('')}>
			Clear
		</button>
	</form>
</div>

<style>
	.ready {
		display: grid;
		flex: 1;
		grid-auto-rows: max-content;
		grid-template-columns: repeat(auto-fill, minmax(min(100%, 13em), 1fr));
		gap: 0.3em;
		min-height: 0;
		overflow: auto;
	}
	.ready button {
		font-weight: 400;
		text-align: left;
	}
	form button {
		flex: none;
	}
	input.tile-key {
		background: var(--bg);
		font-weight: 400;
		cursor: text;
		user-select: text;
		-webkit-user-select: text;
	}
</style>
