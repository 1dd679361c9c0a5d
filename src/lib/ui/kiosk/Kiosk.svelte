<script lang="ts">
	import { onMount, untrack } from 'svelte';
	import type { Controller } from '$lib/runtime/controller';
	import { nameKey } from '$lib/text/names';
	import AlertButton from '$lib/ui/alerts/AlertButton.svelte';
	import { keepAwake } from './awake';
	import { PanelFeed } from './feed.svelte';
	import KioskPanel from './KioskPanel.svelte';

	let { controller, connected }: { controller: Controller; connected: boolean } = $props();

	const feed = new PanelFeed(untrack(() => controller));
	onMount(() => feed.watch());

	const query = new URLSearchParams(location.search);
	const keyOf = (path: string) => nameKey(path).replace(/\.panel$/, '');
	const wanted = keyOf(query.get('panel') ?? '');
	const published = $derived(feed.panels?.filter((panel) => panel.published) ?? []);
	const panel = $derived.by(() => {
		if (wanted) return feed.panels?.find(({ path }) => keyOf(path) === wanted);
		return published.length === 1 ? published[0] : undefined;
	});

	// What was heard before the link went does not count after it.
	$effect(() => {
		if (!connected) feed.heard = false;
	});

	function addressOf(path: string): string {
		return `?${new URLSearchParams({ ...Object.fromEntries(query), panel: path })}`;
	}
</script>

<svelte:window oncontextmenu={(event) => event.preventDefault()} />

<div class="kiosk" data-panel-theme={panel?.theme ?? 'dark'}>
	<video muted playsinline aria-hidden="true" tabindex="-1" {@attach keepAwake}></video>
	{#if panel}
		{#key panel.path}<KioskPanel {panel} {feed} live={connected && feed.heard} />{/key}
	{:else}
		<main>
			{#if !feed.panels}
				<h1>Waiting for the show…</h1>
				<p class="muted">This page connects by itself as soon as the controller is running.</p>
			{:else if published.length === 0}
				<h1>No panel is published</h1>
				<p class="muted">Ask an administrator to publish one, under Panels in the editor.</p>
			{:else}
				<h1>{wanted ? 'That panel is not published' : 'Choose a panel'}</h1>
				{#each published as { path, title } (path)}
					<!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- only the query changes -->
					<a class="button" href={addressOf(path)} data-sveltekit-reload>{title}</a>
				{/each}
			{/if}
			{#if connected}<AlertButton {controller} />{/if}
		</main>
	{/if}
</div>

<style>
	.kiosk {
		--control: 56px;
		--radius: 9px;
		--radius-lg: 14px;
		position: fixed;
		inset: 0;
		display: flex;
		flex-direction: column;
		font-size: max(16px, 1.9vmin);
		user-select: none;
		-webkit-user-select: none;
		-webkit-touch-callout: none;
		touch-action: manipulation;
	}
	:global(html:has(.kiosk)) {
		overscroll-behavior: none;
	}
	.kiosk :global(dialog) {
		font-size: 17px;
	}
	.kiosk :global(dialog h2) {
		font-size: 20px;
	}
	.kiosk :global(dialog .footer .button) {
		flex: 1;
	}
	video {
		position: absolute;
		z-index: -1;
		width: 100%;
		height: 100%;
		opacity: 0.01;
	}
	main {
		display: grid;
		gap: 12px;
		width: min(28em, 100% - 32px);
		margin: auto;
		overflow: auto;
		text-align: center;
	}
	h1 {
		font-size: 1.5em;
	}
</style>
