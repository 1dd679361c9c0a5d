<script lang="ts">
	import { untrack } from 'svelte';
	import { hasErrors, messageOf } from '$lib/text/problem';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { attempt, Button, Dialog, Notice, Tabs } from '$lib/ui/kit';
	import ConnectionStep from './ConnectionStep.svelte';
	import { DeviceDraft } from './draft.svelte';
	import ModuleStep from './ModuleStep.svelte';
	import ProductStep from './ProductStep.svelte';
	import SettingsStep from './SettingsStep.svelte';
	import TestStep from './TestStep.svelte';

	interface Props {
		/** One past the last device for a new one. */
		index: number;
		onsaved: (index: number) => void;
		onclose: () => void;
	}
	let { index, onsaved, onclose }: Props = $props();
	type Step = 'Product' | 'Connection' | 'Settings' | 'Test';

	const controller = useController();
	const draft = new DeviceDraft(
		useDocument(),
		untrack(() => index)
	);
	const title = draft.saved ? `Edit ${draft.saved.name}` : 'Add a device';

	let step = $state<Step>(draft.saved ? 'Connection' : 'Product');
	/** A new device's empty fields are not called wrong until the user tries to save it. */
	let tried = $state(draft.saved !== undefined);
	let reading = $state(false);
	let moduleFault = $state('');
	const protocol = $derived(draft.choice.protocol);
	const hasSettings = $derived(
		protocol?.variables.some(({ setup }) => setup) || protocol?.driver.bindingHelp !== undefined
	);
	const steps: Step[] = $derived(
		hasSettings ? ['Product', 'Connection', 'Settings', 'Test'] : ['Product', 'Connection', 'Test']
	);
	const next = $derived(steps[steps.indexOf(step) + 1]);

	function save(): boolean {
		tried = true;
		draft.dropEmptyBindings();
		if (!draft.hasConnection) step = 'Connection';
		if (!draft.hasConnection || hasErrors(draft.resolved.problems)) return false;
		const secrets = Object.entries(draft.secrets);
		draft.secrets = {};
		for (const [variable, value] of secrets) {
			const name = `${draft.device.name.trim()}.${variable}`;
			void attempt(() => controller.call('secret.set', { name, value }));
		}
		draft.save();
		onsaved(index);
		return true;
	}

	/** A module's choices may depend on its settings. With no host, the copy that the script has must do. */
	async function withDefinitions(then: () => unknown) {
		if (reading) return;
		reading = true;
		moduleFault = '';
		await draft.readDefinitions().catch((error: unknown) => (moduleFault = messageOf(error)));
		reading = false;
		if (draft.definitions) then();
	}

	function go(to: Step | undefined) {
		if (to && to !== 'Product' && draft.needsDefinitions) void withDefinitions(() => move(to));
		else move(to);
	}

	function saveAndClose() {
		const finish = () => save() && onclose();
		if (draft.needsDefinitions) void withDefinitions(finish);
		else finish();
	}

	function move(to: Step | undefined) {
		if (!to) onclose();
		else if (step === 'Connection' && to === next && !draft.hasConnection) tried = true;
		else if (to !== 'Test' || save()) step = to;
	}
</script>

<Dialog {title} width={760} {onclose} onsubmit={() => go(next)}>
	<Tabs
		label="Steps"
		tabs={steps.map((id, at) => ({ id, label: `${at + 1}. ${id}` }))}
		bind:value={() => step, go}
	/>
	<div class="step stack">
		{#if step === 'Product'}
			<ProductStep {draft} onchosen={() => go(next)} />
		{:else if step === 'Connection' && draft.device.module}
			<ModuleStep {draft} />
		{:else if step === 'Connection'}
			<ConnectionStep {draft} />
		{:else if step === 'Settings'}
			<SettingsStep {draft} />
		{:else if draft.saved}
			<TestStep name={draft.saved.name} />
		{/if}
	</div>
	{#if reading}<Notice>Asking the module what it offers…</Notice>{/if}
	{#if moduleFault}<Notice tone="danger">{moduleFault}</Notice>{/if}
	{#if tried && step !== 'Test'}
		{#each draft.resolved.problems.slice(0, 3) as { severity, message }, at (at)}
			<Notice tone={severity === 'error' ? 'danger' : 'warn'}>
				{message.replace(/^Device (["']).*?\1: /, '')}
			</Notice>
		{/each}
	{/if}
	{#snippet footer()}
		{#if step !== 'Product'}
			<Button onclick={() => go(steps[steps.indexOf(step) - 1])}>Back</Button>
		{/if}
		<span class="spacer"></span>
		{#if next}<Button onclick={onclose}>Cancel</Button>{/if}
		{#if next && draft.saved}<Button onclick={saveAndClose}>Save</Button>{/if}
		<Button type="submit" variant="primary">
			{#if next === 'Test'}{draft.saved ? 'Save' : 'Add'} and test{:else}{next
					? 'Next'
					: 'Done'}{/if}
		</Button>
	{/snippet}
</Dialog>

<style>
	.step {
		flex: 0 1 420px;
		min-height: 0;
		overflow: auto;
	}
</style>
