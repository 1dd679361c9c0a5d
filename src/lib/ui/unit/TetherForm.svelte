<script lang="ts">
	import { untrack } from 'svelte';
	import '$lib/v-series/api';
	import { CONTROLLERS, serialPortNumber } from '$lib/script/controllers';
	import { messageOf } from '$lib/text/problem';
	import { useTopic } from '$lib/ui/controller/context.svelte';
	import type { ControllerLink } from '$lib/ui/controller/link.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { Button, Checkbox, Notice, Select } from '$lib/ui/kit';
	import Section from '$lib/ui/settings/Section.svelte';
	import { useLibrary } from '$lib/ui/shows/library.svelte';
	import { describeAdapter } from '$lib/webserial/adapters';
	import { connection, type ConnectedUnit } from './connection.svelte';

	let { unit, local }: { unit: ConnectedUnit; local: ControllerLink } = $props();

	const doc = useDocument();
	const library = useLibrary();
	const { route, controller } = untrack(() => unit);
	const { model, cuewright } = controller.identity;
	const hardware = CONTROLLERS[model];
	const ports = useTopic(
		'ports',
		untrack(() => local)
	);

	let kept = $state<Record<string, boolean>>({});
	let chosen = $state(0);

	const serialPorts = $derived.by(() => {
		const numbered = doc.script.devices.map(({ name, port }) => ({
			name,
			number: serialPortNumber(port) ?? 0
		}));
		return Array.from({ length: hardware.serialPorts }, (_, index) => ({
			port: `serial${index + 1}`,
			devices: numbered.filter(({ number }) => number === index + 1).map(({ name }) => name)
		})).filter(({ devices }) => devices.length > 0);
	});
	// The worker opens the cable itself, and cannot be told which of two like adapters the page has.
	const candidates = $derived(
		route.kind === 'serial'
			? (ports.value?.adapters ?? []).filter(({ name }) =>
					name.startsWith(describeAdapter(route.adapter))
				)
			: []
	);
	const adapter = $derived(candidates.length === 1 ? candidates[0]?.id : chosen);

	async function start() {
		const carried = serialPorts.map(({ port }) => port).filter((port) => !kept[port]);
		const way = route.kind === 'serial' ? { kind: route.kind, baud: route.baud } : route;
		const plan = { route: way, ports: carried };
		if (route.kind === 'serial')
			await local.call('ports.bind', { port: 'tether', adapter: adapter ?? null });
		await library.switchTo('browser');
		await connection.disconnect();
		try {
			await local.call('tether.set', { plan });
			await local.call('show.setMode', { mode: 'live' });
		} catch (error) {
			connection.fault = `The tether did not start. ${messageOf(error)}`;
		}
	}
</script>

<div class="column">
	<Section
		title="Run {doc.script.name} tethered"
		description="The script runs in this browser, and uses the unit's hardware through V Series commands. The browser must stay open."
		onsubmit={start}
	>
		<p>
			The unit lends its {hardware.outputs} relays, {hardware.inputs} inputs, {hardware.buttons} buttons
			and its display. Its own script goes on running, so give it one that leaves them alone.
		</p>
		{#if serialPorts.length > 0}
			<div class="stack" role="group" aria-label="Serial ports on the unit">
				<span class="caption">Serial ports on the unit</span>
				{#each serialPorts as { port, devices } (port)}
					<Checkbox
						label="{port}: {devices.join(', ')}"
						checked={!kept[port]}
						onchange={(on) => (kept[port] = !on)}
					/>
				{/each}
			</div>
			<Notice tone={cuewright ? 'neutral' : 'warn'}>
				The unit's script sets each port's speed, and needs a device on it.
				{#if !cuewright}No published command brings a device's reply back, so keep a device that
					must answer on this computer's own adapter.{/if}
			</Notice>
		{/if}
		{#if candidates.length > 1}
			<Select
				label="Which adapter leads to the unit?"
				options={[
					{ value: 0, label: 'Choose one' },
					...candidates.map(({ id, name }) => ({ value: id, label: name }))
				]}
				bind:value={chosen}
			/>
		{/if}
		{#snippet actions()}
			<Button type="submit" variant="primary" disabled={route.kind === 'serial' && !adapter}>
				Tether and go live
			</Button>
		{/snippet}
	</Section>
</div>

<style>
	.column {
		max-width: 640px;
	}
</style>
