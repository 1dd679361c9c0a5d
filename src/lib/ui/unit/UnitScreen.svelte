<script lang="ts">
	import RotateCw from '@lucide/svelte/icons/rotate-cw';
	import Unplug from '@lucide/svelte/icons/unplug';
	import { untrack } from 'svelte';
	import { localShow } from '$lib/ui/controller/local.svelte';
	import { chosen } from '$lib/ui/controller/switch.svelte';
	import { askToConfirm, attempt, Badge, Button, EmptyState, Page, Tabs, toast } from '$lib/ui/kit';
	import { useLibrary } from '$lib/ui/shows/library.svelte';
	import CardTransfer from './CardTransfer.svelte';
	import { connection, type ConnectedUnit } from './connection.svelte';
	import { describeRoute } from './route';
	import TetherForm from './TetherForm.svelte';
	import { whyLocked } from './limits';

	const props: { unit: ConnectedUnit } = $props();

	const TABS = [
		{ id: 'card', label: 'Send and fetch' },
		{ id: 'tether', label: 'Tether' }
	] as const;
	const library = useLibrary();
	const unit = untrack(() => props.unit);
	const { controller, route } = unit;
	const { version, name, cuewright } = controller.identity;
	const locked = whyLocked(unit);

	let tab = $state<(typeof TABS)[number]['id']>('card');
	let rebooting = $state(false);

	async function reboot() {
		const message = 'Its show stops, and starts again from the beginning.';
		if (
			!(await askToConfirm({ title: 'Reboot the unit?', message, action: 'Reboot', danger: true }))
		)
			return;
		rebooting = true;
		await controller.call('show.restart', {}).finally(() => (rebooting = false));
		toast('The unit has restarted.', 'ok');
	}

	async function disconnect() {
		if (chosen.place === 'unit') await library.switchTo('browser');
		await connection.disconnect();
	}
</script>

<Page
	title="Connect"
	description={[name, version, describeRoute(route)].filter(Boolean).join(' · ')}
	flush
>
	{#snippet actions()}
		<Badge tone="ok">{cuewright ? 'Cuewright controller' : 'V Series unit'} connected</Badge>
		<Button
			icon={RotateCw}
			disabled={rebooting || Boolean(locked)}
			title={locked}
			onclick={() => attempt(reboot)}
		>
			{rebooting ? 'Rebooting…' : 'Reboot'}
		</Button>
		<Button icon={Unplug} onclick={disconnect}>Disconnect</Button>
	{/snippet}
	<div class="bar"><Tabs label="Unit" tabs={TABS} bind:value={tab} /></div>
	<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
	<div class="scrolled" tabindex="0">
		{#if library.owner !== 'browser'}
			<EmptyState
				title="The open show is not one of this browser's"
				message="Edits reach it as you make them. To send or tether another, open that first."
			>
				<Button onclick={() => library.switchTo('unit', 'browser')}>
					Open this browser's show
				</Button>
			</EmptyState>
		{:else if tab === 'card'}
			<CardTransfer identity={controller.identity} />
		{:else}
			<TetherForm {unit} local={localShow.link} />
		{/if}
	</div>
</Page>

<style>
	.bar {
		padding: 0 12px 0 6px;
		border-bottom: 1px solid var(--border);
	}
	.scrolled {
		flex: 1;
		padding: 16px;
		overflow: auto;
		outline-offset: -2px;
	}
</style>
