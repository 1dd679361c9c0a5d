<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import Trash from '@lucide/svelte/icons/trash-2';
	import { describeRules, isOption } from '$lib/devices/kit/rules';
	import { readVariableValue, type ProductVariable } from '$lib/devices/product/variables';
	import { nameKey } from '$lib/text/names';
	import { messageOf } from '$lib/text/problem';
	import { parseBoolean } from '$lib/values/parse';
	import { VALUE_TYPES } from '$lib/values/types';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import { Button, Checkbox, IconButton, Select, TextField } from '$lib/ui/kit';
	import { timeOf } from '$lib/ui/products/catalogue';
	import type { DeviceDraft } from './draft.svelte';

	let { draft }: { draft: DeviceDraft } = $props();

	const settings = useTopic('settings');
	const protocol = $derived(draft.choice.protocol);
	const variables = $derived(protocol?.variables.filter(({ setup }) => setup) ?? []);
	const bindings = $derived(draft.device.bindings);

	const unquoted = (text: string) => text.replace(/^"(.*)"$/, '$1');
	const isStored = (name: string) =>
		draft.secrets[name] !== '' &&
		settings.value?.secrets.includes(nameKey(`${draft.device.name.trim()}.${name}`));

	function typeSecret(name: string, value: string) {
		if (value) draft.secrets[name] = value;
		else delete draft.secrets[name];
	}

	function faultOf(variable: ProductVariable): string | undefined {
		const text = draft.setting(variable.name).trim();
		try {
			if (text) readVariableValue(variable, text, timeOf(draft.doc));
		} catch (error) {
			return messageOf(error);
		}
	}
</script>

<div class="settings">
	{#each variables as variable (variable.name)}
		{@const { name, help, rules, init } = variable}
		{@const set = (value: string) => draft.setSetting(name, value)}
		{#if variable.secret}
			<div class="secret">
				<TextField
					label={name}
					type="password"
					autocomplete="new-password"
					placeholder={isStored(name) ? 'Set; type to replace it' : 'Not set'}
					hint="{help} The controller keeps it, and the script never does."
					bind:value={() => draft.secrets[name] ?? '', (value) => typeSecret(name, value)}
				/>
				{#if isStored(name)}<Button onclick={() => (draft.secrets[name] = '')}>
						Remove {name}
					</Button>{/if}
			</div>
		{:else if variable.type === 'boolean'}
			<Checkbox
				label={name}
				hint={help}
				checked={parseBoolean(draft.setting(name)) ?? variable.initial === true}
				onchange={(checked) => set(String(checked))}
			/>
		{:else if rules.every(isOption)}
			<Select
				label={name}
				hint={help}
				options={rules.map(({ match }) => match)}
				value={draft.setting(name) || unquoted(init)}
				onchange={set}
			/>
		{:else}
			<TextField
				label={name}
				hint={help || (variable.type === 'string' ? '' : describeRules(rules))}
				placeholder={unquoted(init)}
				error={faultOf(variable)}
				suggestions={rules.some(isOption)
					? rules.filter(isOption).map(({ match }) => match)
					: undefined}
				bind:value={() => draft.setting(name), set}
			/>
		{/if}
	{/each}
</div>

{#if protocol?.driver.bindingHelp !== undefined}
	<h3 class="caption">Variables filled by the device</h3>
	<p class="muted">{protocol.driver.bindingHelp}</p>
	{#each bindings as binding, at (binding)}
		{@const hideLabel = at > 0}
		<div class="binding" role="group" aria-label="Variable {at + 1}">
			<TextField label="Variable" {hideLabel} bind:value={binding.name} />
			<Select label="Type" {hideLabel} options={VALUE_TYPES} bind:value={binding.type} />
			<TextField label="Source" {hideLabel} mono bind:value={binding.source} />
			<IconButton icon={Trash} label="Remove" onclick={() => bindings.splice(at, 1)} />
		</div>
	{/each}
	<div>
		<Button icon={Plus} onclick={() => bindings.push({ name: '', type: 'integer', source: '' })}>
			Add variable
		</Button>
	</div>
{/if}

<style>
	.settings {
		display: grid;
		grid-template-columns: 1fr 1fr;
		align-items: start;
		gap: 12px 16px;
	}
	.secret {
		display: grid;
		justify-items: start;
		gap: 6px;
	}
	.secret > :global(.field) {
		width: 100%;
	}
	.binding {
		display: grid;
		grid-template-columns: 2fr 110px 3fr auto;
		align-items: end;
		gap: 8px;
	}
</style>
