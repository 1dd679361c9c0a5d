<script lang="ts">
	import { Pane, PaneGroup } from 'paneforge';
	import { untrack, type Snippet } from 'svelte';
	import Transfers from '$lib/ui/controller/Transfers.svelte';
	import { provideController } from '$lib/ui/controller/context.svelte';
	import type { ControllerLink } from '$lib/ui/controller/link.svelte';
	import { chosen } from '$lib/ui/controller/switch.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { providePageTabs } from '$lib/ui/kit/page-tabs';
	import Splitter from '$lib/ui/kit/Splitter.svelte';
	import { useWatchList } from '$lib/ui/live/watch-list';
	import { provideLimits } from '$lib/ui/live/limits';
	import Monitor from '$lib/ui/media/Monitor.svelte';
	import { provideProblems, ShowProblems } from '$lib/ui/readiness/problems.svelte';
	import { connection } from '$lib/ui/unit/connection.svelte';
	import { limitsOf } from '$lib/ui/unit/limits';
	import Banners from './Banners.svelte';
	import Dock from './Dock.svelte';
	import { currentScreen } from '$lib/ui/navigation/go';
	import { ENTRIES } from '$lib/ui/navigation/screens';
	import Rail from './Rail.svelte';
	import ScreenGate from './ScreenGate.svelte';
	import ScreenTabs from './ScreenTabs.svelte';
	import TopBar from './TopBar.svelte';

	const props: { link: ControllerLink; children: Snippet } = $props();
	provideController(untrack(() => props.link));
	provideLimits(() => (chosen.place === 'unit' ? limitsOf(connection.unit) : []));
	const doc = useDocument();
	provideProblems(new ShowProblems(doc));
	doc.workspace.addWatch = useWatchList().add;

	const docked = $derived(currentScreen()?.docked);
	providePageTabs(() => {
		const entry = currentScreen()?.entry;
		return entry && ENTRIES[entry].length > 1 ? ScreenTabs : undefined;
	});
	const dockOpen = $derived(doc.workspace.dockOpen.value);
</script>

<div class="shell">
	<TopBar />
	<Banners />
	<Transfers />
	<div class="body">
		<Rail />
		<main>
			<PaneGroup direction="vertical" autoSaveId="cuewright.v1.dock">
				<Pane order={1} minSize={25}>
					<div class="screen"><ScreenGate>{@render props.children()}</ScreenGate></div>
				</Pane>
				{#if docked && dockOpen}
					<Splitter label="Resize the lower pane" />
					<Pane order={2} defaultSize={27} minSize={12}>
						<div class="lower">
							<Dock />{#if chosen.place !== 'unit'}<Monitor />{/if}
						</div>
					</Pane>
				{/if}
			</PaneGroup>
			{#if docked && !dockOpen}<Dock />{/if}
		</main>
	</div>
</div>

<style>
	.shell,
	.screen,
	main {
		display: flex;
		flex-direction: column;
		height: 100%;
	}
	.shell {
		position: fixed;
		inset: 0;
	}
	.lower {
		display: flex;
		height: 100%;
	}
	.lower > :global(section) {
		flex: 1;
		min-width: 0;
	}
	.body {
		display: flex;
		flex: 1;
		min-height: 0;
	}
	main {
		flex: 1;
		min-width: 0;
	}
</style>
