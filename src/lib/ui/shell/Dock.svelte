<script lang="ts">
	import ChevronDown from '@lucide/svelte/icons/chevron-down';
	import ChevronUp from '@lucide/svelte/icons/chevron-up';
	import CircleCheck from '@lucide/svelte/icons/circle-check';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { EmptyState, IconButton, Tabs } from '$lib/ui/kit';
	import FrontPanel from '$lib/ui/live/FrontPanel.svelte';
	import LogView from '$lib/ui/live/LogView.svelte';
	import Watches from '$lib/ui/live/Watches.svelte';
	import { reveal } from '$lib/ui/navigation/go';
	import { useProblems } from '$lib/ui/readiness/problems.svelte';
	import PlaceList from './PlaceList.svelte';
	import ResultList from './ResultList.svelte';

	const doc = useDocument();
	const { checker, workspace } = doc;
	const found = useProblems();
	const problems = $derived(found.all);
	const tab = $derived(workspace.dockTab.value);
	const open = $derived(workspace.dockOpen.value);
	const tabs = $derived([
		{ id: 'panel', label: 'Front panel' },
		{
			id: 'problems',
			label: 'Problems',
			count: problems.length,
			tone: checker.errors > 0 ? 'danger' : 'warn'
		},
		{ id: 'log', label: 'Log' },
		{ id: 'watches', label: 'Watches' },
		{ id: 'results', label: 'Results' }
	] as const);
</script>

<section aria-label="Panel, problems and log" class={{ open }}>
	<header>
		<Tabs label="Lower pane" {tabs} value={tab} onchange={(id) => workspace.showTab(id)} />
		<IconButton
			icon={open ? ChevronDown : ChevronUp}
			label={open ? 'Hide the lower pane' : 'Show the lower pane'}
			onclick={() => (workspace.dockOpen.value = !open)}
		/>
	</header>
	{#if open}
		<div
			role="tabpanel"
			class={{ fitted: tab === 'panel' }}
			aria-label={tabs.find(({ id }) => id === tab)?.label}
		>
			{#if tab === 'panel'}
				<FrontPanel />
			{:else if tab === 'log'}
				<LogView
					onlocate={({ sequence, row }) =>
						reveal(doc, { section: 'sequences', index: sequence, row })}
				/>
			{:else if tab === 'watches'}
				<Watches />
			{:else if tab === 'results'}
				<ResultList />
			{:else if problems.length > 0}
				<PlaceList label="Problems" places={problems} />
			{:else}
				<EmptyState
					icon={CircleCheck}
					title={checker.current ? 'No problems' : 'Checking…'}
					message="The script, the schedule and the panels are checked as you type."
				/>
			{/if}
		</div>
	{/if}
</section>

<style>
	section,
	div {
		display: flex;
		flex-direction: column;
		min-height: 0;
	}
	.open {
		height: 100%;
	}
	section:not(.open) {
		flex: none;
		border-top: 1px solid var(--border);
	}
	header {
		display: flex;
		align-items: center;
		justify-content: space-between;
		padding-right: 8px;
		border-bottom: 1px solid var(--border);
		background: var(--surface);
	}
	div {
		flex: 1;
		overflow: auto;
	}
	.fitted {
		container: dock / size;
	}
</style>
