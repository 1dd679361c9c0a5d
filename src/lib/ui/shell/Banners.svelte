<script lang="ts">
	import { localShow } from '$lib/ui/controller/local.svelte';
	import { chosen } from '$lib/ui/controller/switch.svelte';
	import { useSession } from '$lib/ui/document/session.svelte';
	import { RemoteScript } from '$lib/ui/document/remote-script.svelte';
	import { askToConfirm, attempt, Button, Notice } from '$lib/ui/kit';
	import { useLiveStatus } from '$lib/ui/live/status.svelte';
	import { updates } from '$lib/ui/pwa/updates.svelte';
	import { downloadScript } from '$lib/ui/shows/actions';
	import UnitBanner from '$lib/ui/unit/UnitBanner.svelte';
	import EditBanners from './EditBanners.svelte';

	const { doc, file } = useSession();
	const status = useLiveStatus();
	let updateLater = $state(false);

	async function update() {
		const agreed = await askToConfirm({
			title: 'Update Cuewright now?',
			message: 'This page reloads. If it runs the show, the show stops and starts again.',
			action: 'Update and reload',
			danger: localShow.runsHere && status.now?.mode === 'live'
		});
		if (!agreed) return;
		await file.save();
		if (file.saved) await updates.accept();
	}
</script>

<aside aria-label="Notices">
	{#if file.fault}
		<Notice banner tone="danger" title="Your edits are not saved.">
			{file.fault} Download the script before you close this tab.
			{#snippet actions()}
				<Button variant="primary" onclick={() => downloadScript(doc)}>Download the script</Button>
				<Button onclick={() => file.save()}>Try again</Button>
			{/snippet}
		</Notice>
	{/if}
	{#if localShow.link.state === 'lost'}
		<Notice banner tone="danger" title="The show is not running.">
			{localShow.link.reason}
			{#snippet actions()}
				{#if localShow.runsHere}<Button onclick={() => localShow.restartWorker()}>
						Start it again
					</Button>{/if}
			{/snippet}
		</Notice>
	{/if}
	{#if status.now?.storageFault}
		<Notice banner tone="danger" title="The controller cannot store its state.">
			{status.now.storageFault}
		</Notice>
	{/if}
	{#if file.notice}
		<Notice banner tone="warn">
			{file.notice}
			{#snippet actions()}<Button onclick={() => (file.notice = '')}>Dismiss</Button>{/snippet}
		</Notice>
	{/if}
	{#if updates.waiting && !updateLater}
		<Notice banner title="A new version of Cuewright is ready.">
			Nothing changes until you update.
			{#snippet actions()}
				<Button onclick={() => attempt(update)}>Update…</Button>
				<Button variant="ghost" onclick={() => (updateLater = true)}>Later</Button>
			{/snippet}
		</Notice>
	{/if}
	{#if chosen.place === 'unit'}<UnitBanner />{/if}
	{#if file instanceof RemoteScript}<EditBanners {file} />{/if}
</aside>
