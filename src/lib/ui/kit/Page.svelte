<script lang="ts">
	import type { Snippet } from 'svelte';
	import { usePageTabs } from './page-tabs';

	interface Props {
		/** Left out where the content has its own heading. */
		title?: string;
		description?: string;
		/** The content fills the page, with no padding, and does its own scrolling. */
		flush?: boolean;
		actions?: Snippet;
		children: Snippet;
	}
	let { title, description, flush, actions, children }: Props = $props();
	const tabs = usePageTabs();
	const Tabs = $derived(tabs());
</script>

<svelte:head>
	{#if title}<title>{title} · Cuewright</title>{/if}
</svelte:head>

<div class="page">
	<header>
		{#if title}<h1 class={{ 'visually-hidden': Tabs }}>{title}</h1>{/if}
		{#if Tabs}<Tabs />{/if}
		<p class={['muted truncate', { aside: Tabs }]} title={description}>{description}</p>
		{@render actions?.()}
	</header>
	<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
	<div class={['content', { flush }]} tabindex={flush ? undefined : 0}>{@render children()}</div>
</div>

<style>
	.page,
	.content {
		display: flex;
		flex: 1;
		flex-direction: column;
		min-width: 0;
		min-height: 0;
	}
	header {
		display: flex;
		flex-wrap: wrap;
		align-items: center;
		gap: 8px;
		min-height: calc(var(--control) + 9px);
		padding: 4px 12px 4px 16px;
		border-bottom: 1px solid var(--border);
	}
	p {
		flex: 1 1 0;
		margin-left: 4px;
		font-size: var(--text-sm);
	}
	/* Next to the tabs it would look like one of them. */
	.aside {
		margin-right: 4px;
		text-align: right;
	}
	.content {
		position: relative;
		overflow: auto;
	}
	.content:not(.flush) {
		gap: 16px;
		padding: 16px;
	}
	.content:not(.flush) > :global(*) {
		flex-shrink: 0;
	}
</style>
