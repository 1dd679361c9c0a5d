<script lang="ts">
	import type { Snippet } from 'svelte';
	import type { Settings, SettingsChange } from '$lib/runtime/settings';
	import { messageOf } from '$lib/text/problem';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { Button, Checkbox, Select, TextField, toast } from '$lib/ui/kit';
	import { changeOf, textOf, type SettingField } from './fields';
	import Section from './Section.svelte';

	interface Props {
		title: string;
		description?: string;
		locked?: string;
		fields: readonly SettingField[];
		settings: Settings;
		/** For a unit: the settings that it reported. */
		known?: ReadonlySet<keyof Settings>;
		/** A password that goes with these settings. It is never read back. */
		secret?: { name: string; label: string; hint?: string };
		children?: Snippet;
	}
	let { title, description, locked, fields, settings, known, secret, children }: Props = $props();

	const controller = useController();
	let typed = $state<Record<string, string>>({});
	let faults = $state<Record<string, string>>({});
	let password = $state('');

	const shown = (field: SettingField) => typed[field.key] ?? textOf(field, settings);
	const edited = $derived(fields.filter((field) => shown(field) !== textOf(field, settings)));

	function type({ key }: SettingField, text: string) {
		typed[key] = text;
		delete faults[key];
	}

	async function save() {
		const change: SettingsChange = {};
		for (const field of edited) {
			try {
				Object.assign(change, changeOf(field, shown(field).trim(), Boolean(known)));
			} catch (error) {
				faults[field.key] = messageOf(error);
			}
		}
		if (Object.keys(faults).length > 0) return;
		if (secret && password)
			await controller.call('secret.set', { name: secret.name, value: password });
		await controller.call('settings.change', change);
		revert();
		toast(`${title}: saved.`, 'ok');
	}

	function revert() {
		[typed, faults, password] = [{}, {}, ''];
	}
</script>

<Section {title} {description} {locked} onsubmit={save}>
	<div class="form-grid">
		{#each fields.filter(({ flag }) => !flag) as field (field.key)}
			{@const { key, label, options, placeholder, suggestions } = field}
			{@const disabled = known && !known.has(key)}
			{@const hint = disabled ? 'This unit does not report it.' : field.hint}
			<div class={{ wide: field.wide }}>
				{#if options}
					<Select
						{label}
						{options}
						{hint}
						{disabled}
						bind:value={() => shown(field), (text) => type(field, text)}
					/>
				{:else}
					<TextField
						{label}
						{hint}
						{disabled}
						{placeholder}
						{suggestions}
						error={faults[key]}
						bind:value={() => (disabled ? '' : shown(field)), (text) => type(field, text ?? '')}
					/>
				{/if}
			</div>
		{/each}
		{#if secret}
			<TextField
				label={secret.label}
				hint={secret.hint}
				type="password"
				autocomplete="new-password"
				placeholder="Unchanged"
				bind:value={password}
			/>
		{/if}
	</div>
	{#each fields.filter(({ flag }) => flag) as field (field.key)}
		<Checkbox
			label={field.label}
			disabled={known && !known.has(field.key)}
			bind:checked={() => shown(field) === '1', (on) => type(field, on ? '1' : '0')}
		/>
	{/each}
	{@render children?.()}
	{#snippet actions()}
		{@const changed = edited.length > 0 || password !== ''}
		<Button type="submit" variant={changed ? 'primary' : 'default'} disabled={!changed}>
			Save
		</Button>
		{#if changed}<Button variant="ghost" onclick={revert}>Revert</Button>{/if}
	{/snippet}
</Section>

<style>
	.wide {
		grid-column: 1 / -1;
	}
</style>
