<script lang="ts">
	import { LINK_NAMES, READ_LINK_FIELD, type LinkField, type LinkKind } from '$lib/devices/ports';
	import { messageOf } from '$lib/text/problem';
	import LiveConfig from './LiveConfig.svelte';
	import { Select, TextField } from '$lib/ui/kit';
	import AdapterPicker from '$lib/ui/ports/AdapterPicker.svelte';
	import AllowAdapter from '$lib/ui/ports/AllowAdapter.svelte';
	import type { DeviceDraft } from './draft.svelte';

	let { draft }: { draft: DeviceDraft } = $props();

	const PLAIN: LinkKind[] = ['serial', 'udp', 'tcp', 'tcpServer', 'midi'];
	const USUAL_BAUDS = ['1200', '2400', '4800', '9600', '19200', '38400', '57600', '115200'];

	const device = $derived(draft.device);
	const { kind, protocol, connection } = $derived(draft.choice);
	const link = $derived(draft.resolved.type?.link);
	const protocols = $derived(draft.product?.protocols ?? []);
	const offered = $derived(protocols.flatMap(({ connections }) => connections));

	const kinds = $derived.by(() => {
		const own = offered
			.map((each) => each.kind)
			.filter((each, at, all) => all.indexOf(each) === at);
		const listed = (own.length > 0 ? own : PLAIN).map((value) => ({
			value,
			label: LINK_NAMES[value]
		}));
		const converter = { value: 'tcp' as const, label: 'TCP, through a serial converter' };
		return own.includes('serial') && !own.includes('tcp') ? [...listed, converter] : listed;
	});
	const bauds = $derived(offered.map(({ defaults }) => defaults.baud).filter(Boolean));
	const ports = $derived(
		draft.serialPorts.map(({ port, users }) => ({
			value: port,
			label: users.length > 0 ? `${port} (${users.join(', ')})` : port
		}))
	);

	function chooseKind(chosen: LinkKind) {
		if (!protocol?.connections.some((each) => each.kind === chosen)) device.protocol = '';
		draft.chooseKind(chosen);
	}

	function faultOf(field: LinkField): string | undefined {
		try {
			if (device[field].trim()) READ_LINK_FIELD[field](device[field].trim());
		} catch (error) {
			return messageOf(error);
		}
	}
</script>

{#snippet typed(field: LinkField, label: string, usual = '', suggestions?: string[])}
	<TextField
		{label}
		placeholder={connection?.defaults[field] || usual}
		{suggestions}
		error={faultOf(field)}
		bind:value={device[field]}
	/>
{/snippet}

{#snippet chosen(field: LinkField, label: string, usual: string, options: string[])}
	<Select
		{label}
		{options}
		value={device[field] || connection?.defaults[field] || usual}
		onchange={(value) => (device[field] = value)}
	/>
{/snippet}

<div class="form-grid">
	<TextField
		label="Name"
		error={draft.nameFault}
		bind:value={device.name}
		{@attach (input) => input.focus()}
	/>
	<Select label="Connection" options={kinds} value={kind ?? 'serial'} onchange={chooseKind} />
	{#if protocols.length > 1}
		<Select
			label="Protocol"
			options={protocols.map(({ name }) => name)}
			value={protocol?.name ?? device.protocol}
			onchange={(name) => draft.chooseProtocol(name)}
		/>
	{/if}
</div>

{#if kind === 'serial'}
	{@const port = link?.kind === 'serial' ? link.port : device.port}
	<div class="form-grid">
		<Select label="Port" options={ports} value={port} onchange={(value) => (device.port = value)} />
		<AdapterPicker {port} />
	</div>
	<div class="cluster"><AllowAdapter quiet {port} /></div>
	<div class="form-grid">
		{@render typed('baud', 'Baud rate', '9600', bauds.length > 1 ? bauds : USUAL_BAUDS)}
		{@render chosen('dataBits', 'Data bits', '8', ['7', '8'])}
		{@render chosen('parity', 'Parity', 'none', ['none', 'even', 'odd'])}
		{@render chosen('stopBits', 'Stop bits', '1', ['1', '2'])}
	</div>
{:else if kind === 'midi'}
	<Select
		label="Port"
		options={['midi1', 'midi2', 'midi3', 'midi4']}
		value={link?.kind === 'midi' ? link.port : 'midi1'}
		onchange={(value) => (device.port = value)}
	/>
	<p class="muted">You choose the port's interface in the last step.</p>
{:else if kind === 'group'}
	<p class="muted">A group has no connection of its own. Name its members in the next step.</p>
{:else if kind === 'screen'}
	<p class="muted">A screen needs no cable. Afterwards, open its window from Media.</p>
{:else if kind === 'tcpServer'}
	{@render typed('localPort', 'Port to listen on')}
{:else if kind}
	<div class="form-grid">
		{@render typed('host', 'Address or host name')}
		{@render typed('remotePort', "Device's port", kind === 'http' ? '80' : '')}
		{#if kind === 'udp'}{@render typed('localPort', 'Port to listen on', 'Any')}{/if}
	</div>
{/if}
<TextField label="Comment" bind:value={device.comment} />
{#if link && 'host' in link && (device.remotePort || connection?.defaults.remotePort)}
	<LiveConfig
		link={{ ...link, host: device.host.trim() }}
		onpick={(host) => (device.host = host)}
	/>
{/if}
