<script lang="ts">
	import Cable from '@lucide/svelte/icons/cable';
	import { resolve } from '$app/paths';
	import type { SerialLinkSpec } from '$lib/devices/link';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import { EmptyState, Notice, Page } from '$lib/ui/kit';
	import { hasWebSerial } from './allow';
	import AllowAdapter from './AllowAdapter.svelte';
	import PortRow from './PortRow.svelte';
	import SpareAdapters from './SpareAdapters.svelte';

	const devices = useTopic('devices');
	const ports = useTopic('ports');
	const status = useTopic('status');

	const lines = $derived(
		(devices.value ?? [])
			.map(({ link }) => link)
			.filter((link): link is SerialLinkSpec => link.kind === 'serial')
			.filter((line, index, all) => all.findIndex(({ port }) => port === line.port) === index)
			.sort((a, b) => a.port.localeCompare(b.port, 'en', { numeric: true }))
	);
	const unsure = $derived(ports.value?.bindings.some(({ twins, probe }) => twins && !probe));
</script>

<Page title="Ports" description="Which USB adapter carries each of the script's serial ports.">
	{#snippet actions()}<AllowAdapter />{/snippet}

	<div class="stack">
		{#if status.value?.platform === 'browser' && !hasWebSerial()}
			<Notice tone="warn" title="This browser has no Web Serial.">
				You can still edit and simulate. To drive hardware, use Chrome or Edge, at localhost or over
				HTTPS.
			</Notice>
		{:else if lines.length > 0 && ports.value?.adapters.length === 0}
			<Notice title="No adapter is allowed yet.">
				Plug one in, press Allow an adapter, and then choose it below.
			</Notice>
		{:else if lines.length > 0 && status.value?.mode === 'simulated'}
			<Notice>
				The show is simulated, so no port is open. Go live when the adapters are chosen.
			</Notice>
		{/if}
		{#if unsure}
			<Notice tone="warn" title="Some adapters look the same to the browser.">
				Pull one out to see which number leaves the list. After a restart you must choose again,
				unless you add a probe. Built-in ports, such as COM1 and COM2, all look the same.
			</Notice>
			<SpareAdapters />
		{/if}

		{#if lines.length > 0}
			<table class="table">
				<thead>
					<tr><th>Port</th><th>Device</th><th>Line</th><th>Adapter</th><th>State</th></tr>
				</thead>
				<tbody>
					{#each lines as line (line.port)}
						<PortRow
							{line}
							devices={(devices.value ?? []).filter(
								({ link }) => link.kind === 'serial' && link.port === line.port
							)}
							binding={ports.value?.bindings.find(({ port }) => port === line.port)}
						/>
					{/each}
				</tbody>
			</table>
		{:else if devices.value}
			<EmptyState
				icon={Cable}
				title="This script uses no serial port"
				message="Add a device on a serial port, then choose its adapter here."
			>
				<a class="button" href="{resolve('/')}devices/">Open Devices</a>
			</EmptyState>
		{/if}
	</div>
</Page>
