<script lang="ts">
	import Moon from '@lucide/svelte/icons/moon';
	import PanelLeft from '@lucide/svelte/icons/panel-left';
	import Sun from '@lucide/svelte/icons/sun';
	import * as v from 'valibot';
	import { resolve } from '$app/paths';
	import type { Pathname } from '$app/types';
	import { IconButton, Preference } from '$lib/ui/kit';
	import { currentPath } from '$lib/ui/navigation/go';
	import { SCREENS } from '$lib/ui/navigation/screens';
	import { switchTheme, theme } from './theme';

	const labelled = new Preference('labelledRail', v.boolean(), innerWidth >= 1280);
</script>

<nav aria-label="Screens" class={{ labelled: labelled.value }}>
	<div class="screens">
		{#each SCREENS as screen, index (screen.path)}
			{#if screen.section !== SCREENS[index - 1]?.section}
				<div class="caption" aria-hidden="true">{labelled.value ? screen.section : ''}</div>
			{/if}
			<a
				href={resolve(screen.path as Pathname)}
				aria-current={screen.path === currentPath() ? 'page' : undefined}
				title={labelled.value ? undefined : screen.title}
			>
				<screen.icon size={16} />
				<span class={labelled.value ? 'truncate' : 'visually-hidden'}>{screen.title}</span>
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
		width: 136px;
	}
	.screens {
		display: flex;
		flex: 1;
		flex-direction: column;
		padding: 0 6px;
		overflow: hidden auto;
		scrollbar-width: none;
	}
	.labelled .screens {
		scrollbar-width: thin;
	}
	.caption {
		padding: 14px 8px 4px;
		font-size: 10px;
	}
	.caption:empty {
		margin: 6px 4px;
		padding: 0;
	}
	.caption:empty:not(:first-child) {
		border-top: 1px solid var(--border);
	}
	a {
		position: relative;
		display: flex;
		align-items: center;
		gap: 8px;
		height: calc(var(--control) + 1px);
		/* On a low window the links close up, so that the last is not hidden. */
		min-height: calc(var(--control) - 4px);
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
