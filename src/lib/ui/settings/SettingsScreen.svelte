<script lang="ts">
	import type { Snippet } from 'svelte';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { chosen, PLACE_NAMES } from '$lib/ui/controller/switch.svelte';
	import Redundancy from '$lib/ui/health/Redundancy.svelte';
	import { Page, Tabs } from '$lib/ui/kit';
	import ProgrammerForm from './ProgrammerForm.svelte';
	import SettingsForms from './SettingsForms.svelte';
	import Terminal from './Terminal.svelte';

	/** Shown in place of the rest while the switch is on a unit. */
	let { unit }: { unit: Snippet<[terminal: boolean]> } = $props();

	const TABS = [
		{ id: 'forms', label: 'Forms' },
		{ id: 'terminal', label: 'Terminal' }
	] as const;
	const controller = useController();
	let tab = $state<(typeof TABS)[number]['id']>('forms');
</script>

<Page
	title="Settings"
	description="Of {PLACE_NAMES[chosen.place]}. All its shows share them."
	flush={tab === 'terminal'}
>
	{#snippet actions()}<Tabs label="View" tabs={TABS} segmented bind:value={tab} />{/snippet}
	{#if chosen.place === 'unit'}
		{@render unit(tab === 'terminal')}
	{:else if tab === 'forms'}
		<SettingsForms cuewright>
			{#if chosen.place === 'browser'}<ProgrammerForm />{:else}<Redundancy {controller} />{/if}
		</SettingsForms>
	{:else}
		<Terminal />
	{/if}
</Page>
