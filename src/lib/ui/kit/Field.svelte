<script lang="ts" module>
	export interface FieldProps {
		label: string;
		/** The label is then only for screen readers, as in a table cell. */
		hideLabel?: boolean;
		hint?: string;
		error?: string;
		/** The hint takes no room, so that nothing moves under the pointer when it goes. */
		floatingHint?: boolean;
	}
</script>

<script lang="ts">
	import type { Snippet } from 'svelte';

	interface Control {
		id: string;
		'aria-describedby': string | undefined;
		'aria-invalid': true | undefined;
	}
	let {
		label,
		hideLabel,
		hint,
		error,
		floatingHint,
		children
	}: FieldProps & { children: Snippet<[Control]> } = $props();
	const id = $props.id();
	const note = $derived(error || hint);
</script>

<div class="field">
	<label for={id} class={{ 'visually-hidden': hideLabel }}>{label}</label>
	{@render children({
		id,
		'aria-describedby': note ? `${id}-note` : undefined,
		'aria-invalid': error ? true : undefined
	})}
	{#if note}<p id="{id}-note" class={{ error, floating: floatingHint && !error }}>{note}</p>{/if}
</div>

<style>
	.field {
		position: relative;
		display: flex;
		flex-direction: column;
		gap: 4px;
		min-width: 0;
	}
	label,
	p {
		color: var(--muted);
		font-size: var(--text-sm);
	}
	label {
		font-weight: 500;
	}
	.floating {
		position: absolute;
		top: calc(100% + 2px);
		z-index: 2;
		padding: 2px 6px;
		border: 1px solid var(--border);
		border-radius: var(--radius);
		background: var(--surface);
		white-space: nowrap;
		pointer-events: none;
	}
	.error {
		color: var(--danger);
	}
</style>
