<script lang="ts">
	import Download from '@lucide/svelte/icons/download';
	import OctagonX from '@lucide/svelte/icons/octagon-x';
	import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
	import Upload from '@lucide/svelte/icons/upload';
	import { onDestroy } from 'svelte';
	import { zipCard } from '$lib/card/zip';
	import type { CardProblem } from '$lib/runtime/api';
	import { hasErrors, quote } from '$lib/text/problem';
	import { provideController, useTopic } from '$lib/ui/controller/context.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { askToConfirm, attempt, Badge, Button, Dialog, Notice, toast } from '$lib/ui/kit';
	import LiveView from '$lib/ui/live/LiveView.svelte';
	import DevicePasswords from '$lib/ui/devices/DevicePasswords.svelte';
	import { importFiles } from '$lib/ui/shows/actions';
	import { useLibrary } from '$lib/ui/shows/library.svelte';
	import { fetchCard, sendCard } from '$lib/ui/controller/card-transfer';
	import { connectToHost } from '$lib/ui/controller/connect';

	const doc = useDocument();
	const library = useLibrary();
	const link = connectToHost();
	provideController(link);
	onDestroy(() => link.close());
	const status = useTopic('status', link);
	const listed = useTopic('card', link);

	const name = $derived(status.value?.script.name ?? '');
	let busy = $state('');
	let refused = $state<CardProblem[]>([]);
	const disabled = $derived(link.state !== 'connected' || busy !== '');

	async function during(activity: string, task: () => Promise<unknown>) {
		busy = activity;
		await attempt(task);
		busy = '';
	}

	async function send() {
		const title = `Send ${quote(doc.script.name)} to the host?`;
		const message = `${quote(name)} stops, and its whole card is replaced, with its schedules and panels. The new show starts live at once.`;
		if (!(await askToConfirm({ title, message, action: 'Send and start', danger: true }))) return;
		await during('Sending…', async () => {
			const problems = await sendCard(link, await library.readCard(doc.showId));
			if (hasErrors(problems)) refused = problems.filter(({ severity }) => severity === 'error');
			else toast(`${quote(doc.script.name)} is running on the host.`, 'ok');
		});
	}

	function fetchAsShow() {
		return during('Fetching…', async () => {
			if (!listed.value) return;
			const zip = zipCard(await fetchCard(link, listed.value));
			await importFiles(library, [new File([zip.slice()], 'host.zip')]);
		});
	}

	async function restart() {
		const message = 'Outputs go to their safe state, and the show starts again from frame 0.';
		const question = { title: `Restart ${quote(name)}?`, message, action: 'Restart', danger: true };
		if (await askToConfirm(question)) await attempt(() => link.call('show.restart', {}));
	}
</script>

<div class="bar cluster" role="group" aria-label="The host's show">
	<strong class="truncate">{name}</strong>
	{#if link.state === 'connected' && status.value}
		{@const { mode, state, devicesOffline } = status.value}
		<Badge tone={mode === 'live' ? 'ok' : 'info'}>
			{mode === 'live' ? 'Live' : 'Simulated'} on the host
		</Badge>
		{#if state !== 'running'}<Badge tone="warn">{state}</Badge>{/if}
		{#if devicesOffline > 0}<Badge tone="danger">{devicesOffline} offline</Badge>{/if}
	{/if}
	<span class="spacer muted" role="status">{busy}</span>
	{#if link.state === 'connected'}<DevicePasswords />{/if}
	<Button
		icon={Upload}
		{disabled}
		title="Replace the host's card with the show in the editor"
		onclick={send}
	>
		Send
	</Button>
	<Button
		icon={Download}
		{disabled}
		title="Copy the host's card into this browser"
		onclick={fetchAsShow}
	>
		Fetch
	</Button>
	<Button icon={RotateCcw} {disabled} onclick={restart}>Restart</Button>
	<Button
		icon={OctagonX}
		variant="danger"
		disabled={link.state !== 'connected'}
		onclick={() => attempt(() => link.call('show.stopAll', {}))}
	>
		Stop All on the host
	</Button>
</div>

{#if link.state === 'lost'}
	<Notice banner tone="danger" title="Not connected.">{link.reason} Trying again.</Notice>
{:else if link.state === 'connected'}
	{#each [status.value?.scriptFault, status.value?.storageFault].filter(Boolean) as fault (fault)}
		<Notice banner tone="danger">{fault}</Notice>
	{/each}
	<LiveView />
{/if}

{#if refused.length > 0}
	<Dialog title="The card was not sent" width={600} onclose={() => (refused = [])}>
		<p>The host is still running {quote(name)}. Correct these, and send it again.</p>
		<ul>
			{#each refused.slice(0, 50) as { path, line, message }, index (index)}
				<li><code>{path}:{line ?? 1}</code> {message}</li>
			{/each}
		</ul>
	</Dialog>
{/if}

<style>
	.bar {
		padding: 8px 16px;
		border-bottom: 1px solid var(--border);
		background: var(--surface);
	}
	ul {
		padding-left: 20px;
	}
</style>
