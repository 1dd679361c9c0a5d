<!-- The schedule as venue staff see it: no editor around it, and sized for fingers. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import { resolve } from '$app/paths';
	import AlertButton from '$lib/ui/alerts/AlertButton.svelte';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import type { ControllerLink } from '$lib/ui/controller/link.svelte';
	import { attempt, Button, Notice, Overlays } from '$lib/ui/kit';
	import Scheduler from './Scheduler.svelte';

	let { link, logOut }: { link: ControllerLink; logOut?: () => Promise<void> } = $props();

	const status = useTopic(
		'status',
		untrack(() => link)
	);
	const lost = $derived(link.state !== 'connected');
</script>

<div class="staff">
	<header>
		<h1>Schedule</h1>
		<span class="muted truncate spacer">{status.value?.script.name}</span>
		<AlertButton controller={link} />
		<a class="button ghost" href={resolve(`/staff/?${location.search.slice(1)}`)}>Home</a>
		{#if logOut}<Button variant="ghost" onclick={() => attempt(logOut)}>Log out</Button>{/if}
	</header>
	{#if lost}
		<div class="lost">
			<Notice tone="danger" title="Connection lost." banner>
				What you see may be out of date, and nothing can be saved. Reconnecting…
			</Notice>
		</div>
	{/if}
	<main><Scheduler controller={link} /></main>
	<Overlays />
</div>

<style>
	.staff {
		--control: 44px;
		--radius: 8px;
		--radius-lg: 12px;
		--text-sm: 13px;
		--text-md: 16px;
		display: flex;
		flex-direction: column;
		min-height: 100vh;
		min-height: 100dvh;
		/* Safari zooms in on a field with smaller text. */
		font-size: 16px;
	}
	.staff :global(dialog h2) {
		font-size: 19px;
	}
	.staff :global(input[type='checkbox']) {
		width: 22px;
		height: 22px;
	}
	header {
		display: flex;
		align-items: center;
		gap: 0 8px;
		min-height: 48px;
		padding: 4px 8px 4px 16px;
		border-bottom: 1px solid var(--border);
		background: var(--surface);
	}
	h1 {
		font-size: 18px;
	}
	.lost {
		position: sticky;
		top: 0;
		z-index: 2;
	}
	main {
		display: flex;
		flex: 1;
		padding: 12px 16px 16px;
	}
	/* A phone on its side has no height to spare. */
	@media (height < 500px) {
		.staff {
			--control: 40px;
			font-size: 15px;
		}
		header {
			min-height: 0;
			order: 1;
		}
		main {
			padding-top: 8px;
		}
		main :global(.scheduler) {
			gap: 6px;
		}
	}
</style>
