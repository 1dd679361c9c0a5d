<script lang="ts">
	import type { Completion } from '$lib/engine/refactor/completion';
	import Field, { type FieldProps } from '$lib/ui/kit/Field.svelte';
	import CompletingInput from './CompletingInput.svelte';
	import type { ExpressionField } from './expressions';

	interface Props extends FieldProps {
		value: string;
		options: readonly Completion[];
		placeholder?: string;
		expression?: ExpressionField;
		/** Called on Enter, on a choice from the list, and on leaving the field. */
		oncommit?: (text: string) => void;
	}
	let {
		value = $bindable(),
		options,
		placeholder,
		expression,
		oncommit,
		...field
	}: Props = $props();
</script>

<Field {...field}>
	{#snippet children(control)}
		<CompletingInput
			class="input"
			{...control}
			{options}
			{placeholder}
			{expression}
			bind:value
			onpick={oncommit}
			onchange={() => oncommit?.(value)}
			onblur={() => expression && oncommit?.(value)}
		/>
	{/snippet}
</Field>
