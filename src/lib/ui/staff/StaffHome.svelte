<!-- The one address for all staff. It offers what the login may use, and goes straight there if that is one thing. -->
<script lang="ts">
	import { onMount, untrack } from 'svelte';
	import { resolve } from '$app/paths';
	import { mayActAs, type Role } from '$lib/runtime/controller';
	import AlertButton from '$lib/ui/alerts/AlertButton.svelte';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import type { ControllerLink } from '$lib/ui/controller/link.svelte';
	import { attempt, Button, Overlays } from '$lib/ui/kit';

	interface Props {
		link: ControllerLink;
		role: Role;
		logOut?: () => Promise<void>;
	}
	let { link, role, logOut }: Props = $props();

	const PLACES = [
		{ role: 'operator', path: '/kiosk/', title: 'Show control', text: 'Start and stop shows now' },
		{
			role: 'scheduler',
			path: '/schedule/',
			title: 'Schedule',
			text: 'Hours, shows and special days'
		},
		{ role: 'administrator', path: '/', title: 'Editor', text: 'Program the show and its devices' }
	] as const;
	const query = location.search.slice(1);
	const status = useTopic(
		'status',
		untrack(() => link)
	);

	onMount(() => {
		if (!mayActAs(role, 'scheduler')) location.replace(resolve('/kiosk/') + location.search);
	});
</script>

<main class="stack">
	<h1>{status.value?.script.name || 'Staff'}</h1>
	<nav class="stack" aria-label="Pages">
		{#each PLACES.filter((place) => mayActAs(role, place.role)) as { path, title, text } (path)}
			<a class="card" href={resolve(query ? `${path}?${query}` : path)} data-sveltekit-reload>
				<strong>{title}</strong><span class="muted">{text}</span>
			</a>
		{/each}
	</nav>
	<div class="cluster">
		<AlertButton controller={link} />
		{#if logOut}<Button variant="ghost" onclick={() => attempt(logOut)}>Log out</Button>{/if}
	</div>
	<Overlays />
</main>

<style>
	main {
		--control: 48px;
		max-width: 28rem;
		margin: 0 auto;
		padding: 10vh 16px 16px;
		font-size: 16px;
	}
	h1 {
		font-size: 26px;
	}
	a {
		display: grid;
		color: var(--text);
		text-decoration: none;
	}
	a:hover {
		background: var(--hover);
	}
	strong {
		font-size: 20px;
	}
</style>
