<!-- What stands between the edits on the screen and the controller that runs the show. -->
<script lang="ts">
	import { compareScripts } from '$lib/script/edit/compare';
	import LoginForm from '$lib/ui/controller/LoginForm.svelte';
	import { chosen, PLACE_NAMES } from '$lib/ui/controller/switch.svelte';
	import type { RemoteScript } from '$lib/ui/document/remote-script.svelte';
	import { useSession } from '$lib/ui/document/session.svelte';
	import DiffView from '$lib/ui/history/DiffView.svelte';
	import { attempt, Button, counted, Dialog, Notice } from '$lib/ui/kit';

	let { file }: { file: RemoteScript } = $props();

	const { doc, link, place } = useSession();
	const there = PLACE_NAMES[place];
	const loggedOut = $derived(chosen.host?.info && chosen.host.info.role !== 'administrator');
	const mayApply = $derived(link.state === 'connected' && doc.checker.errors === 0);
	let dialog = $state<'held' | 'clash' | 'login'>();
	const close = () => (dialog = undefined);
	const finish = (action: () => unknown) => () => (close(), attempt(action));

	function logIn() {
		close();
		chosen.host?.retry();
	}
</script>

{#if place === 'host' && link.state === 'lost'}
	<Notice banner tone="danger" title="The link to the host is lost.">
		{link.reason} Nothing here reaches its show. Your edits are kept, and are sent when it is back.
		{#snippet actions()}
			{#if loggedOut}<Button onclick={() => (dialog = 'login')}>Log in…</Button>{/if}
		{/snippet}
	</Notice>
{/if}
{#if file.clashed}
	<Notice banner tone="warn" title="Someone else has changed the same thing.">
		Their version is running. Yours is not sent until you choose.
		{#snippet actions()}<Button onclick={() => (dialog = 'clash')}>Compare…</Button>{/snippet}
	</Notice>
{:else if file.refusal}
	<Notice banner tone="danger" title="The edit was refused by {there}.">
		{file.refusal}
		{#snippet actions()}<Button onclick={() => file.retry()}>Try again</Button>{/snippet}
	</Notice>
{:else if file.holding && !file.saved}
	<Notice banner title="Your edits are held.">
		The script on {there} is as it was.
		{#snippet actions()}
			<Button variant="primary" onclick={() => (dialog = 'held')}>Review and apply…</Button>
		{/snippet}
	</Notice>
{/if}

{#if dialog === 'held'}
	<Dialog title="Held edits" width={820} onclose={close}>
		<div class="diff"><DiffView sections={compareScripts(file.base, doc.script)} /></div>
		{#if doc.checker.errors > 0}
			<Notice tone="danger">
				Mend the {counted(doc.checker.errors, 'error')} in Problems first.
			</Notice>
		{/if}
		{#snippet footer()}
			<Button onclick={close}>Keep holding</Button>
			<Button onclick={finish(() => file.discard())}>Discard them</Button>
			<Button variant="primary" disabled={!mayApply} onclick={finish(() => file.apply())}>
				Apply to {there}
			</Button>
		{/snippet}
	</Dialog>
{:else if dialog === 'clash'}
	{@const { mine, theirs } = file.choices()}
	<Dialog title="Two changes to one thing" width={820} onclose={close}>
		<p>
			Lines marked − are theirs, and those marked + are yours. Every other change from both of you
			is kept, and the version that you do not choose stays in History.
		</p>
		<div class="diff"><DiffView sections={compareScripts(theirs, mine)} /></div>
		{#snippet footer()}
			<Button onclick={finish(() => file.choose('theirs'))}>Keep theirs</Button>
			<Button onclick={finish(() => file.choose('mine'))}>Keep mine</Button>
		{/snippet}
	</Dialog>
{:else if dialog === 'login'}
	<Dialog title="Log in to this host" onclose={close}>
		<LoginForm role="administrator" onlogin={logIn} />
	</Dialog>
{/if}

<style>
	.diff {
		display: flex;
		height: 360px;
		border: 1px solid var(--border);
		background: var(--bg);
	}
</style>
