<script lang="ts">
	import { untrack, type Snippet } from 'svelte';
	import type { Mode } from '$lib/runtime/api';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import { KEEP_THE_TAB } from '$lib/ui/controller/live-tab';
	import { localShow } from '$lib/ui/controller/local.svelte';
	import { chosen } from '$lib/ui/controller/switch.svelte';
	import { useSession } from '$lib/ui/document/session.svelte';
	import { attempt, Badge, Button, Dialog } from '$lib/ui/kit';
	import { goTo } from '$lib/ui/navigation/go';
	import Readiness from '$lib/ui/readiness/Readiness.svelte';
	import { useLibrary } from '$lib/ui/shows/library.svelte';
	import { connection } from '$lib/ui/unit/connection.svelte';
	import { whyNotEditable } from '$lib/ui/unit/limits';
	import { describeRoute } from '$lib/ui/unit/route';

	let { onclose }: { onclose: () => void } = $props();

	const library = useLibrary();
	const session = useSession();
	const { host } = untrack(() => chosen);
	const hostStatus = host && useTopic('status', host);
	const here = $derived(chosen.place === 'browser');
	const live = $derived(library.browserMode === 'live');
	const onHost = $derived(chosen.place === 'host');

	const act = (action: () => unknown) => () => {
		onclose();
		void attempt(action);
	};

	async function runHere(mode: Mode) {
		await library.switchTo('browser');
		await localShow.link.call('show.setMode', { mode });
	}

	const openUnit = () =>
		library.switchTo('unit', whyNotEditable(connection.unit) ? 'browser' : 'unit');
</script>

{#snippet option(title: string, now: boolean, text: string, action: Snippet, more?: Snippet)}
	<li aria-current={now}>
		<h3>
			{title}
			{#if now}<Badge tone="info">Chosen</Badge>{/if}
		</h3>
		<p class="muted">{text}</p>
		<div class="action">{@render action()}</div>
		{#if more}<div class="more">{@render more()}</div>{/if}
	</li>
{/snippet}

{#snippet simulate()}
	{#if !here || live}<Button onclick={act(() => runHere('simulated'))}>Simulate</Button>{/if}
{/snippet}

{#snippet goLive()}
	{#if here && !live}
		<Button variant="danger" onclick={act(() => runHere('live'))}>Go live</Button>
	{:else if !here}
		<!-- Going live is a second step, taken with the show and what it lacks in view. -->
		<Button onclick={act(() => library.switchTo('browser'))}>Open its show</Button>
	{/if}
{/snippet}

{#snippet openHost()}
	{#if host && !onHost}
		<Button onclick={act(() => library.switchTo('host'))}>Open the host's show</Button>
	{:else if host && hostStatus?.value?.mode === 'simulated'}
		<Button variant="danger" onclick={act(() => host.call('show.setMode', { mode: 'live' }))}>
			Go live on the host
		</Button>
	{/if}
{/snippet}

{#snippet connectUnit()}
	{#if !connection.unit}
		<Button onclick={act(() => goTo('/connect/'))}>Connect…</Button>
	{:else if chosen.place !== 'unit' || (session.place !== 'unit' && !whyNotEditable(connection.unit))}
		<Button onclick={act(openUnit)}>Open the unit's show</Button>
	{/if}
{/snippet}

{#snippet readiness()}<Readiness onleave={onclose} />{/snippet}

<Dialog title="Choose the controller" width={620} {onclose}>
	<ul>
		{@render option(
			'Simulator',
			here && !live,
			live
				? "This browser's show lets go of its ports and devices, and talks to simulators instead."
				: "Runs this browser's show against simulators. No equipment moves.",
			simulate
		)}
		{@render option(
			'This browser',
			here && live,
			live
				? `Its show is live: events reach real ports and devices. ${KEEP_THE_TAB}`
				: `Events will reach real ports and devices, and each edit takes effect at once. Make sure that it is safe for the equipment to move. ${KEEP_THE_TAB}`,
			goLive,
			here ? readiness : undefined
		)}
		{@render option(
			'The host',
			onHost,
			host
				? `${location.host} runs ${hostStatus?.value?.script.name || 'a show'} with no browser. Each edit reaches it once it has been checked.`
				: 'To run a show with no browser, start "cuewright run" on its card, and open the address that it prints.',
			openHost,
			onHost ? readiness : undefined
		)}
		{@render option(
			'A unit on a cable',
			chosen.place === 'unit',
			connection.unit
				? `${connection.unit.controller.identity.version}, ${describeRoute(connection.unit.route)}.`
				: 'A V Series unit or another Cuewright, by its programmer port or the network.',
			connectUnit
		)}
	</ul>
	{#snippet footer()}<Button onclick={onclose}>Cancel</Button>{/snippet}
</Dialog>

<style>
	ul {
		display: grid;
		gap: 8px;
		padding: 0;
	}
	li {
		display: grid;
		grid-template-columns: minmax(0, 1fr) auto;
		gap: 2px 16px;
		padding: 10px 12px;
		border: 1px solid var(--border);
		border-radius: var(--radius-lg);
		background: var(--bg);
	}
	li[aria-current='true'] {
		border-color: var(--accent);
	}
	.action {
		grid-area: 1 / 2 / 3;
		align-self: center;
	}
	.more {
		grid-column: 1 / -1;
		margin-top: 6px;
	}
</style>
