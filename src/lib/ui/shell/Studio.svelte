<script lang="ts">
	import { onMount, type Snippet } from 'svelte';
	import { asset } from '$app/paths';
	import { Overlays } from '$lib/ui/kit';
	import { persistence } from '$lib/ui/pwa/persistence.svelte';
	import { updates } from '$lib/ui/pwa/updates.svelte';
	import { Library, provideLibrary } from '$lib/ui/shows/library.svelte';
	import Opening from './Opening.svelte';
	import Shell from './Shell.svelte';
	import ShowScope from './ShowScope.svelte';
	import { theme } from './theme';

	let { children }: { children: Snippet } = $props();

	const library = provideLibrary(new Library());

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

{#each library.session ? [library.session] : [] as session (session)}
	<ShowScope {session}>
		{#each [library.link ?? session.link] as link (link)}
			<Shell {link}>{@render children()}</Shell>
		{/each}
	</ShowScope>
{:else}
	<Opening />
{/each}
<Overlays />
