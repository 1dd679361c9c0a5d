<!-- A row of buttons, any of which may be chosen. -->
<script lang="ts">
	import { Button } from '$lib/ui/kit';
	import { toggled } from './field-values';

	interface Props {
		label: string;
		options: { value: number; text: string; name?: string }[];
		chosen: readonly number[];
		columns?: number;
		/** Strikes out the others, where leaving one out is the choice. */
		strikes?: boolean;
		onchange: (chosen: number[]) => void;
	}
	let { label, options, chosen, columns = 6, strikes, onchange }: Props = $props();
</script>

<div role="group" aria-label={label} class:strikes style:--columns={columns}>
	<span aria-hidden="true">{label}</span>
	{#each options as { value, text, name } (value)}
		<Button
			aria-label={name}
			aria-pressed={chosen.includes(value)}
			onclick={() => onchange(toggled(chosen, value))}
		>
			{text}
		</Button>
	{/each}
</div>

<style>
	div {
		display: grid;
		grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
		gap: 4px;
	}
	span {
		grid-column: 1 / -1;
		color: var(--muted);
		font-size: var(--text-sm);
	}
	div :global(.button) {
		padding: 0;
		font-size: 0.92em;
	}
	div :global(.button[aria-pressed='true']) {
		border-color: var(--accent);
		font-weight: 700;
	}
	.strikes :global([aria-pressed='false']) {
		color: var(--muted);
		text-decoration: line-through;
	}
</style>
