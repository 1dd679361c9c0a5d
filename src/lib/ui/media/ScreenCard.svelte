<script lang="ts">
	import ExternalLink from '@lucide/svelte/icons/external-link';
	import type { ScreenSummary } from '$lib/services/screens/api';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { attempt, Badge, Button, counted } from '$lib/ui/kit';
	import Preview from '$lib/ui/playback/Preview.svelte';
	import { openWindow } from './actions';
	import PairDialog from './PairDialog.svelte';

	let { screen }: { screen: ScreenSummary } = $props();

	const doc = useDocument();
	const controller = useController();
	const { name, pages } = $derived(screen);
	let pairing = $state(false);
</script>

<section class="card" aria-label="Screen {name}">
	<div class="view"><Preview {controller} {name} /></div>
	<div class="cluster">
		<h3 class="spacer truncate">{name}</h3>
		{#if pages.some(({ blocked }) => blocked)}
			<Badge tone="warn" title="Click its page once.">Sound blocked</Badge>
		{:else if pages.length > 0}
			<Badge tone="ok" title={pages.map(({ caller }) => caller).join('\n')}>
				On {counted(pages.length, 'page')}
			</Badge>
		{:else}
			<Badge>No page shows it</Badge>
		{/if}
	</div>
	<div class="cluster">
		<Button icon={ExternalLink} onclick={() => attempt(() => openWindow(doc, name))}>
			Open its window
		</Button>
		<Button onclick={() => (pairing = true)}>Another machine…</Button>
	</div>
</section>

{#if pairing}<PairDialog {name} onclose={() => (pairing = false)} />{/if}

<style>
	section {
		display: grid;
		gap: 10px;
		width: 340px;
		max-width: 100%;
		padding: 10px;
	}
	.view {
		position: relative;
		aspect-ratio: 16 / 9;
		border-radius: 4px;
		overflow: hidden;
	}
</style>
