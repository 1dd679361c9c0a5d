<script lang="ts">
	import Ellipsis from '@lucide/svelte/icons/ellipsis';
	import Pencil from '@lucide/svelte/icons/pencil';
	import { HOW_TO_UPDATE } from '$lib/devices/mended';
	import { freeName } from '$lib/engine/refactor/rename';
	import type { DeviceStatus } from '$lib/runtime/api';
	import type { Device } from '$lib/script/model';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import DevicePoints from '$lib/ui/io/DevicePoints.svelte';
	import { Button, Menu, Notice, Tabs, type MenuItem } from '$lib/ui/kit';
	import MendedNotice from '$lib/ui/products/MendedNotice.svelte';
	import { openProductFile } from '$lib/ui/products/open.svelte';
	import { confirmDelete, nameActions } from '$lib/ui/resources/actions';
	import MediaList from '$lib/ui/timeline/MediaList.svelte';
	import { productTitle } from '$lib/ui/products/catalogue';
	import DeviceTest from './DeviceTest.svelte';
	import Health from './Health.svelte';
	import { describeLink } from './words';

	interface Props {
		device: Device;
		index: number;
		status: DeviceStatus | undefined;
		onedit: () => void;
		oncopied: (index: number) => void;
	}
	let { device, index, status, onedit, oncopied }: Props = $props();

	const TABS = [
		{ id: 'health', label: 'Health' },
		{ id: 'terminal', label: 'Terminal' },
		{ id: 'io', label: 'I/O' },
		{ id: 'media', label: 'Media' }
	] as const;

	const doc = useDocument();
	let picked = $state<(typeof TABS)[number]['id']>('health');
	const type = $derived(doc.checker.deviceType(device.name));
	const tabs = $derived(TABS.filter(({ id }) => id !== 'io' || type?.inputs || type?.outputs));
	const tab = $derived(tabs.some(({ id }) => id === picked) ? picked : 'health');
	const summary = $derived(
		[productTitle(doc, device.product), type && describeLink(type.link), device.comment].filter(
			Boolean
		)
	);

	function duplicate() {
		const copy = { ...device, name: freeName(device.name, doc.checker.symbols) };
		doc.edit(`duplicate ${device.name}`, (draft) => draft.devices.splice(index + 1, 0, copy));
		oncopied(index + 1);
	}

	async function remove() {
		const { name } = device;
		if (!(await confirmDelete(doc, name))) return;
		doc.edit(`delete ${name}`, (draft) => {
			draft.devices.splice(index, 1);
			draft.inputs = draft.inputs.filter((point) => !name || point.device !== name);
			draft.outputs = draft.outputs.filter((point) => !name || point.device !== name);
		});
	}

	const items: MenuItem[] = $derived([
		...nameActions(doc, device.name),
		{ label: 'Duplicate', run: duplicate },
		{
			label: 'Open its product file',
			disabled: !device.product,
			run: () => openProductFile(device.product)
		},
		'separator',
		{ label: 'Delete', danger: true, run: remove }
	]);
</script>

<section aria-label={device.name}>
	<header>
		<div class="truncate">
			<h2 class="truncate">{device.name}</h2>
			<p class="muted truncate" title={summary.join('\n')}>{summary.join(' · ')}</p>
		</div>
		<span class="spacer"></span>
		<Button icon={Pencil} onclick={onedit}>Edit…</Button>
		<Menu label="More for {device.name}" icon={Ellipsis} {items} />
	</header>
	<Tabs label="Device views" {tabs} value={tab} onchange={(id) => (picked = id)} />
	<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
	<div class="body stack" tabindex="0">
		<MendedNotice name={device.product} />
		{#each doc.checker
			.problemsOf('devices', index)
			.filter(({ message }) => !message.endsWith(HOW_TO_UPDATE)) as { severity, message }, at (at)}
			<Notice tone={severity === 'error' ? 'danger' : 'warn'}>{message}</Notice>
		{/each}
		{#key device.name}
			{#if tab === 'health'}
				<Health name={device.name} {type} {status} />
			{:else if tab === 'terminal'}
				<DeviceTest name={device.name} />
			{:else if tab === 'io' && type}
				<DevicePoints device={device.name} {type} />
			{:else}
				<MediaList deviceIndex={index} />
			{/if}
		{/key}
	</div>
</section>

<style>
	section {
		display: grid;
		grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr);
		min-height: 0;
	}
	header {
		display: flex;
		align-items: center;
		gap: 8px;
		padding: 12px 16px 4px;
	}
	section > :global([role='tablist']) {
		padding-left: 4px;
		border-bottom: 1px solid var(--border);
	}
	.body {
		overflow: auto;
		padding: 16px;
	}
</style>
