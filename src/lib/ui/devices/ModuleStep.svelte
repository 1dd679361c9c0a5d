<!-- A module's own settings, as the device's form. -->
<script lang="ts">
	import RefreshCw from '@lucide/svelte/icons/refresh-cw';
	import { holdsSecret, type Field } from '$lib/devices/modules/definitions';
	import { defaultsToLan, findChoice, unquoted, valueFor } from '$lib/devices/modules/fields';
	import { nameKey } from '$lib/text/names';
	import { messageOf } from '$lib/text/problem';
	import { parseBoolean } from '$lib/values/parse';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import { attempt, Button, Checkbox, Select, TextField, toast } from '$lib/ui/kit';
	import type { DeviceDraft } from './draft.svelte';

	let { draft }: { draft: DeviceDraft } = $props();

	const stored = useTopic('settings');
	const fields = $derived(
		(draft.definitions?.config ?? []).filter(({ type, choices }) => type !== 'choice' || choices)
	);
	const usualOf = (field: Field) => (defaultsToLan(field) ? '' : String(field.default ?? ''));
	const isStored = (id: string) =>
		stored.value?.secrets.includes(nameKey(`${draft.device.name.trim()}.${id}`));

	function faultOf(field: Field): string | undefined {
		const text = draft.setting(field.id).trim();
		try {
			if (text) valueFor(field, unquoted(text));
		} catch (error) {
			return messageOf(error);
		}
	}

	async function update() {
		await draft.readDefinitions(true);
		toast(
			'The definitions are up to date. Save, and Problems lists any row that no longer fits.',
			'ok'
		);
	}
</script>

<div class="fields">
	<TextField label="Name" error={draft.nameFault} bind:value={draft.device.name} />
	{#each fields as field (field.id)}
		{@const { id, type, choices } = field}
		{@const label = field.label || id}
		{@const set = (value: string) => draft.setSetting(id, value)}
		{#if holdsSecret(field)}
			<TextField
				{label}
				type="password"
				autocomplete="new-password"
				placeholder={isStored(id) ? 'Set; type to replace it' : 'Not set'}
				hint="The controller keeps it, and the script never does."
				bind:value={() => draft.secrets[id] ?? '', (value) => (draft.secrets[id] = value)}
			/>
		{:else if type === 'boolean'}
			<Checkbox
				{label}
				checked={parseBoolean(draft.setting(id)) ?? field.default === true}
				onchange={(checked) => set(String(checked))}
			/>
		{:else if type === 'choice' && choices && !field.open}
			<Select
				{label}
				options={choices.map((choice) => ({ value: String(choice.id), label: choice.label }))}
				value={String(findChoice(field, draft.setting(id) || usualOf(field))?.id ?? '')}
				onchange={set}
			/>
		{:else}
			<TextField
				{label}
				placeholder={usualOf(field)}
				hint={type === 'choices' ? 'With commas between.' : undefined}
				error={faultOf(field)}
				suggestions={choices?.map((choice) => String(choice.id))}
				bind:value={() => draft.setting(id), set}
			/>
		{/if}
	{/each}
</div>
<div class="cluster">
	<Button icon={RefreshCw} onclick={() => attempt(update)}>Update definitions</Button>
	<span class="muted">
		While the show is live, this takes in what the module has learnt from its device.
	</span>
</div>

<style>
	.fields {
		display: grid;
		grid-template-columns: repeat(2, minmax(0, 1fr));
		align-items: start;
		gap: 12px 16px;
	}
</style>
