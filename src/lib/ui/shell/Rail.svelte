<script lang="ts">
	import Moon from '@lucide/svelte/icons/moon';
	import PanelLeft from '@lucide/svelte/icons/panel-left';
	import Sun from '@lucide/svelte/icons/sun';
	import * as v from 'valibot';
	import { resolve } from '$app/paths';
	import { IconButton, Preference } from '$lib/ui/kit';
	import { currentScreen, type Route } from '$lib/ui/navigation/go';
	import { ENTRY_ICONS } from '$lib/ui/navigation/icons';
	import { ENTRIES, type Entry } from '$lib/ui/navigation/screens';
	import { switchTheme, theme } from './theme';

	const labelled = new Preference('labelledRail', v.boolean(), innerWidth >= 1280);
</script>

<nav aria-label="Screens" class={{ labelled: labelled.value }}>
	<div class="screens">
		{#each Object.keys(ENTRIES) as Entry[] as entry (entry)}
			{@const Glyph = ENTRY_ICONS[entry]}
			<a
				href={resolve(ENTRIES[entry][0].path as Route)}
				aria-current={entry === currentScreen()?.entry ? 'page' : undefined}
				title={labelled.value ? undefined : entry}
			>
				<Glyph size={16} />
				<span class={labelled.value ? 'truncate' : 'visually-hidden'}>{entry}</span>
			</a>
		{/each}
	</div>
	<div class="cluster">
		<IconButton
			icon={theme.value === 'dark' ? Sun : Moon}
			label={theme.value === 'dark' ? 'Use the light theme' : 'Use the dark theme'}
			onclick={switchTheme}
		/>
		<IconButton
			icon={PanelLeft}
			label={labelled.value ? 'Hide screen names' : 'Show screen names'}
			onclick={() => (labelled.value = !labelled.value)}
		/>
	</div>
</nav>

<style>
	nav {
		display: flex;
		flex: none;
		flex-direction: column;
		width: calc(var(--control) + 17px);
		border-right: 1px solid var(--border);
		background: var(--surface);
	}
	nav.labelled {
		width: 130px;
	}
	.screens {
		display: flex;
		flex: 1;
		flex-direction: column;
		gap: 2px;
		padding: 6px;
		overflow: hidden auto;
		scrollbar-width: none;
	}
	a {
		position: relative;
		display: flex;
		align-items: center;
		gap: 8px;
		flex: none;
		height: calc(var(--control) + 4px);
		padding: 0 calc(var(--control) / 2 - 6px);
		border-radius: var(--radius);
		color: var(--muted);
		font-weight: 500;
		text-decoration: none;
	}
	a:hover {
		color: var(--text);
	}
	a[aria-current] {
		background: var(--hover);
		color: var(--text);
	}
	.cluster {
		justify-content: space-between;
		gap: 0;
		padding: 8px;
	}
</style>
