<!-- Moves whole shows between this browser and a host that runs one. -->
<script lang="ts">
	import Download from '@lucide/svelte/icons/download';
	import Upload from '@lucide/svelte/icons/upload';
	import { liveQuery } from 'dexie';
	import { untrack } from 'svelte';
	import type { Card } from '$lib/card/card';
	import { withoutMedia } from '$lib/card/media';
	import { zipCard } from '$lib/card/zip';
	import { listShows } from '$lib/storage/shows';
	import { fetchCard, rememberFetched } from '$lib/ui/controller/card-transfer';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import type { ControllerLink } from '$lib/ui/controller/link.svelte';
	import SendDialog from '$lib/ui/controller/SendDialog.svelte';
	import TakeBack from '$lib/ui/controller/TakeBack.svelte';
	import { fetchMedia } from '$lib/ui/controller/media-transfer';
	import { chosen } from '$lib/ui/controller/switch.svelte';
	import { attempt, Button, Select } from '$lib/ui/kit';
	import { importFiles } from '$lib/ui/shows/actions';
	import { useLibrary } from '$lib/ui/shows/library.svelte';

	const props: { link: ControllerLink } = $props();

	const link = untrack(() => props.link);
	const library = useLibrary();
	const status = useTopic('status', link);
	const shows = liveQuery(listShows);
	let picked = $state(library.lastId);
	let sending = $state.raw<{ showId: string; card: Card }>();
	let busy = $state(false);

	const name = $derived(status.value?.script.name ?? '');
	const show = $derived($shows?.find(({ id }) => id === picked) ?? $shows?.[0]);
	const disabled = $derived(link.state !== 'connected' || busy);

	async function during(task: () => Promise<unknown>) {
		busy = true;
		await attempt(task);
		busy = false;
	}

	async function send() {
		if (show) sending = { showId: show.id, card: await library.readCard(show.id) };
	}

	async function fetchAsShow() {
		const card = await fetchCard(link);
		const showId = await importFiles(library, [new File([zipCard(card).slice()], 'host.zip')]);
		if (!showId) return;
		await rememberFetched(showId, withoutMedia(card));
		await fetchMedia(showId);
	}
</script>

<section class="card stack" aria-label="The host's show">
	<div class="cluster">
		<h2 class="spacer">The host runs {name || 'a show'}</h2>
		{#if chosen.place !== 'host'}
			<Button variant="primary" onclick={() => library.switchTo('host')}>
				Open the host's show
			</Button>
		{/if}
		<TakeBack controller={link} />
		<Button icon={Download} {disabled} onclick={() => during(fetchAsShow)}>Fetch</Button>
	</div>
	<p class="muted">
		Edits to the host's show reach it as you make them. Fetch copies it into this browser, to try
		changes in the simulator, and Send brings them back.
	</p>
	{#if show}
		<div class="cluster send">
			<Select
				label="Show to send"
				value={show.id}
				options={($shows ?? []).map(({ id, name }) => ({
					value: id,
					label: name || 'Untitled show'
				}))}
				onchange={(id) => (picked = id)}
			/>
			<Button icon={Upload} {disabled} onclick={() => during(send)}>Send</Button>
		</div>
	{/if}
</section>

{#if sending}
	<SendDialog controller={link} {...sending} onclose={() => (sending = undefined)} />
{/if}

<style>
	.send {
		align-items: end;
	}
</style>
