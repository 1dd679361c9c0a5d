<script lang="ts">
	import type { SerialLinkSpec } from '$lib/devices/link';
	import type { DeviceStatus } from '$lib/runtime/api';
	import { chosen } from '$lib/ui/controller/switch.svelte';
	import { Badge, Button } from '$lib/ui/kit';
	import type { PortsStatus } from '$lib/webserial/api';
	import AdapterPicker from './AdapterPicker.svelte';
	import ProbeDialog from './ProbeDialog.svelte';

	interface Props {
		line: SerialLinkSpec;
		devices: DeviceStatus[];
		binding: PortsStatus['bindings'][number] | undefined;
	}
	let { line, devices, binding }: Props = $props();

	const BADGES = {
		simulated: ['neutral', 'Simulated'],
		connecting: ['info', 'Connecting'],
		online: ['ok', 'Online'],
		offline: ['danger', 'Offline'],
		// The port itself is open, whatever ails the device on it.
		unconfirmed: ['neutral', 'Open'],
		stale: ['neutral', 'Open'],
		fault: ['neutral', 'Open']
	} as const;
	const [tone, word] = $derived(BADGES[devices[0]?.state ?? 'simulated']);
	const reason = $derived(
		devices[0]?.reason &&
			(binding || chosen.place !== 'browser' ? devices[0].reason : 'Choose its adapter.')
	);
	let probing = $state(false);
</script>

<tr>
	<th scope="row" class="mono">{line.port}</th>
	<td>{devices.map(({ name }) => name).join(', ')}</td>
	<td class="mono">{line.baud} {line.dataBits}{line.parity[0]?.toUpperCase()}{line.stopBits}</td>
	<td>
		<div class="cluster">
			<div class="picker"><AdapterPicker port={line.port} hideLabel /></div>
			{#if binding?.twins}
				<Button onclick={() => (probing = true)}>
					{binding.probe ? 'Edit probe…' : 'Add probe…'}
				</Button>
			{/if}
		</div>
		{#if probing}
			<ProbeDialog
				port={line.port}
				probe={binding?.probe ?? null}
				onclose={() => (probing = false)}
			/>
		{/if}
	</td>
	<td class="state">
		<Badge {tone}>{word}</Badge> <span class="muted">{reason}</span>
	</td>
</tr>

<style>
	.picker {
		width: 230px;
	}
	.state {
		width: 36%;
		white-space: normal;
	}
</style>
