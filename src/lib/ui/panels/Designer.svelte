<script lang="ts" module>
	import type { Widget } from '$lib/panels/model';

	/** Outlives one panel, so that widgets can be copied to another. */
	let clipboard: readonly Widget[] = [];
</script>

<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import { onMount } from 'svelte';
	import type { Resources } from '$lib/panels/check';
	import { PANEL_LIMITS } from '$lib/panels/model';
	import { WIDGETS } from '$lib/panels/widgets';
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { PanelFeed } from '$lib/ui/kiosk/feed.svelte';
	import { attempt, Button, IconButton, Notice, Tabs } from '$lib/ui/kit';
	import ArrangeTools from './ArrangeTools.svelte';
	import Canvas from './Canvas.svelte';
	import { addNew, addPage, addWidgets, removeSelected } from './commands';
	import type { PanelDraft } from './draft.svelte';
	import Palette from './Palette.svelte';
	import PanelSettings from './PanelSettings.svelte';
	import WidgetSettings from './WidgetSettings.svelte';

	let { draft }: { draft: PanelDraft } = $props();

	const NO_RESOURCES: Resources = { sequences: [], values: [], devices: [] };
	const feed = new PanelFeed(useController());
	onMount(() => feed.watch());
	const topic = useTopic('panels.resources');
	const resources = $derived(topic.value ?? NO_RESOURCES);
	const only = $derived(draft.selected.length === 1 ? draft.selected[0] : undefined);

	const KEYS: Record<string, () => unknown> = {
		delete: () => removeSelected(draft),
		backspace: () => removeSelected(draft),
		'ctrl+a': () => (draft.selectedIds = draft.page.widgets.map(({ id }) => id)),
		'ctrl+d': () => addWidgets(draft, draft.selected),
		'ctrl+c': () => (clipboard = draft.selected),
		'ctrl+x': () => [(clipboard = draft.selected), removeSelected(draft)],
		'ctrl+v': () => addWidgets(draft, clipboard)
	};

	function onkeydown(event: KeyboardEvent) {
		if (event.target instanceof Element && event.target.closest('input, textarea, dialog')) return;
		const control = event.ctrlKey || event.metaKey ? 'ctrl+' : '';
		const command = KEYS[`${control}${event.shiftKey ? 'shift+' : ''}${event.key.toLowerCase()}`];
		if (!command) return;
		event.preventDefault();
		event.stopPropagation();
		command();
	}

	/** A field commits when it is left, and must do so before the selection changes under it. */
	function commitField({ target }: PointerEvent) {
		const field = document.activeElement;
		if (field instanceof HTMLElement && field !== target && field.matches('input, textarea'))
			field.blur();
	}
</script>

<svelte:window onkeydowncapture={onkeydown} />

<div class="designer">
	<div class="work" onpointerdowncapture={commitField}>
		{#if draft.fault}
			<Notice tone="danger" title="Your last change is not stored." banner>
				{draft.fault}
				{#snippet actions()}
					<Button onclick={() => attempt(() => draft.load(true))}>Show the stored version</Button>
					<Button onclick={() => attempt(() => draft.overwrite())}>Keep mine</Button>
				{/snippet}
			</Notice>
		{/if}
		<Palette onadd={(kind) => addNew(draft, kind, resources)} />
		<Canvas {draft} {feed} {resources} />
		<div class="pages">
			<div class="tabs">
				<Tabs
					label="Pages"
					tabs={draft.panel.pages.map(({ name }, index) => ({ id: String(index), label: name }))}
					value={String(draft.pageIndex)}
					onchange={(id) => draft.showPage(Number(id))}
				/>
			</div>
			<IconButton
				icon={Plus}
				label="Add a page"
				disabled={draft.panel.pages.length >= PANEL_LIMITS.pages}
				onclick={() => addPage(draft)}
			/>
			<span class="spacer"></span>
			<span class="muted" role="status">
				{draft.saving ? 'Storing…' : draft.fault ? '' : 'Stored'}
			</span>
		</div>
	</div>
	<section class="stack" aria-label="Properties">
		{#if draft.selected.length === 0}
			<PanelSettings {draft} />
		{:else}
			<h2 class="caption">
				{only ? WIDGETS[only.kind].title : `${draft.selected.length} widgets`}
			</h2>
			{#if only}
				{#key only.id}<WidgetSettings {draft} id={only.id} {resources} />{/key}
			{/if}
			<ArrangeTools {draft} />
			<p class="muted">Arrow keys move; with Shift they resize. Shift-click selects more.</p>
		{/if}
	</section>
</div>

<style>
	.designer {
		display: grid;
		flex: 1;
		grid-template: minmax(0, 1fr) / minmax(0, 1fr) 256px;
		height: 100%;
		min-height: 0;
	}
	.work {
		display: flex;
		flex-direction: column;
		overflow: auto;
	}
	.pages {
		display: flex;
		align-items: center;
		gap: 4px;
		padding: 0 8px;
		border-top: 1px solid var(--border);
	}
	.tabs {
		overflow-x: auto;
	}
	section {
		padding: 12px;
		border-left: 1px solid var(--border);
		background: var(--surface);
		overflow: auto;
	}
</style>
