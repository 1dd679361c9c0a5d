<script lang="ts">
	import type { HTMLInputAttributes } from 'svelte/elements';
	import Field, { type FieldProps } from './Field.svelte';

	interface Props extends FieldProps, Omit<HTMLInputAttributes, 'value'> {
		value?: string;
		mono?: boolean;
		/** Makes it a text area of this height. */
		rows?: number;
		suggestions?: readonly string[];
		/** Called on Enter or on leaving the field, if the text changed: one undo step for each edit. */
		oncommit?: (value: string) => void;
	}
	let {
		label,
		hideLabel,
		hint,
		error,
		floatingHint,
		value = $bindable(''),
		mono,
		rows,
		suggestions,
		oncommit,
		...rest
	}: Props = $props();
	const listId = $props.id();
</script>

<Field {label} {hideLabel} {hint} {error} {floatingHint}>
	{#snippet children(control)}
		{#if rows}
			<textarea
				class={['input', { mono }]}
				{rows}
				placeholder={rest.placeholder}
				disabled={rest.disabled}
				spellcheck={!mono}
				{...control}
				bind:value
				onchange={(event) => oncommit?.(event.currentTarget.value)}></textarea>
		{:else}
			<input
				class={['input', { mono }]}
				autocomplete="off"
				spellcheck="false"
				list={suggestions && listId}
				{...control}
				bind:value={() => value, (typed) => (value = String(typed ?? ''))}
				onchange={(event) => oncommit?.(event.currentTarget.value)}
				{...rest}
			/>
			{#if suggestions}
				<datalist id={listId}>
					{#each suggestions as suggestion, index (index)}<option value={suggestion}
						></option>{/each}
				</datalist>
			{/if}
		{/if}
	{/snippet}
</Field>
