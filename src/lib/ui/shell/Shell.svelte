<script lang="ts">
	import { Pane, PaneGroup } from 'paneforge';
	import { untrack, type Snippet } from 'svelte';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { provideDocument } from '$lib/ui/document/document.svelte';
	import { provideSession, type Session } from '$lib/ui/document/session.svelte';
	import { providePageTabs } from '$lib/ui/kit/page-tabs';
	import Splitter from '$lib/ui/kit/Splitter.svelte';
	import { useWatchList } from '$lib/ui/live/watch-list';
	import { useLibrary } from '$lib/ui/shows/library.svelte';
	import Banners from './Banners.svelte';
	import Dock from './Dock.svelte';
	import { currentScreen } from '$lib/ui/navigation/go';
	import { ENTRIES } from '$lib/ui/navigation/screens';
	import Rail from './Rail.svelte';
	import ScreenTabs from './ScreenTabs.svelte';
	import TopBar from './TopBar.svelte';

	const props: { session: Session; children: Snippet } = $props();
	const session = provideSession(untrack(() => props.session));
	const { doc, file } = session;
	provideDocument(doc);
	doc.workspace.addWatch = useWatchList().add;

	const library = useLibrary();
	const controller = useController();
	session.keepInStep(() => void library.reopen());
	$effect(() => controller.watch('settings', ({ settings }) => doc.checker.setPlace(settings)));

	const docked = $derived(currentScreen()?.docked);
	providePageTabs(() => {
		const entry = currentScreen()?.entry;
		return entry && ENTRIES[entry].length > 1 ? ScreenTabs : undefined;
	});
	const dockOpen = $derived(doc.workspace.dockOpen.value);

	function beforeUnload(event: BeforeUnloadEvent) {
		// Leaving a field makes an edit of what was typed in it.
		if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
		if (file.saved) return;
		void file.save();
		event.preventDefault();
	}
</script>

<svelte:window onbeforeunload={beforeUnload} />
<svelte:document onvisibilitychange={() => document.hidden && file.save()} />

<div class="shell">
	<TopBar />
	<Banners />
	<div class="body">
		<Rail />
		<main>
			<PaneGroup direction="vertical" autoSaveId="cuewright.v1.dock">
				<Pane order={1} minSize={25}><div class="screen">{@render props.children()}</div></Pane>
				{#if docked && dockOpen}
					<Splitter label="Resize the lower pane" />
					<Pane order={2} defaultSize={27} minSize={12}><Dock /></Pane>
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
