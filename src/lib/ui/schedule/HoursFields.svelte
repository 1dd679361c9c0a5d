<script lang="ts">
	import type { Hours } from '$lib/schedule/day-edits';
	import { Select, TextField } from '$lib/ui/kit';
	import type { ScheduleEditor } from './editor.svelte';

	let { editor, hours = $bindable() }: { editor: ScheduleEditor; hours: Hours } = $props();
</script>

<div class="hours">
	<TextField label="Opens at" type="time" bind:value={hours.time} />
	<TextField label="Closes at" type="time" bind:value={hours.end} />
	{#if editor.opening.length === 0}
		<Select label="Opens with" bind:value={hours.start} options={editor.sequenceOptions} />
		<Select label="Closes with" bind:value={hours.stop} options={editor.sequenceOptions} />
	{/if}
</div>
{#if hours.end && hours.end !== '00:00' && hours.end <= hours.time}
	<p class="muted">It closes the next day.</p>
{/if}

<style>
	.hours {
		display: grid;
		grid-template-columns: repeat(2, minmax(0, 1fr));
		gap: 12px;
	}
</style>
