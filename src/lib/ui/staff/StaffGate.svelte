<!--
	Finds a staff page its controller: the show in this browser for `?show=` or on a plain web server,
	and otherwise the host's, after a login.
-->
<script lang="ts">
	import { onDestroy, type Snippet } from 'svelte';
	import { callHost } from '$lib/remote/host/host-calls';
	import { mayActAs, type Role } from '$lib/runtime/controller';
	import { messageOf } from '$lib/text/problem';
	import type { ControllerLink } from '$lib/ui/controller/link.svelte';
	import { connectToHost } from '$lib/ui/controller/connect';
	import LoginForm from '$lib/ui/controller/LoginForm.svelte';

	interface Props {
		title: string;
		role: Role;
		/** `logOut` is given when there is a login to end. */
		children: Snippet<
			[link: ControllerLink, logOut: (() => Promise<void>) | undefined, role: Role]
		>;
	}
	let { title, role, children }: Props = $props();

	const showId = new URLSearchParams(location.search).get('show');
	const host = showId === null ? connectToHost() : undefined;
	onDestroy(() => host?.close());

	let local = $state.raw<ControllerLink>();
	let fault = $state('');
	const runsHere = $derived(!host || host.info === null);
	const link = $derived(runsHere ? local : host);
	const admitted = $derived(
		!host?.info || (host.info.role !== null && mayActAs(host.info.role, role))
	);

	// The engine and its storage are loaded only by a page that runs the show itself.
	$effect(() => {
		if (!runsHere) return;
		import('./open-local')
			.then(async ({ openLocal }) => (local = await openLocal(showId ?? '')))
			.catch((error: unknown) => (fault = messageOf(error)));
	});

	async function logOut() {
		await callHost('logout', {});
		host?.retry();
	}

	function runHere() {
		location.search = `${location.search}&show=`.replace(/^&/, '');
	}
</script>

<svelte:head><title>{title} · Cuewright</title></svelte:head>

{#if admitted && link && link.generation > 0}
	{@render children(
		link,
		host?.info && !host.info.local ? logOut : undefined,
		host?.info?.role ?? 'administrator'
	)}
{:else}
	<main class="stack">
		<h1>{title}</h1>
		{#if !admitted}
			<LoginForm {role} onlogin={() => host?.retry()} />
		{:else if fault}
			<p role="alert">{fault}</p>
		{:else}
			<p role="status">Waiting for the show. This page connects by itself.</p>
			<p class="muted">{link?.reason}</p>
			{#if host?.state === 'lost' && (host.info?.local ?? isSecureContext)}
				<button class="button" onclick={runHere}>Run the show in this browser</button>
			{/if}
		{/if}
	</main>
{/if}

<style>
	main {
		--control: 48px;
		align-items: center;
		justify-content: center;
		min-height: 100vh;
		min-height: 100dvh;
		padding: 16px;
		font-size: 16px;
	}
	h1 {
		font-size: 26px;
	}
	p {
		text-align: center;
	}
</style>
