<script lang="ts">
	import Download from '@lucide/svelte/icons/download';
	import Upload from '@lucide/svelte/icons/upload';
	import type { Card } from '$lib/card/card';
	import { checkCard, type CardProblem } from '$lib/card/check';
	import { zipCard } from '$lib/card/zip';
	import { fetchCard, sendCard } from '$lib/v-series/client/transfer';
	import type { UnitIdentity } from '$lib/v-series/unit/identity';
	import { VENDOR_NOTICE } from '$lib/text/file-format';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import {
		askToConfirm,
		attempt,
		Button,
		counted,
		download,
		formatSize,
		Notice
	} from '$lib/ui/kit';
	import Section from '$lib/ui/settings/Section.svelte';
	import { importFiles } from '$lib/ui/shows/actions';
	import { useLibrary } from '$lib/ui/shows/library.svelte';
	import { connection } from './connection.svelte';

	let { identity }: { identity: UnitIdentity } = $props();

	const MOST_PROBLEMS_SHOWN = 8;
	const doc = useDocument();
	const library = useLibrary();
	let errors = $state.raw<CardProblem[]>([]);

	const barred = $derived.by(() => {
		if (!identity.cuewright)
			return 'This unit is not a Cuewright controller. To run this script on it, use the Tether tab.';
		return identity.cuewright.uploads
			? undefined
			: 'The unit allows this from here only if it is started with --allow-remote-uploads.';
	});
	const locked = $derived(barred ?? (connection.transfer && 'A transfer is under way.'));

	const sizeOf = (card: Card) => [...card.values()].reduce((sum, bytes) => sum + bytes.length, 0);
	const describe = (card: Card) => `${counted(card.size, 'file')}, ${formatSize(sizeOf(card))}`;
	const zipOf = (card: Card) =>
		new File([new Uint8Array(zipCard(card))], `${identity.name || 'card'}.zip`);

	async function send() {
		const { name } = doc.script;
		const card = await library.readCard(doc.showId);
		errors = checkCard(card).filter(({ severity }) => severity === 'error');
		const question = {
			title: `Send ${name} to the unit?`,
			message: `It replaces the unit's whole card with ${describe(card)}. The unit's show then stops, and this one starts.`,
			action: 'Send and start',
			danger: true
		};
		if (errors.length > 0 || !(await askToConfirm(question))) return;
		void connection.runTransfer('send', async (client, options) => {
			await sendCard(client, card, options);
			return `The unit has checked and stored ${name}, and is running it.`;
		});
	}

	async function fetch() {
		connection.fetched = undefined;
		void connection.runTransfer('fetch', async (client, options) => {
			const card = (connection.fetched = await fetchCard(client, options));
			return `Fetched ${describe(card)}. Every checksum matches.`;
		});
	}
</script>

<div class="column stack">
	{#if barred}<Notice tone="warn">{barred}</Notice>{/if}
	<div class="pair">
		<Section
			title="Send"
			description="Replaces the unit's card with this show's. Its old show runs on until every file has arrived and been checked."
			{locked}
			onsubmit={send}
		>
			<p class="truncate">
				<strong>{doc.script.name}</strong> <span class="muted mono">{doc.path}</span>
			</p>
			{#snippet actions()}<Button type="submit" variant="primary" icon={Upload}>
					Send this show
				</Button>{/snippet}
		</Section>
		<Section
			title="Fetch"
			description="Copies the unit's whole card. Nothing changes on the unit, or in this show."
			{locked}
			onsubmit={fetch}
		>
			{#if connection.fetched}
				{@const card = connection.fetched}
				<div class="cluster">
					<Button onclick={() => attempt(() => importFiles(library, [zipOf(card)]))}>
						Open as a new show
					</Button>
					<Button onclick={() => download(zipOf(card).name, zipCard(card), 'application/zip')}>
						Download a zip
					</Button>
				</div>
			{/if}
			{#snippet actions()}<Button type="submit" icon={Download}>Fetch the card</Button>{/snippet}
		</Section>
	</div>

	{#if connection.transfer}
		{@const { direction, path, done, total, cancel } = connection.transfer}
		{@const switching = direction === 'send' && path === '' && total > 0}
		<div class="card progress">
			<span class="truncate">
				{switching
					? 'The unit is checking the card…'
					: `${direction === 'send' ? 'Sending' : 'Fetching'} ${path}…`}
			</span>
			<span class="muted">{formatSize(done)} of {formatSize(total)}</span>
			<progress aria-label="Transfer" value={done} max={total || 1}></progress>
			<Button disabled={switching} onclick={cancel}>Cancel</Button>
		</div>
	{:else if errors.length > 0}
		<Notice tone="danger" title="Nothing was sent: the card has {counted(errors.length, 'error')}.">
			<ul>
				{#each errors.slice(0, MOST_PROBLEMS_SHOWN) as { path, line = 1, message }, index (index)}
					<li><span class="mono">{path}:{line}</span> {message}</li>
				{/each}
			</ul>
		</Notice>
	{:else if connection.outcome}
		<Notice tone={connection.outcome.tone}>{connection.outcome.text}</Notice>
	{/if}
	<p class="muted">{VENDOR_NOTICE}</p>
</div>

<style>
	.column {
		max-width: 820px;
	}
	.pair {
		display: grid;
		grid-template-columns: repeat(auto-fit, minmax(300px, 1fr));
		gap: 12px;
	}
	.progress {
		display: grid;
		grid-template-columns: 1fr auto;
		align-items: center;
		gap: 8px 16px;
	}
	.progress > :global(:nth-child(even)) {
		justify-self: end;
	}
	progress {
		width: 100%;
	}
	ul {
		padding-left: 18px;
	}
</style>
