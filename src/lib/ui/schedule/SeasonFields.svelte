<!-- Narrows a rule to part of the month or the year. It is folded away until it is used. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import type { ChoiceFields } from '$lib/schedule/day-choice';
	import type { Day } from '$lib/schedule/days';
	import PatternField from './PatternField.svelte';

	interface Props {
		fields: ChoiceFields;
		today: Day;
		onchange: (change: ChoiceFields) => void;
	}
	let { fields, today, onchange }: Props = $props();

	const NAMES = ['nth', 'months', 'between', 'easter'] as const;
	let open = $state(untrack(() => NAMES.some((name) => fields[name])));
</script>

<details bind:open>
	<summary>Only part of the month or year</summary>
	{#if open}
		<div class="stack">
			{#each NAMES as name (name)}<PatternField {name} {fields} {today} {onchange} />{/each}
		</div>
	{/if}
</details>

<style>
	summary {
		line-height: var(--control);
		color: var(--accent);
		cursor: pointer;
	}
</style>
