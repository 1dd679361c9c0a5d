<script lang="ts">
	/* eslint-disable svelte/no-navigation-without-resolve -- only the query changes */
	import Printer from '@lucide/svelte/icons/printer';
	import { tick } from 'svelte';
	import { page as address } from '$app/state';
	import { Button, Page, TextField } from '$lib/ui/kit';
	import KeyLists from './KeyLists.svelte';
	import './manual.css';

	let manual = $state.raw<typeof import('./manual')>();
	let query = $state('');
	let reader = $state<HTMLElement>();
	void import('./manual').then((loaded) => (manual = loaded));

	const wanted = $derived(address.url.searchParams.get('page') ?? '');
	const html = $derived(manual?.htmlOf(wanted));
	const found = $derived(query.trim() ? manual?.find(query) : undefined);

	$effect(() => {
		const anchor = decodeURIComponent(address.url.hash.slice(1));
		if (!html || found) return;
		void tick().then(() => {
			reader?.scrollTo(0, 0);
			if (anchor) document.getElementById(anchor)?.scrollIntoView();
		});
	});
</script>

<Page title="Help" flush>
	{#snippet actions()}
		<TextField
			label="Search the manual"
			hideLabel
			type="search"
			placeholder="Search the manual"
			bind:value={query}
		/>
		{#if html && !found}<Button icon={Printer} onclick={() => print()}>Print</Button>{/if}
	{/snippet}
	<div class="panes">
		<nav aria-label="The manual">
			<a href="?page=keys" aria-current={html ? undefined : 'page'} onclick={() => (query = '')}>
				Keys
			</a>
			{#each manual?.CONTENTS ?? [] as { topic, pages } (topic)}
				<h2 class="caption">{topic}</h2>
				{#each pages as { page, title } (page)}
					<a
						href="?page={page}"
						aria-current={page === wanted ? 'page' : undefined}
						onclick={() => (query = '')}
					>
						{title}
					</a>
				{/each}
			{/each}
		</nav>
		<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
		<div class="reader" tabindex="0" bind:this={reader}>
			{#if found}
				<ul class="manual" aria-label="Search results">
					{#each found as { page, pageTitle, anchor, title, excerpt }, at (at)}
						<li>
							<a href="?page={page}#{anchor}" onclick={() => (query = '')}>
								{title === pageTitle ? title : `${pageTitle} › ${title}`}
							</a>
							<p class="muted">{excerpt}</p>
						</li>
					{:else}
						<li>Nothing in the manual has all of those words. Try fewer.</li>
					{/each}
				</ul>
			{:else if html}
				<!-- eslint-disable-next-line svelte/no-at-html-tags -- our own pages, with any HTML in them escaped -->
				<article class="manual">{@html html}</article>
			{:else}
				<KeyLists />
			{/if}
		</div>
	</div>
</Page>

<style>
	.panes {
		display: grid;
		flex: 1;
		grid-template-columns: minmax(170px, 250px) minmax(0, 1fr);
		min-height: 0;
	}
	nav {
		padding: 8px;
		overflow: auto;
		border-right: 1px solid var(--border);
	}
	nav a {
		display: flex;
		align-items: center;
		min-height: var(--control);
		padding: 2px 8px;
		border-radius: var(--radius);
		color: var(--text);
		text-decoration: none;
	}
	nav a:hover,
	nav a[aria-current] {
		background: var(--hover);
	}
	nav a[aria-current] {
		font-weight: 600;
	}
	h2 {
		margin: 14px 8px 4px;
	}
	.reader {
		padding: 16px 28px 48px;
		overflow: auto;
	}
	ul {
		padding: 0;
		list-style: none;
	}
</style>
