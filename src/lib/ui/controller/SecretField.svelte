<script lang="ts">
	import { nameKey } from '$lib/text/names';
	import { useTopic } from './context.svelte';
	import { Checkbox, TextField } from '$lib/ui/kit';

	interface Props {
		/** The secret's name. */
		name: string;
		label?: string;
		/** What to store: '' to remove it, and nothing to leave it as it is. */
		change: string | undefined;
	}
	let { name, label = 'Password', change = $bindable() }: Props = $props();

	const settings = useTopic('settings');
	const isSet = $derived(settings.value?.secrets.includes(nameKey(name)) ?? false);
</script>

<div class="stack">
	<TextField
		{label}
		type="password"
		autocomplete="new-password"
		placeholder={isSet && change !== '' ? 'Stored. Type to replace it' : ''}
		bind:value={() => change ?? '', (typed) => (change = typed || undefined)}
	/>
	{#if isSet}
		<Checkbox
			label="Remove the stored password"
			bind:checked={() => change === '', (remove) => (change = remove ? '' : undefined)}
		/>
	{/if}
</div>
