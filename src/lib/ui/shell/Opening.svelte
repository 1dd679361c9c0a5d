<!-- Shown while no show is open: a wait, a login, or what went wrong. -->
<script lang="ts">
	import LoginForm from '$lib/ui/controller/LoginForm.svelte';
	import { chosen, PLACE_NAMES } from '$lib/ui/controller/switch.svelte';
	import { Button, Notice } from '$lib/ui/kit';
	import { useLibrary } from '$lib/ui/shows/library.svelte';
	import ShowsScreen from '$lib/ui/shows/ShowsScreen.svelte';

	const library = useLibrary();
	const host = $derived(library.owner === 'host' ? chosen.host : undefined);
	const fault = $derived(host?.reason || library.fault);
</script>

<svelte:head><title>Cuewright</title></svelte:head>

{#if library.owner !== 'browser'}
	<main class="centred stack">
		{#if host?.info && host.info.role !== 'administrator'}
			<h1>Log in to this host</h1>
			<LoginForm role="administrator" onlogin={() => host.retry()} />
		{:else}
			<h1>Opening the show on {PLACE_NAMES[library.owner]}…</h1>
			{#if fault}
				<Notice tone="warn">{fault}</Notice>
				<Button onclick={() => library.reopen()}>Try again</Button>
			{/if}
		{/if}
		<Button variant="ghost" onclick={() => library.switchTo('browser')}>
			Work in this browser instead
		</Button>
	</main>
{:else if library.fault}
	<main>
		<Notice banner tone="danger" title="The show cannot be opened.">{library.fault}</Notice>
		<ShowsScreen />
	</main>
{:else}
	<main class="centred" aria-busy="true"><p class="muted">Opening…</p></main>
{/if}

<style>
	main {
		display: flex;
		flex-direction: column;
		height: 100dvh;
	}
	.centred {
		align-items: center;
		justify-content: center;
		padding: 16px;
	}
</style>
