<script lang="ts">
	import Lock from '@lucide/svelte/icons/lock';
	import LockOpen from '@lucide/svelte/icons/lock-open';
	import Maximize from '@lucide/svelte/icons/maximize';
	import type { OfferedPanel } from '$lib/services/panels/api';
	import AlertButton from '$lib/ui/alerts/AlertButton.svelte';
	import Button from '$lib/ui/kit/Button.svelte';
	import IconButton from '$lib/ui/kit/IconButton.svelte';
	import { counted } from '$lib/ui/kit/words';
	import type { PanelFeed } from './feed.svelte';

	interface Props {
		panel: OfferedPanel;
		pageIndex: number;
		feed: PanelFeed;
		live: boolean;
		onlock: () => void;
	}
	let { panel, pageIndex = $bindable(), feed, live, onlock }: Props = $props();

	/** Green only when the show runs and nothing is known to be wrong. */
	const [color, words] = $derived.by(() => {
		const { state, mode, devicesUnwell = 0, alerts = 0 } = feed.status ?? {};
		if (!live) return ['red', 'Not connected'];
		if (mode === 'simulated') return ['amber', 'Simulated devices'];
		if (state !== 'running') return ['amber', 'Not running'];
		if (devicesUnwell > 0) return ['red', `${counted(devicesUnwell, 'device')} not working`];
		return alerts > 0 ? ['amber', 'Needs attention'] : ['green', 'Live'];
	});

	let fullscreenElement = $state<Element | null>(null);
</script>

<svelte:document bind:fullscreenElement />

<header>
	<div class="title">
		<h1 class="truncate">{panel.title}</h1>
		<span class="truncate" data-color={color}>
			{words}{panel.published ? '' : ' · Draft'}
		</span>
	</div>
	{#if panel.pages.length > 1}
		<nav aria-label="Pages">
			{#each panel.pages as page, index (index)}
				<button
					aria-current={index === pageIndex ? 'page' : undefined}
					onclick={() => (pageIndex = index)}
				>
					{page.name}
				</button>
			{/each}
		</nav>
	{/if}
	<div class="tools">
		{#if live}<AlertButton controller={feed.controller} />{/if}
		{#if panel.hasPin}
			<Button
				icon={panel.locked ? LockOpen : Lock}
				variant={panel.locked ? 'primary' : 'default'}
				disabled={!live}
				onclick={onlock}
			>
				{panel.locked ? 'Unlock' : 'Lock'}
			</Button>
		{/if}
		{#if document.fullscreenEnabled && !fullscreenElement}
			<IconButton
				icon={Maximize}
				label="Full screen"
				variant="default"
				onclick={() => document.documentElement.requestFullscreen().catch(() => {})}
			/>
		{/if}
	</div>
</header>

<style>
	header {
		--control: max(44px, 2.75em);
		display: flex;
		align-items: center;
		gap: 6px 16px;
		padding: 6px 0.8em;
		border-bottom: 1px solid var(--border);
	}
	.title {
		display: grid;
		flex: 1 1 9em;
		min-width: 8em;
		line-height: 1.25;
	}
	h1 {
		font-size: 1.1em;
	}
	span {
		color: var(--color);
		font-size: 0.8em;
		font-weight: 500;
	}
	nav,
	.tools {
		display: flex;
		gap: 6px;
	}
	nav {
		overflow-x: auto;
	}
	nav button {
		flex: 1 0 auto;
		height: var(--control);
		padding: 0 1.1em;
		border: 0;
		border-radius: var(--radius);
		background: none;
		color: var(--muted);
		font-weight: 600;
		cursor: pointer;
	}
	nav [aria-current] {
		background: var(--hover);
		color: var(--text);
		box-shadow: inset 0 -3px var(--accent);
	}
	@media (width < 560px) {
		header {
			flex-wrap: wrap;
		}
		nav {
			flex-basis: 100%;
			order: 1;
		}
	}
</style>
