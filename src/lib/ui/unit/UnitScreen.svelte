<script lang="ts">
	import RotateCw from '@lucide/svelte/icons/rotate-cw';
	import CircleStop from '@lucide/svelte/icons/circle-stop';
	import Unplug from '@lucide/svelte/icons/unplug';
	import { untrack } from 'svelte';
	import { decodeUtf8 } from '$lib/text/bytes';
	import { provideController } from '$lib/ui/controller/context.svelte';
	import type { ControllerLink } from '$lib/ui/controller/link.svelte';
	import { askToConfirm, attempt, Badge, Button, Page, Tabs, toast } from '$lib/ui/kit';
	import SettingsForms from '$lib/ui/settings/SettingsForms.svelte';
	import Terminal from '$lib/ui/settings/Terminal.svelte';
	import CardTransfer from './CardTransfer.svelte';
	import { connection, type ConnectedUnit } from './connection.svelte';
	import { describeRoute } from './route';
	import TetherForm from './TetherForm.svelte';
	import UnitLive from './UnitLive.svelte';

	/** `local` is this browser's own controller. Below here, the one in context is the unit. */
	let { unit, local }: { unit: ConnectedUnit; local: ControllerLink } = $props();

	const TABS = [
		{ id: 'live', label: 'Live' },
		{ id: 'settings', label: 'Settings' },
		{ id: 'card', label: 'Send and fetch' },
		{ id: 'tether', label: 'Tether' },
		{ id: 'terminal', label: 'Terminal' }
	] as const;
	const { controller, link, route } = untrack(() => unit);
	const { version, name, cuewright } = controller.identity;
	const locked =
		cuewright?.settings === false
			? 'The unit takes settings from here only if it is started with --allow-remote-settings.'
			: undefined;
	provideController(link);

	let tab = $state<(typeof TABS)[number]['id']>(connection.transfer ? 'card' : 'live');
	let rebooting = $state(false);

	async function reboot() {
		const message = 'Its show stops, and starts again from the beginning.';
		if (
			!(await askToConfirm({ title: 'Reboot the unit?', message, action: 'Reboot', danger: true }))
		)
			return;
		rebooting = true;
		await link.call('show.restart', {}).finally(() => (rebooting = false));
		toast('The unit has restarted.', 'ok');
	}

	const listen = (heard: (line: string) => void) =>
		controller.client.on('message', (line) => heard(decodeUtf8(line)));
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
		<Button icon={Unplug} onclick={() => connection.disconnect()}>Disconnect</Button>
	{/snippet}
	<div class="bar">
		<Tabs label="Unit" tabs={TABS} bind:value={tab} />
		{#if tab === 'live'}
			<Button
				variant="ghost"
				icon={CircleStop}
				onclick={() => attempt(() => link.call('show.stopAll', {}))}
			>
				Reset the unit's sequences
			</Button>
		{/if}
	</div>
	{#if tab === 'live'}
		<UnitLive {controller} />
	{:else if tab === 'terminal'}
		<Terminal {listen} />
	{:else}
		<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
		<div class="scrolled" tabindex="0">
			<div class="stack">
				{#if tab === 'settings'}
					<SettingsForms
						known={controller.settings.known}
						cuewright={Boolean(cuewright)}
						{locked}
					/>
				{:else if tab === 'card'}
					<CardTransfer identity={controller.identity} />
				{:else}
					<TetherForm {unit} {local} />
				{/if}
			</div>
		</div>
	{/if}
</Page>

<style>
	.bar {
		display: flex;
		align-items: center;
		justify-content: space-between;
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
