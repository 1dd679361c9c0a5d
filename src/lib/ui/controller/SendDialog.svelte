<script lang="ts">
	import { onMount } from 'svelte';
	import { MANIFEST_PATH, readManifest, type Card } from '$lib/card/card';
	import { withoutMedia } from '$lib/card/media';
	import type { Side } from '$lib/card/merge-xml';
	import { Catalogue } from '$lib/media/catalogue';
	import { describeSize, type MediaFile } from '$lib/media/files';
	import { callHost } from '$lib/remote/host/host-calls';
	import type { CardProblem } from '$lib/runtime/api';
	import type { Controller } from '$lib/runtime/controller';
	import { planSend, sendPlanned, type Base, type PlannedFile } from '$lib/services/send/plan';
	import { readBase, rememberSent } from '$lib/storage/send-base';
	import { messageOf, quote } from '$lib/text/problem';
	import { Badge, Button, Checkbox, counted, Dialog, Notice, toast, type Tone } from '$lib/ui/kit';
	import SendConflict from './SendConflict.svelte';
	import Transfers from './Transfers.svelte';
	import { mediaToSend, sendMedia } from './media-transfer';

	interface Props {
		controller: Controller;
		showId: string;
		/** The card as this browser has it. */
		card: Card;
		onclose(): void;
	}
	const { controller, showId, card: whole, onclose }: Props = $props();
	const card = $derived(withoutMedia(whole));

	const LABELS: Record<PlannedFile['kind'], [string, Tone]> = {
		added: ['New', 'info'],
		changed: ['Changed', 'info'],
		deleted: ['Deleted', 'warn'],
		merged: ['Merged', 'info'],
		kept: ['Stays', 'neutral'],
		conflict: ['Conflict', 'danger']
	};

	let plan = $state.raw<PlannedFile[]>();
	let differing = $state.raw<MediaFile[]>([]);
	let onHost = $state.raw(new Catalogue());
	/** Staff may have put a newer film on the host. */
	let leftAlone = $state<Record<string, boolean>>({});
	const media = $derived(differing.filter(({ name }) => !leftAlone[name]));
	let base: Base = [];
	let running = $state('');
	let choices = $state<Record<string, Side | undefined>>({});
	let restart = $state(false);
	let progress = $state<number>();
	let fault = $state('');
	let refused = $state<CardProblem[]>([]);

	const sent = $derived(
		plan?.filter(({ kind, path }) => kind !== 'kept' || choices[path] === 'mine') ?? []
	);
	const undecided = $derived(
		sent.filter(({ kind, path }) => kind === 'conflict' && !choices[path])
	);
	const script = $derived(readManifest(card).script);
	const switches = $derived(script !== running && sent.some(({ path }) => path === MANIFEST_PATH));
	const ready = $derived(
		plan !== undefined &&
			progress === undefined &&
			undecided.length === 0 &&
			(sent.length + media.length > 0 || restart)
	);

	async function compare() {
		[plan, choices] = [undefined, {}];
		try {
			const list = await controller.call('card.list', {});
			running = list.manifest.script;
			base = await readBase(showId, list.takenBack);
			differing = await mediaToSend(showId);
			if (differing.length > 0) onHost = new Catalogue((await callHost('media.list', {})).files);
			plan = await planSend(controller, list, card, base);
		} catch (error) {
			fault = messageOf(error);
		}
	}
	onMount(() => void compare());

	async function send() {
		if (!plan || !ready) return;
		[progress, fault, refused] = [0, '', []];
		try {
			// First, so that no row names a file that has yet to come.
			await sendMedia(showId, media);
			const options = { choices, restart, onProgress: (done: number) => (progress = done) };
			const { problems, id } = await sendPlanned(controller, plan, options);
			refused = problems.filter(({ severity }) => severity === 'error');
			if (refused.length > 0) return;
			await rememberSent(showId, card, base, id);
			toast(`Sent ${counted(sent.length + media.length, 'change')} to the host.`, 'ok');
			onclose();
		} catch (error) {
			fault = messageOf(error);
			await compare();
		} finally {
			progress = undefined;
		}
	}
</script>

<Dialog title="Send to the host" width={720} {onclose} onsubmit={send}>
	{#if fault}<Notice tone="danger">{fault}</Notice>{/if}
	{#if refused.length > 0}
		<Notice tone="danger" title="Nothing was sent.">
			Correct these, and send again.
			{#each refused.slice(0, 20) as { path, line, message }, index (index)}
				<div><code>{path}:{line ?? 1}</code> {message}</div>
			{/each}
		</Notice>
	{/if}
	{#if !plan}
		{#if !fault}<p role="status">Comparing with the host…</p>{/if}
	{:else}
		<p>
			{#if sent.length + media.length === 0}The host has every change that was made here.
			{:else if switches}{quote(running)} stops, and {quote(script)} starts live at once.
			{:else if restart}Outputs go to their safe state, and the show starts again from frame 0.
			{:else}Only these changes are sent. The show keeps running, and takes them at once.{/if}
		</p>
		<ul aria-label="Changes">
			{#each plan as file (file.path)}
				{@const [label, tone] = LABELS[file.kind]}
				<li>
					<div class="cluster">
						<span class="kind"><Badge {tone}>{label}</Badge></span>
						<span class="truncate">{file.path}</span>
						<span class="spacer muted">
							{#if file.kind === 'merged'}Has your changes and the host's
							{:else if file.kind === 'kept'}{file.was
									? file.outcomes.mine
										? 'Changed on the host'
										: 'Only on the host'
									: 'Deleted on the host'}
							{:else if file.kind === 'conflict'}Choose one. The other is kept in conflicts/{/if}
						</span>
						{#if file.kind === 'kept'}
							<Checkbox
								label={file.outcomes.mine ? 'Send mine' : 'Delete it'}
								checked={choices[file.path] === 'mine'}
								onchange={(on: boolean) => (choices[file.path] = on ? 'mine' : undefined)}
							/>
						{/if}
					</div>
					{#if file.kind === 'conflict'}<SendConflict
							{file}
							bind:choice={choices[file.path]}
						/>{/if}
				</li>
			{/each}
			{#each differing as { name, size } (name)}
				<li class="cluster">
					<span class="kind"><Badge tone="info">Media</Badge></span>
					<span class="truncate">{name}</span>
					<span class="spacer muted">{describeSize(size)}</span>
					{#if onHost.find(name)}
						<Checkbox
							label="Replace the host's"
							checked={!leftAlone[name]}
							onchange={(on: boolean) => (leftAlone[name] = !on)}
						/>
					{/if}
				</li>
			{/each}
		</ul>
		<Transfers />
		{#if !switches}<Checkbox label="Restart the show" bind:checked={restart} />{/if}
	{/if}
	{#snippet footer()}
		{#if progress !== undefined}<progress value={progress} aria-label="Sent so far"></progress>{/if}
		<Button onclick={onclose}>Cancel</Button>
		<Button type="submit" variant={switches || restart ? 'danger' : 'primary'} disabled={!ready}>
			{switches || restart ? 'Send and start' : 'Send'}
		</Button>
	{/snippet}
</Dialog>

<style>
	ul {
		margin: 0;
		padding: 0;
		list-style: none;
	}
	li {
		padding: 6px 0;
		border-top: 1px solid var(--border);
	}
	.kind {
		min-width: 76px;
	}
</style>
