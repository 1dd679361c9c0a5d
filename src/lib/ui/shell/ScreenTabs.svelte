<script lang="ts">
	import { resolve } from '$app/paths';
	import { currentScreen, type Route } from '$lib/ui/navigation/go';
	import { SCREENS } from '$lib/ui/navigation/screens';

	const current = $derived(currentScreen());
	const tabs = $derived(SCREENS.filter(({ entry }) => entry === current?.entry));
</script>

<nav aria-label="Tabs">
	{#each tabs as { title, path, group } (path)}
		{#if group}<span class="caption">{group}</span>{/if}
		<a href={resolve(path as Route)} aria-current={path === current?.path ? 'page' : undefined}>
			{title}
		</a>
	{/each}
</nav>

<style>
	nav {
		display: flex;
		align-items: center;
		max-width: 100%;
		margin: -4px 0 -4px -12px;
		overflow-x: auto;
	}
	a {
		padding: 0 12px;
		outline-offset: -2px;
		color: var(--muted);
		font-weight: 500;
		line-height: calc(var(--control) + 8px);
		text-decoration: none;
		white-space: nowrap;
	}
	a:hover,
	a[aria-current] {
		color: var(--text);
	}
	a[aria-current] {
		box-shadow: inset 0 -2px var(--accent);
	}
	.caption {
		padding: 1px 4px 0 12px;
		font-size: 10px;
	}
	a + .caption {
		margin-left: 8px;
		padding-left: 20px;
		border-left: 1px solid var(--border-strong);
	}
</style>
