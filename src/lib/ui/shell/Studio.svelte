<script lang="ts">
	import { onMount, type Snippet } from 'svelte';
	import { asset } from '$app/paths';
	import { provideController } from '$lib/ui/controller/context.svelte';
	import { localShow } from '$lib/ui/controller/local.svelte';
	import { Notice, Overlays } from '$lib/ui/kit';
	import { persistence } from '$lib/ui/pwa/persistence.svelte';
	import { updates } from '$lib/ui/pwa/updates.svelte';
	import { Library, provideLibrary } from '$lib/ui/shows/library.svelte';
	import ShowsScreen from '$lib/ui/shows/ShowsScreen.svelte';
	import Shell from './Shell.svelte';
	import { theme } from './theme';

	let { children }: { children: Snippet } = $props();

	const library = provideLibrary(new Library());
	provideController(localShow.link);

	library.start();
	onMount(() => updates.start());
	onMount(() => void persistence.ask());
	$effect.pre(() => {
		document.documentElement.dataset.theme = theme.value;
	});
</script>

<svelte:head>
	<link rel="manifest" href={asset('/manifest.webmanifest')} />
	<link rel="icon" href={asset('/icon.svg')} />
	<link rel="apple-touch-icon" href={asset('/icon-192.png')} />
	<meta name="theme-color" content={theme.value === 'dark' ? '#17191d' : '#f5f6f8'} />
</svelte:head>

{#if library.session}
	{#each [library.session] as session (session)}
		<Shell {session}>{@render children()}</Shell>
	{/each}
{:else if library.fault}
	<main>
		<Notice banner tone="danger" title="The show cannot be opened.">{library.fault}</Notice>
		<ShowsScreen />
	</main>
{:else}
	<main class="opening" aria-busy="true"><p class="muted">Opening…</p></main>
{/if}
<Overlays />

<style>
	main {
		display: flex;
		flex-direction: column;
		height: 100dvh;
	}
	.opening {
		align-items: center;
		justify-content: center;
	}
</style>
