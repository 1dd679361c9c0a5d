<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import VariableIcon from '@lucide/svelte/icons/variable';
	import { tick } from 'svelte';
	import { freeName } from '$lib/engine/refactor/rename';
	import { newVariable } from '$lib/script/create';
	import { nameKey } from '$lib/text/names';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { Button, EmptyState, Page, Tabs, TextField, Toolbar } from '$lib/ui/kit';
	import VirtualTable from '$lib/ui/kit/VirtualTable.svelte';
	import { offerCommands } from '$lib/ui/navigation/commands.svelte';
	import DeviceVariables from './DeviceVariables.svelte';
	import VariableCells from './VariableCells.svelte';

	const COLUMNS = [
		{ title: 'Name', width: '19%' },
		{ title: 'Type', width: '112px' },
		{ title: 'Initial value', width: '17%' },
		{ title: 'List size', width: '80px' },
		{ title: 'From 0', width: '64px' },
		{ title: 'Resume', width: '68px' },
		{ title: 'Redundant', width: '84px' },
		{ title: 'Comment' },
		{ title: 'Actions', width: '72px', hidden: true }
	];

	const doc = useDocument();
	let tab = $state<'own' | 'devices'>('own');
	let filter = $state('');
	let table = $state<{ focusRow(index: number): void }>();
	const { variables } = $derived(doc.script);
	const shown = $derived(
		variables.flatMap(({ name, comment }, index) =>
			nameKey(`${name} ${comment}`).includes(nameKey(filter)) ? index : []
		)
	);

	async function show(index: number | undefined) {
		[tab, filter] = [index === undefined ? 'devices' : 'own', ''];
		await tick();
		if (index !== undefined) table?.focusRow(index);
	}

	function add() {
		const name = freeName('variable1', doc.checker.symbols);
		doc.edit('add variable', (draft) => draft.variables.push(newVariable({ name })));
		return show(variables.length - 1);
	}
	offerCommands(() => [{ label: 'Add variable', icon: Plus, run: add }]);

	$effect(() => {
		const { wanted } = doc.workspace;
		if (wanted?.section !== 'variables') return;
		doc.workspace.wanted = undefined;
		void show(wanted.index);
	});
</script>

<Page title="Variables" description="Values that rows and triggers read and change." flush>
	{#snippet actions()}<Button icon={Plus} variant="primary" onclick={add}>
			Add variable
		</Button>{/snippet}
	<Toolbar label="Variables shown">
		<Tabs
			label="Whose variables"
			segmented
			tabs={[
				{ id: 'own', label: "The script's" },
				{ id: 'devices', label: 'Controller and devices' }
			]}
			bind:value={tab}
		/>
		<span class="spacer"></span>
		<TextField
			label="Filter variables"
			hideLabel
			type="search"
			placeholder="Filter"
			bind:value={filter}
		/>
	</Toolbar>
	{#if tab === 'devices'}
		<DeviceVariables {filter} />
	{:else if shown.length > 0}
		<VirtualTable bind:this={table} label="Variables" columns={COLUMNS} items={shown}>
			{#snippet children(index)}
				{@const variable = variables[index]}
				{#if variable}<VariableCells {variable} {index} />{/if}
			{/snippet}
		</VirtualTable>
	{:else if filter}
		<EmptyState title="No variable matches" />
	{:else}
		<EmptyState
			icon={VariableIcon}
			title="No variables yet"
			message="Add one to count shows, remember a mode or hold a message."
		/>
	{/if}
</Page>
