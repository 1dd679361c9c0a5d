<script lang="ts">
	import Ellipsis from '@lucide/svelte/icons/ellipsis';
	import Gantt from '@lucide/svelte/icons/chart-no-axes-gantt';
	import ListVideo from '@lucide/svelte/icons/list-video';
	import Lock from '@lucide/svelte/icons/lock';
	import PanelRight from '@lucide/svelte/icons/panel-right';
	import Table from '@lucide/svelte/icons/table';
	import { Pane, PaneGroup } from 'paneforge';
	import * as v from 'valibot';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import GridView from '$lib/ui/grid/GridView.svelte';
	import { Badge, Button, EmptyState, IconButton, Menu, Preference, Tabs } from '$lib/ui/kit';
	import Splitter from '$lib/ui/kit/Splitter.svelte';
	import SequenceControls from '$lib/ui/live/SequenceControls.svelte';
	import ResourcePane from './ResourcePane.svelte';
	import Timeline from '$lib/ui/timeline/Timeline.svelte';
	import { addSequence, sequenceMenu } from './actions';
	import Properties from './Properties.svelte';
	import TriggerStrip from './TriggerStrip.svelte';

	const VIEWS = [
		{ id: 'grid', label: 'Grid', icon: Table },
		{ id: 'timeline', label: 'Timeline', icon: Gantt }
	] as const;

	const doc = useDocument();
	const { view } = doc.workspace;
	const properties = new Preference('properties', v.boolean(), innerWidth >= 1400);

	/** What was typed there belongs to the row that is selected now, and this press may select another. */
	function leaveProperties() {
		document.querySelector<HTMLElement>('section[aria-label="Properties"] :focus')?.blur();
	}
</script>

<svelte:head><title>{doc.script.name || 'Sequences'} · Cuewright</title></svelte:head>

<PaneGroup direction="horizontal" autoSaveId="cuewright.v1.sequences">
	<Pane order={1} defaultSize={properties.value ? 16 : 20} minSize={10} maxSize={40}>
		<ResourcePane />
	</Pane>
	<Splitter label="Resize the resources" />
	<Pane order={2} minSize={30}>
		<div class="middle" onpointerdowncapture={leaveProperties}>
			{#if doc.sequence}
				<header>
					<h1 class="truncate">{doc.sequence.name}</h1>
					<Menu
						label="Sequence actions"
						icon={Ellipsis}
						items={sequenceMenu(doc, doc.selection.sequence)}
					/>
					{#if doc.sequence.locked}<Badge icon={Lock}>Locked</Badge>{/if}
					<span class="spacer"></span>
					{#if view.value === 'grid'}<SequenceControls name={doc.sequence.name} />{/if}
					<Tabs label="View" segmented tabs={VIEWS} bind:value={view.value} />
					<IconButton
						icon={PanelRight}
						label="Properties"
						pressed={properties.value}
						onclick={() => (properties.value = !properties.value)}
					/>
				</header>
				<TriggerStrip sequence={doc.sequence} />
				{#if view.value === 'grid'}<GridView />{:else}<Timeline />{/if}
			{:else}
				<h1 class="visually-hidden">Sequences</h1>
				<EmptyState
					icon={ListVideo}
					title="No sequences yet"
					message="A sequence is a list of events that a button, a message or the clock starts."
				>
					<Button variant="primary" onclick={() => addSequence(doc)}>Add a sequence</Button>
				</EmptyState>
			{/if}
		</div>
	</Pane>
	{#if properties.value}
		<Splitter label="Resize the properties" />
		<Pane order={3} defaultSize={19} minSize={14} maxSize={40}><Properties /></Pane>
	{/if}
</PaneGroup>

<style>
	.middle {
		display: flex;
		flex-direction: column;
		height: 100%;
	}
	header {
		display: flex;
		align-items: center;
		gap: 6px;
		padding: 8px 8px 4px 14px;
	}
</style>
